package dev.sortie.dispatch;

/**
 * A piece of a dispatcher's hot state: plain, unchanging data under a key of its own. A host writes those that
 * {@link Effects#stored} lists and gives them back to {@link Dispatcher#restore}, and need not look inside.
 */
public sealed interface Stored
        permits Settings, Ledger, Stock, Crew, Itinerary, Whereabouts, Order, Hindrance, Observations, Origins, Held {
    /** The layout that this version writes. */
    int FORMAT = 1;

    int format();

    /** Unique within the operation. */
    String key();
}
