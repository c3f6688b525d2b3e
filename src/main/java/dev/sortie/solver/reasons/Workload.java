package dev.sortie.solver.reasons;

import dev.sortie.model.Operation;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RouteTrace;
import dev.sortie.model.rules.VehicleRules;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Start;
import dev.sortie.solver.TimedRoute;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.triage.Ranking;
import dev.sortie.solver.triage.SoloFeasibility;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one planned route has used up, as far as that can explain why another request is left out. */
public final class Workload {
    private final Start start;
    private final Operation operation;
    private final Map<String, Long> delivered = new HashMap<>();
    private final Map<String, Long> leftOnBoard;
    private final VehicleRules rules;
    private final double[] slack;
    private int loads;
    private int highestRank = Integer.MAX_VALUE;

    public Workload(Start start, TimedRoute route, Evaluator evaluator, Ranking ranking) {
        this.start = start;
        operation = evaluator.problem().operation();
        leftOnBoard = new HashMap<>(start.load());
        rules = start.rules();
        slack = new double[rules.size()];
        if (!rules.isEmpty()) {
            rules.measure(RouteTrace.of(route.route(), route.meters(), evaluator::request), slack);
        }
        for (Stop stop : route.stops()) {
            Goods.add(leftOnBoard, stop.unloaded(), -1);
            Goods.add(leftOnBoard, stop.loaded(), 1);
            loads += stop.type() == StopType.LOAD ? 1 : 0;
            String request = stop.request();
            Demand demand = request == null ? null : evaluator.demand(request);
            if (demand != null) {
                Goods.add(delivered, stop.unloaded(), 1);
                highestRank = Math.min(highestRank, ranking.rank(demand));
            }
        }
    }

    Start start() {
        return start;
    }

    Map<String, Long> leftOnBoard() {
        return leftOnBoard;
    }

    /** The rank of the highest priority that it serves. */
    int highestRank() {
        return highestRank;
    }

    /** The route rule that leaves no room for so many more stops anywhere on the route; null if there is none. */
    @Nullable
    RouteRule forbidding(int stops) {
        return rules.forbidding(slack, Double.NEGATIVE_INFINITY, stops, RouteClock.RULE_TOLERANCE);
    }

    /**
     * Whether the vehicle may make no more load stops, and its planned trips have no room for the goods that a request
     * still lacks.
     */
    boolean isFullFor(Shortfall shortfall) {
        if (SoloFeasibility.hasTripsLeft(start, loads)) {
            return false;
        }
        Map<String, Long> outbound = new HashMap<>(delivered);
        Goods.add(outbound, shortfall.deliver(), 1);
        Map<String, Double> perTrip = new HashMap<>();
        Goods.addSize(perTrip, Goods.size(operation, outbound), 1.0 / Math.max(1, loads));
        Map<String, Long> inbound = new HashMap<>(leftOnBoard);
        Goods.add(inbound, shortfall.collect(), 1);
        Map<String, Double> capacity = start.vehicle().capacity();
        return (!shortfall.deliver().isEmpty() && (loads == 0 || Goods.excess(perTrip, capacity) != null))
                || (!shortfall.collect().isEmpty() && Goods.excess(Goods.size(operation, inbound), capacity) != null);
    }
}
