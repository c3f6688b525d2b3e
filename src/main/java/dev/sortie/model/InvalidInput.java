package dev.sortie.model;

import org.jspecify.annotations.Nullable;

/** Input that Sortie refuses. The message names the field, what is wrong with it, and the fix. */
public final class InvalidInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The refusals that a program treats differently from the rest. */
    public enum Kind {
        UNKNOWN_PROFILE,
        UNKNOWN_COMMODITY,
        UNKNOWN_DEPOT,
        UNKNOWN_PRIORITY,
        /** A location's index lies beyond the operation's matrix. */
        BEYOND_MATRIX,
        /** A location lies on the plane and the operation on the globe, or the reverse. */
        OTHER_COORDINATES,
        TOO_DEEP,
        OTHER
    }

    private final Kind kind;
    private final String field;
    private final @Nullable String value;
    private final String problem;
    private final String fix;

    /**
     * Describes one refusal.
     *
     * @param field a path such as {@code requests[3].deadline}; empty for the input as a whole
     * @param value the offending value as it was written, if there is one
     */
    public InvalidInput(String field, @Nullable String value, String problem, String fix) {
        this(Kind.OTHER, field, value, problem, fix);
    }

    public InvalidInput(Kind kind, String field, @Nullable String value, String problem, String fix) {
        super((field.isEmpty() ? "" : field + ": ") + problem + (value == null ? "" : " (got " + value + ")") + ". "
                + fix);
        this.kind = kind;
        this.field = field;
        this.value = value;
        this.problem = problem;
        this.fix = fix;
    }

    public Kind kind() {
        return kind;
    }

    public String field() {
        return field;
    }

    public @Nullable String value() {
        return value;
    }

    public String problem() {
        return problem;
    }

    public String fix() {
        return fix;
    }

    /** The same refusal, seen from the enclosing object or array. */
    public InvalidInput under(String parent) {
        String joint = parent.isEmpty() || field.isEmpty() || field.startsWith("[") ? "" : ".";
        return new InvalidInput(kind, parent + joint + field, value, problem, fix);
    }
}
