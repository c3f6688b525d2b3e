package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.TravelChange;
import java.time.Instant;

/** A travel change that is in force or announced, and when it was last put. */
public record ActiveTravelChange(int format, TravelChange change, Instant updatedAt) implements Stored {
    @Override
    public String key() {
        return "change/" + change.id();
    }
}
