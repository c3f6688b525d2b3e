package dev.sortie.solver.search.compiled;

import dev.sortie.model.Vehicle;

/** What a vehicle's paid time costs, for both searches. The evaluator and the simulator work it out for themselves. */
public final class Wages {
    private final double regularSeconds;
    private final double perRegularSecond;
    private final double perOvertimeSecond;

    public Wages(Vehicle vehicle) {
        Double regular = vehicle.regularSeconds();
        regularSeconds = regular == null ? Double.POSITIVE_INFINITY : regular;
        perRegularSecond = vehicle.costs().perHour() / 3600;
        perOvertimeSecond = regular == null ? 0 : vehicle.costs().perOvertimeHour() / 3600;
    }

    /** Whether the time at which a route ends makes any difference. */
    boolean arePaid() {
        return perRegularSecond > 0 || perOvertimeSecond > 0;
    }

    /** The regular pay and overtime for so many seconds; nothing if they are negative. */
    public double of(double seconds) {
        double paid = Math.max(0, seconds);
        double regular = Math.min(paid, regularSeconds);
        return perRegularSecond * regular + perOvertimeSecond * (paid - regular);
    }
}
