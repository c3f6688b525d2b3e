package dev.sortie.dispatch;

import dev.sortie.model.InvalidInput;
import org.jspecify.annotations.Nullable;

/** Ends an event before it has changed anything. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Outcome.Kind kind;
    final InvalidInput reason;

    /** What may yet make the event good; null if nothing can. */
    final Held.@Nullable Awaited awaited;

    Rejection(Outcome.Kind kind, InvalidInput reason, Held.@Nullable Awaited awaited) {
        super(reason.getMessage(), null, false, false);
        this.kind = kind;
        this.reason = reason;
        this.awaited = awaited;
    }

    static Rejection unknown(String field, String id, String thing, Held.Awaited awaited) {
        InvalidInput reason = new InvalidInput(
                field, id, "there is no such " + thing, "Check the id, or create the " + thing + " first.");
        return new Rejection(Outcome.Kind.NOT_FOUND, reason, awaited);
    }

    static Rejection conflict(String field, String value, String problem, String fix) {
        return new Rejection(Outcome.Kind.CONFLICT, new InvalidInput(field, value, problem, fix), null);
    }

    /** A report that cannot be true until one that may still be on its way has come. */
    static Rejection premature(String field, String value, String problem, String fix) {
        return new Rejection(
                Outcome.Kind.CONFLICT, new InvalidInput(field, value, problem, fix), Held.Awaited.PROGRESS);
    }

    /** Input that contradicts the operation. Where it only names what the operation lacks, a later one may mend that. */
    static Rejection of(InvalidInput reason) {
        boolean undefined = switch (reason.kind()) {
            case UNKNOWN_PROFILE, UNKNOWN_COMMODITY, UNKNOWN_DEPOT, UNKNOWN_PRIORITY, BEYOND_MATRIX -> true;
            case OTHER_COORDINATES, TOO_DEEP, OTHER -> false;
        };
        return new Rejection(Outcome.Kind.REFUSED, reason, undefined ? Held.Awaited.OPERATION : null);
    }
}
