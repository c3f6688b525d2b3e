package dev.sortie.unruly;

import dev.sortie.dispatch.Outcome;
import dev.sortie.model.Change;
import dev.sortie.model.Report;
import java.time.Instant;

/** A driver who follows the published route, except where the script says otherwise. */
interface ScriptedDriver {
    /** The driver's line to the dispatcher. */
    interface Line {
        /** Sends an event now; the note says why it departs from the plan, and is empty if it does not. */
        Outcome send(Change change, String note);

        /** Reports a stop just as the route has it, which the dispatcher has no cause to refuse. */
        boolean reportAsPlanned(Report report);
    }

    /** When the driver next does something, or null if there is nothing to do. */
    Instant next(Overview overview);

    /** Does what has fallen due. */
    void act(Overview overview, Line line);

    void suffer(Incident.Mishap mishap, Overview overview);

    /** Whether the driver is in touch and where the plan says, so that a coordinator would give it more work. */
    boolean keepsUp();
}
