package dev.sortie.stream.log;

import dev.sortie.dispatch.Outcome;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.schema.SinceFormat;
import dev.sortie.stream.Receipt;
import dev.sortie.stream.state.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last record of each change to a partition's state. On reading it, a view shows the whole change at once, and the
 * process that wrote the log entry takes its answer from it.
 *
 * @param ticket the log entry that caused the change, if one did
 * @param routed whether it published a route
 * @param answer null unless somebody waits for one
 */
public record CommitMarker(
        @Nullable Ticket ticket, boolean routed, @Nullable Answer answer) {
    public static final String KEY = "mark";
    public static final CommitMarker PLAIN = new CommitMarker(null, false, null);

    public byte[] encode() {
        return Values.encodeNotice(CommitMarker.class, this);
    }

    public static CommitMarker decode(byte[] value) {
        return Values.decodeNotice(CommitMarker.class, value);
    }

    /** A {@link Receipt} as plain data. */
    public record Answer(
            List<Receipt.Effect> effects,
            Receipt.@Nullable Reason reason,
            Outcome.@Nullable Refusal refusal,
            @SinceFormat(2) List<String> warnings) {
        public Answer {
            // A stored answer that has no warnings is read with null here.
            warnings = warnings == null ? List.of() : warnings;
        }

        public Answer(
                List<Receipt.Effect> effects, Receipt.@Nullable Reason reason, Outcome.@Nullable Refusal refusal) {
            this(effects, reason, refusal, List.of());
        }

        public static Answer of(Outcome outcome) {
            if (outcome.refusal() == null) {
                return new Answer(
                        outcome.kinds().stream().map(Answer::effect).toList(), null, null, outcome.warnings());
            }
            Receipt.Reason reason = switch (outcome.kind()) {
                case NOT_FOUND -> Receipt.Reason.NOT_FOUND;
                case CONFLICT -> Receipt.Reason.CONFLICT;
                default -> Receipt.Reason.INVALID;
            };
            return new Answer(List.of(), reason, outcome.refusal());
        }

        public static Answer refused(Receipt.Reason reason, int index, InvalidInput fault) {
            return new Answer(
                    List.of(),
                    reason,
                    new Outcome.Refusal(index, fault.field(), fault.value(), fault.problem(), fault.fix()));
        }

        public Receipt toReceipt() {
            return reason == null || refusal == null
                    ? new Receipt.Applied(effects, warnings)
                    : new Receipt.Refused(reason, refusal.index(), refusal.toInvalidInput());
        }

        private static Receipt.Effect effect(Outcome.Kind kind) {
            return switch (kind) {
                case CREATED -> Receipt.Effect.CREATED;
                case UNCHANGED -> Receipt.Effect.UNCHANGED;
                default -> Receipt.Effect.UPDATED;
            };
        }
    }
}
