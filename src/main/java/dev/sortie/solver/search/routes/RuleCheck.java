package dev.sortie.solver.search.routes;

import dev.sortie.model.Request;
import dev.sortie.model.rules.RouteTrace;
import dev.sortie.model.rules.Rules;
import dev.sortie.model.rules.VehicleRules;
import dev.sortie.solver.search.compiled.Metric;
import dev.sortie.solver.search.compiled.Node;
import org.jspecify.annotations.Nullable;

/** Holds one working route to its vehicle's route rules, and remembers how much of each limit the route leaves. */
final class RuleCheck {
    /** How far a limit may be passed. It is rounding noise, far below the evaluator's tolerance. */
    private static final double TOLERANCE = 1e-7;

    private final double[] slack = new double[Rules.ALL.size()];
    private @Nullable RouteTrace trace;

    void copy(RuleCheck other) {
        System.arraycopy(other.slack, 0, slack, 0, slack.length);
    }

    /** Measures a route whose times are up to date, and returns whether it keeps every rule. */
    boolean passes(WorkingRoute route) {
        if (trace == null) {
            trace = new RouteTrace();
        }
        Metric legs = route.vehicle.network.meters;
        double meters = legs.between(route.place[0], route.place[1]);
        trace.begin(route.vehicle.ready);
        for (int p = 1; p <= route.size; p++) {
            Node node = route.at(p);
            Request request = node.isLoad() ? null : route.model.requests[node.request].demand.request();
            double departure = route.times[p * WorkingRoute.STRIDE + WorkingRoute.DEPART];
            trace.add(node.type, request, departure - node.service, departure);
            meters += legs.between(route.place[p], route.place[p + 1]);
        }
        trace.end(route.end(), meters);
        return route.vehicle.rules.measure(trace, slack) <= TOLERANCE;
    }

    boolean forbids(VehicleRules rules, double meters, int stops) {
        return rules.forbidding(slack, meters, stops, TOLERANCE) != null;
    }
}
