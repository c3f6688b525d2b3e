package dev.sortie.dispatch;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.RequestState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of a write. A write that is not {@link #accepted} has changed nothing.
 *
 * @param kinds one for each event of an accepted batch
 * @param refusal why it was not accepted
 * @param requests the state, after re-planning, of each request that the events named
 * @param warnings a sentence for each part of an accepted write that did not apply as given, or that leaves a doubt
 */
public record Outcome(
        Kind kind, List<Kind> kinds, @Nullable Refusal refusal, List<RequestState> requests, List<String> warnings) {
    /** An outcome with no warnings. */
    public Outcome(Kind kind, List<Kind> kinds, @Nullable Refusal refusal, List<RequestState> requests) {
        this(kind, kinds, refusal, requests, List.of());
    }

    /** For a batch, the first in this order that any of its events had. */
    public enum Kind {
        CREATED,
        UPDATED,
        UNCHANGED,
        /** It names something not yet known, and waits for it. */
        HELD,
        NOT_FOUND,
        CONFLICT,
        REFUSED
    }

    /**
     * The parts of an {@link InvalidInput}, as data.
     *
     * @param index the event's place in its batch
     */
    public record Refusal(int index, String field, @Nullable String value, String problem, String fix) {

        static Refusal of(int index, InvalidInput input) {
            return new Refusal(index, input.field(), input.value(), input.problem(), input.fix());
        }

        public InvalidInput toInvalidInput() {
            return new InvalidInput(field, value, problem, fix);
        }

        public String message() {
            return String.valueOf(toInvalidInput().getMessage());
        }
    }

    public boolean accepted() {
        return refusal == null;
    }
}
