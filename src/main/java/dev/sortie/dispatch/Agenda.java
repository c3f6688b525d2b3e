package dev.sortie.dispatch;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the next re-plan and the next search have to look at. Not stored: a restored dispatcher searches anyway. */
final class Agenda {
    /** How many searches in a row may find nothing before the plan is left alone. */
    private static final int TRIES = 3;

    private final Set<String> retime = new LinkedHashSet<>();
    private final Set<String> requests = new LinkedHashSet<>();
    private @Nullable String cause;
    private int tries = TRIES;
    private long searches;
    private boolean news;

    /** Asks for a re-plan of whatever has become infeasible or unassigned. */
    void replan(String why) {
        if (cause == null) {
            cause = why;
        }
    }

    /** Asks for a re-plan that also times this vehicle's route afresh. */
    void retime(String vehicle, String why) {
        retime.add(vehicle);
        replan(why);
    }

    /** Notes a request that is new or amended, or has lost a stop. */
    void place(String request) {
        requests.add(request);
    }

    Set<String> requests() {
        return requests;
    }

    /** Notes that a better plan may now exist. */
    void searchAgain() {
        tries = TRIES;
        news = true;
    }

    /** Whether anything has happened since the last re-plan but progress as it was planned. */
    boolean hasNews() {
        return news;
    }

    void searching() {
        tries = Math.max(0, tries - 1);
        searches++;
    }

    long searches() {
        return searches;
    }

    boolean wantsSearch() {
        return tries > 0;
    }

    /** Why a re-plan is due; null if none is. */
    @Nullable
    String cause() {
        return cause;
    }

    Set<String> toRetime() {
        return retime;
    }

    void replanned() {
        cause = null;
        news = false;
        retime.clear();
        requests.clear();
    }
}
