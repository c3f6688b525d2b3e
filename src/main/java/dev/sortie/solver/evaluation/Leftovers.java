package dev.sortie.solver.evaluation;

import dev.sortie.model.Stop;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The goods that are left once a plan has been carried out, in the depots and on board. */
public final class Leftovers {
    private final Map<String, Map<String, Long>> inDepots;
    private final Map<String, Map<String, Long>> onBoard = new LinkedHashMap<>();

    public Leftovers(Problem problem, Evaluation evaluation) {
        inDepots = StockLedger.follow(problem, evaluation.routes().values(), new ArrayList<>());
        for (Start start : problem.starts()) {
            Map<String, Long> goods = new TreeMap<>(start.load());
            for (Stop stop : evaluation.routeOf(start.id()).stops()) {
                Goods.add(goods, stop.unloaded(), -1);
                Goods.add(goods, stop.loaded(), 1);
            }
            goods.values().removeIf(units -> units <= 0);
            if (!goods.isEmpty()) {
                onBoard.put(start.id(), goods);
            }
        }
    }

    /** By depot and commodity, for the depots whose stock is finite. */
    public Map<String, Map<String, Long>> inDepots() {
        return inDepots;
    }

    /** By vehicle and commodity, for the vehicles that end with goods on board. */
    public Map<String, Map<String, Long>> onBoard() {
        return onBoard;
    }

    /** What these vehicles still carry or could load, by commodity; null if one of them may load at an unlimited depot. */
    public @Nullable Map<String, Long> withinReachOf(List<Start> starts) {
        Map<String, Long> goods = new HashMap<>();
        Set<String> depots = new HashSet<>();
        for (Start start : starts) {
            Goods.add(goods, onBoard.getOrDefault(start.id(), Map.of()), 1);
            depots.addAll(start.vehicle().loadingDepots());
        }
        for (String depot : depots) {
            Map<String, Long> stock = inDepots.get(depot);
            if (stock == null) {
                return null;
            }
            Goods.add(goods, stock, 1);
        }
        return goods;
    }

    /** All that is left in finite depots and on board, by commodity. */
    public Map<String, Long> total() {
        Map<String, Long> goods = new HashMap<>();
        inDepots.values().forEach(stock -> Goods.add(goods, stock, 1));
        onBoard.values().forEach(load -> Goods.add(goods, load, 1));
        return goods;
    }
}
