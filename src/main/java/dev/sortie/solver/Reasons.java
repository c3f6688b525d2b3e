package dev.sortie.solver;

import dev.sortie.model.Route;
import dev.sortie.model.Unassigned;
import dev.sortie.solver.reasons.Diagnosis;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Explains why a plan leaves requests out, and what would get each of them planned. */
public final class Reasons {
    private Reasons() {}

    /** One entry for each request that is neither served in full nor outsourced, in the problem's order. */
    public static List<Unassigned> of(Problem problem, Checked checked) {
        List<Unassigned> unassigned = new ArrayList<>();
        if (!checked.evaluation().shortfalls().isEmpty()) {
            Diagnosis diagnosis = new Diagnosis(
                    problem,
                    checked.solution(),
                    checked.evaluation(),
                    checked.stuck().keySet());
            checked.evaluation().shortfalls().forEach(shortfall -> unassigned.add(explain(diagnosis, shortfall)));
        }
        return unassigned;
    }

    public static List<Unassigned> of(Problem problem, Evaluation evaluation) {
        List<Route> routes =
                evaluation.routes().values().stream().map(TimedRoute::route).toList();
        return of(problem, new Checked(new Solution(Plans.tasksOf(routes), Set.of()), evaluation, null));
    }

    /** A request that makes planning fail must not keep the others from being explained. */
    private static Unassigned explain(Diagnosis diagnosis, Shortfall shortfall) {
        try {
            return diagnosis.explain(shortfall);
        } catch (RuntimeException fault) {
            System.getLogger(Reasons.class.getName())
                    .log(
                            System.Logger.Level.ERROR,
                            "Explaining " + shortfall.demand().id() + " failed",
                            fault);
            return new Unassigned(
                    shortfall.demand().id(),
                    Unassigned.Reason.NO_VEHICLE,
                    "Planning it failed: " + fault + ". See the service's log.",
                    shortfall.remaining());
        }
    }
}
