package dev.sortie.solver.triage;

import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells how many vehicle loads a splittable need takes, and how much of it is worth planning now. A need of very many
 * loads gets the same number of visits from every vehicle that may serve it. The rest is planned as those are made.
 */
public final class LargeWork {
    /** No request gets more visits than this in one plan. */
    public static final int MOST_VISITS = 2000;

    public static final int NO_LIMIT = Integer.MAX_VALUE;

    /** A need of up to this many loads is planned in full. */
    private static final int MOST_LOADS = 1000;

    /** About how many visits a larger need gets, on all vehicles together. */
    private static final int VISITS_AHEAD = 200;

    private static final int FEWEST_VISITS_OF_A_VEHICLE = 2;

    /** The number of vehicles that may serve a request, and the most that any of them holds in each unit that all limit. */
    private record Suitable(int vehicles, Map<String, Double> capacity) {}

    private final Problem problem;
    private final Map<List<Object>, Suitable> fleets = new HashMap<>();

    public LargeWork(Problem problem) {
        this.problem = problem;
    }

    /** The fewest loads in which what is left of a splittable need can be moved; 0 for any other request. */
    public double loads(Demand demand) {
        if (!(demand.request().work() instanceof Work.Need need) || !need.splittable()) {
            return 0;
        }
        double loads = 0;
        for (Map.Entry<String, Double> limit : suitable(demand).capacity().entrySet()) {
            double size = Math.max(size(need.deliver(), limit.getKey()), size(need.collect(), limit.getKey()));
            loads = limit.getValue() > 0 ? Math.max(loads, size / limit.getValue()) : loads;
        }
        return Math.ceil(loads - 1e-9);
    }

    /** The most visits that one vehicle makes for the request in one plan, or {@link #NO_LIMIT}. */
    public int visitsPerVehicle(Demand demand) {
        return loads(demand) <= MOST_LOADS
                ? NO_LIMIT
                : Math.max(FEWEST_VISITS_OF_A_VEHICLE, VISITS_AHEAD / vehicles(demand));
    }

    /** The number of vehicles that may serve the request. */
    public int vehicles(Demand demand) {
        return suitable(demand).vehicles();
    }

    private double size(Map<String, Long> goods, String unit) {
        double size = 0;
        for (Map.Entry<String, Long> entry : goods.entrySet()) {
            size += entry.getValue()
                    * problem.operation().commodity(entry.getKey()).size().getOrDefault(unit, 0.0);
        }
        return size;
    }

    private Suitable suitable(Demand demand) {
        return fleets.computeIfAbsent(demand.terms(), terms -> {
            Map<String, Double> largest = new HashMap<>();
            int vehicles = 0;
            for (Start start : problem.starts()) {
                if (demand.allows(start.vehicle())) {
                    Map<String, Double> own = start.vehicle().capacity();
                    if (vehicles++ == 0) {
                        largest.putAll(own);
                    }
                    largest.keySet().retainAll(own.keySet());
                    largest.replaceAll((unit, most) -> Math.max(most, own.getOrDefault(unit, 0.0)));
                }
            }
            return new Suitable(vehicles, largest);
        });
    }
}
