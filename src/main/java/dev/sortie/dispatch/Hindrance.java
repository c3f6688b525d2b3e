package dev.sortie.dispatch;

import dev.sortie.model.TravelChange;
import java.time.Instant;

/** A travel change that is in force or announced, and when it was last put. */
record Hindrance(int format, TravelChange change, Instant updatedAt) implements Stored {
    @Override
    public String key() {
        return "change/" + change.id();
    }
}
