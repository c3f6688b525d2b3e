package dev.sortie.dispatch;

/**
 * A piece of a dispatcher's hot state: plain, unchanging data under a key of its own. A host writes those that
 * {@link Effects#stored} lists and gives them back to {@link Dispatcher#restore}, and need not look inside.
 */
public interface Stored {
    /** The version of these records as objects. The bytes that hold one in Kafka carry a format number of their own. */
    int FORMAT = 1;

    int format();

    /** Unique within the operation. */
    String key();
}
