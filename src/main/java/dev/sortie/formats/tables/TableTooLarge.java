package dev.sortie.formats.tables;

import dev.sortie.Internal;

/** A table past one of the limits in {@link TableOptions}. The message gives the limit and the fix. */
public final class TableTooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Internal
    public TableTooLarge(String message) {
        super(message);
    }
}
