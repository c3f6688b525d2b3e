package dev.sortie.stream;

import dev.sortie.model.InvalidInput;
import java.util.List;

/** What became of a durable write. */
public sealed interface Receipt {
    /** Every event was applied; {@code effects} has an entry for each. */
    record Applied(List<Effect> effects, List<String> warnings) implements Receipt {
        public Applied(List<Effect> effects) {
            this(effects, List.of());
        }
    }

    /** None was applied, because of the event at {@code index}. */
    record Refused(Reason reason, int index, InvalidInput fault) implements Receipt {}

    /** The dispatcher has not answered within a few seconds; the events keep their place in the log. */
    record Pending() implements Receipt {}

    enum Effect {
        CREATED,
        UPDATED,
        UNCHANGED
    }

    enum Reason {
        INVALID,
        /** It names an operation, vehicle, request or the like that does not exist. */
        NOT_FOUND,
        CONFLICT,
        /** The operation would outgrow a limit. */
        TOO_LARGE,
        /** A fault of Sortie's own, which is in the log of the instance that owns the operation. */
        FAILED
    }
}
