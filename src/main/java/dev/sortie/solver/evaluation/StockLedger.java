package dev.sortie.solver.evaluation;

import dev.sortie.model.Stop;
import dev.sortie.solver.Problem;
import dev.sortie.solver.TimedRoute;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Follows each depot's finite stock through a plan, in order of time. */
public final class StockLedger {
    private StockLedger() {}

    /** A change in one depot's stock. Of changes at the same instant, goods brought in sort before goods taken out. */
    private record Move(Instant at, String depot, String commodity, long change) implements Comparable<Move> {
        @Override
        public int compareTo(Move other) {
            int byTime = at.compareTo(other.at);
            return byTime != 0 ? byTime : Long.compare(other.change, change);
        }
    }

    /** Adds a violation each time that stock runs out, and returns what is left at the end, by depot and commodity. */
    public static Map<String, Map<String, Long>> follow(
            Problem problem, Collection<TimedRoute> routes, List<String> violations) {
        Map<String, Map<String, Long>> stock = new HashMap<>();
        for (Map.Entry<String, Map<String, Long>> depot : problem.stock().entrySet()) {
            stock.put(depot.getKey(), new HashMap<>(depot.getValue()));
        }
        List<Move> moves = new ArrayList<>();
        for (TimedRoute route : routes) {
            for (Stop stop : route.stops()) {
                String depot = stop.depot();
                if (depot != null && stock.containsKey(depot)) {
                    Map<String, Long> changes = new HashMap<>(stop.unloaded());
                    Goods.add(changes, stop.loaded(), -1);
                    for (Map.Entry<String, Long> change : changes.entrySet()) {
                        moves.add(new Move(stop.start(), depot, change.getKey(), change.getValue()));
                    }
                }
            }
        }
        Collections.sort(moves);
        for (Move move : moves) {
            Map<String, Long> held = Objects.requireNonNull(stock.get(move.depot()));
            long left = held.getOrDefault(move.commodity(), 0L) + move.change();
            held.put(move.commodity(), left);
            if (left < 0 && move.change() < 0) {
                violations.add(move.depot() + " runs out of " + move.commodity());
            }
        }
        return stock;
    }
}
