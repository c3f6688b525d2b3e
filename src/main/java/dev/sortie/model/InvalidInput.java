package dev.sortie.model;

import org.jspecify.annotations.Nullable;

/** Input that Sortie refuses. The message names the field, what is wrong with it, and the fix. */
public final class InvalidInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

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
        super((field.isEmpty() ? "" : field + ": ") + problem + (value == null ? "" : " (got " + value + ")") + ". "
                + fix);
        this.field = field;
        this.value = value;
        this.problem = problem;
        this.fix = fix;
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
        return new InvalidInput(parent + joint + field, value, problem, fix);
    }
}
