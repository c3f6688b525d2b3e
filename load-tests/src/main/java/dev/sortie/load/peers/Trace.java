package dev.sortie.load.peers;

import java.util.List;
import java.util.stream.Collectors;

/** The best cost against time, in the form of {@code sortie solve --trace}. The last point is when the solver returned. */
record Trace(List<Trace.Point> points) {
    record Point(double seconds, double cost) {}

    static Trace parse(List<String> csv) {
        return new Trace(csv.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Point(Double.parseDouble(cells[0]), Double.parseDouble(cells[1])))
                .toList());
    }

    String csv() {
        return points.stream()
                .map(point -> point.seconds() + "," + point.cost() + "\n")
                .collect(Collectors.joining("", "seconds,cost\n", ""));
    }

    double seconds() {
        return points.isEmpty() ? 0 : points.get(points.size() - 1).seconds();
    }

    /** Infinity before the first solution. */
    double costAt(double seconds) {
        return points.stream()
                .filter(point -> point.seconds() <= seconds)
                .mapToDouble(Point::cost)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Infinity if the cost is never reached. */
    double secondsTo(double cost) {
        return points.stream()
                .filter(point -> point.cost() <= cost)
                .mapToDouble(Point::seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
