package dev.sortie.dispatch;

import dev.sortie.model.Request;

/**
 * A piece of a dispatcher's hot state: plain, unchanging data under a key of its own. A host writes those that
 * {@link Effects#stored} lists and gives them back to {@link Dispatcher#restore}, and need not look inside.
 */
public sealed interface Stored {
    /** The layout that this version writes. */
    int FORMAT = 1;

    int format();

    /** Unique within the operation. */
    String key();

    /** A request and what has been done of it. */
    record Order(int format, Request request) implements Stored {
        @Override
        public String key() {
            return "request/" + request.id();
        }
    }
}
