package dev.sortie.solver;

import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Converts between the public {@link Plan} and the solver's {@link Solution}. */
final class Plans {
    private Plans() {}

    /** The plan, at version 1, without the vehicles that have no stops. */
    static Plan of(Problem problem, Checked checked) {
        List<Route> routes = new ArrayList<>();
        for (TimedRoute timed : checked.evaluation().routes().values()) {
            if (!timed.stops().isEmpty()) {
                routes.add(new Route(timed.route().vehicle(), 1, timed.route().departure(), timed.stops()));
            }
        }
        List<Plan.Outsourced> outsourced = new ArrayList<>();
        for (Demand demand : problem.demands()) {
            Double price = demand.request().carrierPrice();
            if (price != null && checked.solution().outsourced().contains(demand.id())) {
                outsourced.add(new Plan.Outsourced(demand.id(), price));
            }
        }
        return new Plan(
                problem.operation().id(),
                1,
                routes,
                outsourced,
                Reasons.of(problem, checked),
                checked.evaluation().cost());
    }

    /** Reads the stops of a plan as untimed tasks. The plan may have been made for another day. */
    static Solution decisions(Plan plan) {
        Set<String> outsourced = new LinkedHashSet<>();
        for (Plan.Outsourced entry : plan.outsourced()) {
            outsourced.add(entry.request());
        }
        return new Solution(tasksOf(plan.routes()), outsourced);
    }

    static Map<String, List<Task>> tasksOf(List<Route> timed) {
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        for (Route route : timed) {
            List<Task> tasks = new ArrayList<>();
            int breaks = 0;
            String host = "";
            for (Stop stop : route.stops()) {
                String place = stop.request() != null ? stop.request() : stop.depot();
                host = place != null ? place : host;
                if (stop.type() == StopType.BREAK) {
                    tasks.add(Task.of(StopType.BREAK, Integer.toString(breaks++)));
                } else if (place != null || stop.meeting() != null) {
                    tasks.add(new Task(stop.type(), host, stop.unloaded(), stop.loaded(), stop.meeting()));
                }
            }
            routes.put(route.vehicle(), tasks);
        }
        return routes;
    }
}
