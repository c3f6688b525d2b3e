package dev.sortie.stream.state;

import org.jspecify.annotations.Nullable;

/** A stored value holds something that this version does not know, so reading it would lose data. */
public final class LaterFormatException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public LaterFormatException(String found, @Nullable Throwable cause) {
        super("the state has " + found + ", from a later Sortie. Upgrade this instance.", cause);
    }
}
