package dev.sortie.solver.search.compiled;

import dev.sortie.model.Depot;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Numbers the commodities and capacity units that a problem uses, and holds their sizes and the depots' stock. */
public final class CommodityIndex {
    /** How far a load may exceed a capacity. This allows for rounding, and is a tenth of the evaluator's tolerance. */
    public static final double TOLERANCE = 1e-7;

    public final List<String> commodityNames;
    final List<String> unitNames;
    public final int commodities;
    public final int units;

    /** The size of one item, by commodity and then by unit. */
    public final double[] size;

    /** The depots' stock, by depot and then by commodity. It is infinite where unlimited. */
    public final double[] stock;

    public final boolean finite;

    public CommodityIndex(Problem problem) {
        Set<String> moved = new TreeSet<>();
        Set<String> measured = new TreeSet<>();
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Need need) {
                addKeys(need.deliver(), moved);
                addKeys(need.collect(), moved);
            }
        }
        for (Start start : problem.starts()) {
            addKeys(start.load(), moved);
            addKeys(start.vehicle().capacity(), measured);
            addKeys(start.vehicle().costs().perLoadKm(), measured);
        }
        commodityNames = new ArrayList<>(moved);
        unitNames = new ArrayList<>(measured);
        commodities = moved.size();
        units = measured.size();
        size = new double[commodities * units];
        for (int c = 0; c < commodities; c++) {
            double[] each =
                    byUnit(problem.operation().commodity(commodityNames.get(c)).size(), 0);
            System.arraycopy(each, 0, size, c * units, units);
        }
        List<Depot> depots = problem.operation().depots();
        stock = new double[depots.size() * commodities];
        Arrays.fill(stock, Double.POSITIVE_INFINITY);
        for (int d = 0; d < depots.size(); d++) {
            Map<String, Long> held = problem.stock().get(depots.get(d).id());
            if (held != null) {
                System.arraycopy(byCommodity(held), 0, stock, d * commodities, commodities);
            }
        }
        finite = commodities > 0 && !problem.stock().isEmpty();
    }

    private static void addKeys(Map<String, ?> map, Set<String> names) {
        if (!map.isEmpty()) {
            names.addAll(map.keySet());
        }
    }

    public double[] byCommodity(Map<String, Long> quantities) {
        double[] vector = new double[commodities];
        for (int c = 0; c < commodities; c++) {
            vector[c] = Math.max(0, quantities.getOrDefault(commodityNames.get(c), 0L));
        }
        return vector;
    }

    double[] byUnit(Map<String, Double> amounts, double unlisted) {
        double[] vector = new double[units];
        for (int u = 0; u < units; u++) {
            Double amount = amounts.get(unitNames.get(u));
            vector[u] = amount == null ? unlisted : amount;
        }
        return vector;
    }

    /** The room that quantities take, by unit. */
    double[] sizeOf(double[] quantities) {
        double[] total = new double[units];
        for (int c = 0; c < commodities; c++) {
            for (int u = 0; u < units; u++) {
                total[u] += quantities[c] * size[c * units + u];
            }
        }
        return total;
    }

    /** The positive quantities among {@code sign * values[from + c]}, by name. */
    public Map<String, Long> named(double[] values, int from, int sign) {
        Map<String, Long> quantities = Map.of();
        for (int c = 0; c < commodities; c++) {
            long quantity = Math.round(sign * values[from + c]);
            if (quantity > 0 && quantities.isEmpty()) {
                quantities = Map.of(commodityNames.get(c), quantity);
            } else if (quantity > 0) {
                quantities = new TreeMap<>(quantities);
                quantities.put(commodityNames.get(c), quantity);
            }
        }
        return quantities;
    }
}
