package dev.sortie.dispatch.state;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes what the next re-plan and the next search must look at. It is not stored, because a restored dispatcher searches anyway. */
public final class PendingReplan {
    /** How many searches in a row may find nothing before the plan is left alone. */
    private static final int TRIES = 3;

    private final Set<String> retime = new LinkedHashSet<>();
    private final Set<String> requests = new LinkedHashSet<>();
    private final Map<String, RuntimeException> faults = new LinkedHashMap<>();
    private @Nullable String cause;
    private int tries = TRIES;
    private long searches;
    private boolean newFacts;

    /** Asks for a re-plan of whatever has become infeasible or unassigned. */
    public void replan(String why) {
        if (cause == null) {
            cause = why;
        }
    }

    /** Asks for a re-plan that also times this vehicle's route afresh. */
    public void retime(String vehicle, String why) {
        retime.add(vehicle);
        replan(why);
    }

    /** Notes a request that is new or amended, or has lost a stop. */
    public void place(String request) {
        requests.add(request);
    }

    public Set<String> requests() {
        return requests;
    }

    /** Notes that a better plan may now exist. */
    public void searchAgain() {
        tries = TRIES;
        newFacts = true;
    }

    /** Returns false if nothing but planned progress has happened since the last re-plan. */
    public boolean hasNewFacts() {
        return newFacts;
    }

    public void searching() {
        tries = Math.max(0, tries - 1);
        searches++;
    }

    public long searches() {
        return searches;
    }

    public boolean wantsSearch() {
        return tries > 0;
    }

    /** Why a re-plan is due; null if none is. */
    public @Nullable String cause() {
        return cause;
    }

    public Set<String> toRetime() {
        return retime;
    }

    /** What has been thrown in this re-plan while one vehicle was being prepared for the solver, by vehicle. */
    public Map<String, RuntimeException> faults() {
        return faults;
    }

    public void replanned() {
        faults.clear();
        cause = null;
        newFacts = false;
        retime.clear();
        requests.clear();
    }
}
