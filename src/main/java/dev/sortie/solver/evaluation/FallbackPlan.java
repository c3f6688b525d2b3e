package dev.sortie.solver.evaluation;

import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.TimedRoute;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Makes a plan without the search, for when the search has failed. Earlier routes that are still feasible are kept, and
 * every other vehicle only drops off what it has on board.
 */
public final class FallbackPlan {
    private FallbackPlan() {}

    public static Checked from(Evaluator evaluator, Solution earlier) {
        Checked standing = Checked.of(evaluator, earlier);
        if (standing.evaluation().feasible()) {
            return standing;
        }
        Map<String, List<Task>> kept = new LinkedHashMap<>();
        Map<String, List<Task>> bare = new LinkedHashMap<>();
        for (Start start : evaluator.problem().starts()) {
            List<Task> tasks = earlier.tasksOf(start.id());
            List<Task> commitments = commitments(evaluator, start);
            boolean holds = tasks.stream().allMatch(task -> task.meeting() == null)
                    && evaluator.route(start, tasks).feasible();
            kept.put(start.id(), holds ? tasks : commitments);
            bare.put(start.id(), commitments);
        }
        Checked partial = Checked.of(evaluator, new Solution(kept, Set.of()));
        return partial.evaluation().feasible() ? partial : Checked.of(evaluator, new Solution(bare, Set.of()));
    }

    /** The drop-offs of what is on board, with each break taken at the last moment that it can be. */
    public static List<Task> commitments(Evaluator evaluator, Start start) {
        Problem problem = evaluator.problem();
        List<Task> tasks = new ArrayList<>();
        for (String item : new TreeSet<>(start.shipments().keySet())) {
            Demand demand = evaluator.demand(item);
            if (demand != null
                    && demand.request().work() instanceof Work.Shipment shipment
                    && reaches(problem, start, shipment.dropoff().location())) {
                tasks.add(Task.of(StopType.DROPOFF, item));
            }
        }
        int earliest = 0;
        for (int i = 0; i < start.breaks().size() && !tasks.isEmpty(); i++) {
            Instant latest = start.breaks().get(i).to();
            TimedRoute route = evaluator.route(start, tasks);
            if (route.endsAt() <= Seconds.of(latest)) {
                break;
            }
            while (earliest < tasks.size()
                    && !route.stops().get(earliest).departure().isAfter(latest)) {
                earliest++;
            }
            tasks.add(earliest++, Task.of(StopType.BREAK, Integer.toString(i)));
        }
        return tasks;
    }

    private static boolean reaches(Problem problem, Start start, Location place) {
        try {
            return Double.isFinite(problem.travel()
                    .arrival(start.vehicle().profile(), start.location(), place, Seconds.of(start.readyAt())));
        } catch (RuntimeException fault) {
            // This may be the very fault that stopped the search, and it has been logged there.
            return false;
        }
    }
}
