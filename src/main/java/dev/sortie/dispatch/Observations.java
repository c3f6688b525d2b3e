package dev.sortie.dispatch;

import dev.sortie.dispatch.tracking.Slowdowns;

/** The slow driving that the fleet's GPS has shown and no travel change explains yet. */
record Observations(int format, Slowdowns slowdowns) implements Stored {
    static final Observations NONE = new Observations(FORMAT, Slowdowns.EMPTY);

    @Override
    public String key() {
        return "observations";
    }
}
