package dev.sortie.stream;

import org.jspecify.annotations.Nullable;

/** Kafka does not answer, or this instance is still restoring. The caller should try again. */
public final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unavailable(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
