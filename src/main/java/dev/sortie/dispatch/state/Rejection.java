package dev.sortie.dispatch.state;

import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.model.InvalidInput;
import org.jspecify.annotations.Nullable;

/** Refuses an event. It is thrown before the event has changed anything. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final Outcome.Kind kind;
    public final InvalidInput reason;

    /** The kind of event that could still make this one acceptable; null if none could. */
    public final HeldEvent.@Nullable Awaited awaited;

    public Rejection(Outcome.Kind kind, InvalidInput reason, HeldEvent.@Nullable Awaited awaited) {
        super(reason.getMessage(), null, false, false);
        this.kind = kind;
        this.reason = reason;
        this.awaited = awaited;
    }

    public static Rejection unknown(String field, String id, String thing, HeldEvent.Awaited awaited) {
        InvalidInput reason = new InvalidInput(
                field, id, "there is no such " + thing, "Check the id, or create the " + thing + " first.");
        return new Rejection(Outcome.Kind.NOT_FOUND, reason, awaited);
    }

    public static Rejection conflict(String field, String value, String problem, String fix) {
        return new Rejection(Outcome.Kind.CONFLICT, new InvalidInput(field, value, problem, fix), null);
    }

    /** A report that cannot be true until one that may still be on its way has come. */
    public static Rejection premature(String field, String value, String problem, String fix) {
        return new Rejection(
                Outcome.Kind.CONFLICT, new InvalidInput(field, value, problem, fix), HeldEvent.Awaited.PROGRESS);
    }

    /** Refuses input that contradicts the operation. If it only names something that the operation lacks, it may be held. */
    public static Rejection of(InvalidInput reason) {
        boolean undefined = switch (reason.kind()) {
            case UNKNOWN_PROFILE, UNKNOWN_COMMODITY, UNKNOWN_DEPOT, UNKNOWN_PRIORITY, BEYOND_MATRIX -> true;
            case OTHER_COORDINATES, TOO_DEEP, OTHER -> false;
        };
        return new Rejection(Outcome.Kind.REFUSED, reason, undefined ? HeldEvent.Awaited.OPERATION : null);
    }
}
