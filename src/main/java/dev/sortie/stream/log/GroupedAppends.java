package dev.sortie.stream.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;

/**
 * Lets the fixes that trackers post one by one share log entries. A fix is written at once if its operation has no
 * write under way. Otherwise it joins the others that wait for that write, and they follow it as one entry.
 */
final class GroupedAppends {
    /** A group of this size is written without waiting, so that no entry holds up its partition for long. */
    private static final int FULL_GROUP = 2000;

    private record Group(List<RawEvent> rawEvents, CompletableFuture<Void> durable) {
        Group() {
            this(new ArrayList<>(), new CompletableFuture<>());
        }
    }

    private final BiFunction<String, List<RawEvent>, CompletableFuture<Void>> log;
    /** For each operation with a write under way, the events that will follow it. */
    private final Map<String, Group> next = new HashMap<>();

    /** {@code log} writes one entry of an operation, and must not block. */
    GroupedAppends(BiFunction<String, List<RawEvent>, CompletableFuture<Void>> log) {
        this.log = log;
    }

    /** Completes once the events are durable, and fails if the write of their entry fails. */
    synchronized CompletableFuture<Void> append(String operation, List<RawEvent> rawEvents) {
        Group group = next.get(operation);
        if (group == null) {
            return writeAndContinue(operation, rawEvents);
        }
        group.rawEvents().addAll(rawEvents);
        if (group.rawEvents().size() >= FULL_GROUP) {
            next.put(operation, new Group());
            relay(log.apply(operation, group.rawEvents()), group.durable());
        }
        return group.durable().copy();
    }

    private CompletableFuture<Void> writeAndContinue(String operation, List<RawEvent> rawEvents) {
        CompletableFuture<Void> write = log.apply(operation, rawEvents);
        next.put(operation, new Group());
        var unused = write.whenComplete((durable, failure) -> writeNext(operation));
        return write.copy();
    }

    private synchronized void writeNext(String operation) {
        Group group = next.remove(operation);
        if (group != null && !group.rawEvents().isEmpty()) {
            relay(writeAndContinue(operation, group.rawEvents()), group.durable());
        } else if (group != null) {
            group.durable().complete(null);
        }
    }

    private static void relay(CompletableFuture<Void> from, CompletableFuture<Void> to) {
        var unused = from.whenComplete((durable, failure) -> {
            if (failure == null) {
                to.complete(null);
            } else {
                to.completeExceptionally(failure);
            }
        });
    }
}
