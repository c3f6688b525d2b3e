package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.tracking.Slowdowns;

/** The slow driving that the fleet's GPS has shown and no travel change explains yet. */
public record Observations(int format, Slowdowns slowdowns) implements Stored {
    public static final Observations NONE = new Observations(FORMAT, Slowdowns.EMPTY);

    @Override
    public String key() {
        return "observations";
    }
}
