package dev.sortie.load.peers;

import dev.sortie.formats.classic.Instance;
import dev.sortie.formats.classic.Objective;
import dev.sortie.formats.classic.Rounding;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * The terms on which every solver takes one instance.
 *
 * @param file the instance as the solvers read it
 */
record Contest(String name, Path file, Instance instance, Rounding rounding, Objective objective, boolean split) {
    /** Worked out here and not by the product, so that the recheck does not share its mistakes. */
    double distance(int from, int to) {
        double[][] matrix = instance.matrix();
        if (matrix != null) {
            return matrix[from][to];
        }
        Instance.Node a = instance.nodes().get(from);
        Instance.Node b = instance.nodes().get(to);
        double exact = Math.hypot(a.x() - b.x(), a.y() - b.y());
        return switch (rounding) {
            case EXACT -> exact;
            case DIMACS -> Math.floor(exact * 10 + 1e-9) / 10;
            case NEAREST -> Math.floor(exact + 0.5);
        };
    }

    int size() {
        return instance.nodes().size();
    }

    /** What one vehicle costs: under the fleet objective, as in {@code solve}, more than a round trip to every customer. */
    double vehicleCost() {
        return objective == Objective.DISTANCE
                ? 0
                : Math.ceil(1
                        + IntStream.range(1, size())
                                .mapToDouble(i -> distance(0, i) + distance(i, 0))
                                .sum());
    }

    /** When every vehicle must be back. */
    double horizon() {
        Instance.Node depot = instance.nodes().get(0);
        return Math.min(depot.latest(), depot.earliest() + instance.maxDuration() - depot.service());
    }
}
