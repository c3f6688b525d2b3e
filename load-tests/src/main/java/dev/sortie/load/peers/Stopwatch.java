package dev.sortie.load.peers;

import java.util.ArrayList;
import java.util.List;

/** A peer's budget, and the record of its improvements. */
final class Stopwatch {
    private long began = System.nanoTime();
    private final double budget;
    private final List<Trace.Point> points = new ArrayList<>();
    private double best = Double.POSITIVE_INFINITY;

    Stopwatch(double budgetSeconds) {
        budget = budgetSeconds;
    }

    /** Begins the budget afresh, so that a peer is not charged for loading its classes and building its model. */
    void restart() {
        began = System.nanoTime();
    }

    double budgetSeconds() {
        return budget;
    }

    double secondsLeft() {
        return budget - elapsed();
    }

    void found(double cost) {
        if (cost < best) {
            best = cost;
            points.add(new Trace.Point(elapsed(), cost));
        }
    }

    Trace stop() {
        points.add(new Trace.Point(elapsed(), best));
        return new Trace(points);
    }

    private double elapsed() {
        return (System.nanoTime() - began) / 1e9;
    }
}
