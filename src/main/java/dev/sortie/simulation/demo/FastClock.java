package dev.sortie.simulation.demo;

import dev.sortie.model.Tracking;

/** Settings for a clock on which a second's delay in the plumbing is most of a minute. */
final class FastClock {
    /** Long enough for a search to finish before the vehicle commits itself. */
    static final double NOTICE_SECONDS = 120;

    /** Fixes are exact, so the radii are tight; they come seldom, so silence and drift get more room. */
    static final Tracking TRACKING = new Tracking(25, 50, 45, 1800, 300, false);

    private FastClock() {}
}
