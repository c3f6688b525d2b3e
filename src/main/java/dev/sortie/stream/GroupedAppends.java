package dev.sortie.stream;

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

    private record Group(List<Letter> letters, CompletableFuture<Void> durable) {
        Group() {
            this(new ArrayList<>(), new CompletableFuture<>());
        }
    }

    private final BiFunction<String, List<Letter>, CompletableFuture<Void>> log;
    /** For each operation with a write under way, the events that will follow it. */
    private final Map<String, Group> next = new HashMap<>();

    /** {@code log} writes one entry of an operation, and must not block. */
    GroupedAppends(BiFunction<String, List<Letter>, CompletableFuture<Void>> log) {
        this.log = log;
    }

    /** Completes once the events are durable, and fails if the write of their entry fails. */
    synchronized CompletableFuture<Void> append(String operation, List<Letter> letters) {
        Group group = next.get(operation);
        if (group == null) {
            return writeAndContinue(operation, letters);
        }
        group.letters().addAll(letters);
        if (group.letters().size() >= FULL_GROUP) {
            next.put(operation, new Group());
            relay(log.apply(operation, group.letters()), group.durable());
        }
        return group.durable().copy();
    }

    private CompletableFuture<Void> writeAndContinue(String operation, List<Letter> letters) {
        CompletableFuture<Void> write = log.apply(operation, letters);
        next.put(operation, new Group());
        var unused = write.whenComplete((durable, failure) -> writeNext(operation));
        return write.copy();
    }

    private synchronized void writeNext(String operation) {
        Group group = next.remove(operation);
        if (group != null && !group.letters().isEmpty()) {
            relay(writeAndContinue(operation, group.letters()), group.durable());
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
