package dev.sortie.dispatch;

import dev.sortie.model.Operation;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An operation's settings and its clock.
 *
 * @param clockSetAt the wall time at which the operation's {@code clock} showed its {@code start}
 */
public record OperationState(
        Operation operation,
        Instant clockSetAt,
        Instant updatedAt,
        @Nullable String updatedBy) {

    /** The operation's time, to the millisecond, at a wall time. */
    public Instant timeAt(Instant wall) {
        Operation.Clock clock = operation.clock();
        if (clock == null) {
            return Instant.ofEpochMilli(wall.toEpochMilli());
        }
        double elapsed = Math.max(0, wall.toEpochMilli() - clockSetAt.toEpochMilli()) * clock.rate();
        return Instant.ofEpochMilli(clock.start().toEpochMilli()).plusMillis((long) elapsed);
    }
}
