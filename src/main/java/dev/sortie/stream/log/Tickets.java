package dev.sortie.stream.log;

import dev.sortie.stream.Receipt;
import dev.sortie.stream.monitoring.Meters;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Issues this process's tickets, and hands each answer to the writer that waits for it. */
@Singleton
public final class Tickets {
    private final long process = new SecureRandom().nextLong();
    private final AtomicLong issued = new AtomicLong();
    private final Map<Long, CompletableFuture<Receipt>> waiting = new ConcurrentHashMap<>();
    private final Meters meters;
    private final BatchDelay batchDelay;

    Tickets(Meters meters, BatchDelay batchDelay) {
        this.batchDelay = batchDelay;
        this.meters = meters;
    }

    Ticket issue() {
        return new Ticket(process, issued.incrementAndGet(), System.currentTimeMillis());
    }

    /** The answer to come. The caller must see to it that the future ends, if only by a timeout. */
    CompletableFuture<Receipt> expect(Ticket ticket) {
        var receipt = new CompletableFuture<Receipt>();
        waiting.put(ticket.number(), receipt);
        var unused = receipt.whenComplete((answer, failure) -> waiting.remove(ticket.number()));
        return receipt;
    }

    /** Takes note of a commit marker, once the view shows all that came before it. */
    public void seen(CommitMarker mark) {
        Ticket ticket = mark.ticket();
        if (ticket == null || ticket.process() != process) {
            return;
        }
        batchDelay.applied(ticket.sentMillis(), System.currentTimeMillis());
        if (mark.routed()) {
            meters.routeCommitted(ticket.sentMillis());
        }
        CompletableFuture<Receipt> receipt = waiting.get(ticket.number());
        if (receipt != null && mark.answer() != null) {
            receipt.complete(mark.answer().toReceipt());
        }
    }
}
