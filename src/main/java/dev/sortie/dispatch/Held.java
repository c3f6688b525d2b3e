package dev.sortie.dispatch;

import dev.sortie.model.Event;
import java.time.Instant;

/**
 * An event from a topic that waits for something that it names.
 *
 * @param until in wall time
 */
record Held(int format, long serial, Event event, String receipt, Instant until, Awaited awaited, String reason)
        implements Stored {

    /** The kind of event that may let a held one through. */
    enum Awaited {
        OPERATION,
        VEHICLE,
        REQUEST,
        TRAVEL_CHANGE,
        PROGRESS
    }

    @Override
    public String key() {
        return "held/" + serial;
    }
}
