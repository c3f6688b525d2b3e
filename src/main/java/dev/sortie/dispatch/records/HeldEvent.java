package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Event;
import java.time.Instant;

/**
 * An event from a topic that waits for something that it names.
 *
 * @param until in wall time
 */
public record HeldEvent(
        int format, long serial, Event event, String receipt, Instant until, Awaited awaited, String reason)
        implements Stored {

    /** The kind of event that may let a held one through. */
    public enum Awaited {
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
