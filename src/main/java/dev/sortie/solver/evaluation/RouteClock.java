package dev.sortie.solver.evaluation;

import dev.sortie.model.Cost;
import dev.sortie.model.Costs;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Window;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.util.List;
import java.util.Map;

/** A vehicle's place, clock, odometer and costs as the evaluator follows its route. Times are epoch seconds. */
public final class RouteClock {
    /** How far a hard time may be passed, in seconds. */
    public static final double TIME_TOLERANCE = 1e-3;

    /** How far a distance limit may be passed. */
    public static final double METER_TOLERANCE = 1e-3;

    private final Problem problem;
    private final Start start;
    private final Costs costs;
    private Location here;
    private double now;
    private boolean parked;
    private double meters;
    private double travelCost;
    private double loadCost;
    private double latenessCost;

    public RouteClock(Problem problem, Start start, double departure) {
        this.problem = problem;
        this.start = start;
        costs = start.vehicle().costs();
        here = start.location();
        parked = start.parked();
        now = departure;
    }

    /** The earliest time at or after {@code ready} that lies in a window; infinity if all have closed. */
    public static double opening(List<Window> windows, double ready) {
        double earliest = windows.isEmpty() ? ready : Double.POSITIVE_INFINITY;
        for (Window window : windows) {
            if (ready <= window.closes() + TIME_TOLERANCE) {
                earliest = Math.min(earliest, Math.max(ready, window.opens()));
            }
        }
        return earliest;
    }

    /** When the last window closes. */
    public static double closing(List<Window> windows) {
        double latest = windows.isEmpty() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (Window window : windows) {
            latest = Math.max(latest, window.closes());
        }
        return latest;
    }

    Location here() {
        return here;
    }

    public double now() {
        return now;
    }

    public double meters() {
        return meters;
    }

    /** The parking time that a stop at this site would take as the next one. */
    public double parkingAt(Site site) {
        return site.parkingSeconds() == 0 || (parked && here.equals(site.location())) ? 0 : site.parkingSeconds();
    }

    /** Drives there. If no way leads there it answers false, and the leg takes no time. */
    public boolean drive(Location to) {
        String profile = start.vehicle().profile();
        double arrival = problem.travel().arrival(profile, here, to, now);
        if (Double.isInfinite(arrival)) {
            moveTo(to, now);
            return false;
        }
        double length = problem.travel().meters(profile, here, to);
        meters += length;
        travelCost += costs.perKm() * length / 1000 + costs.perTravelHour() * (arrival - now) / 3600;
        moveTo(to, arrival);
        return true;
    }

    /** The same, paying for the load that it carries. */
    boolean drive(Location to, Cargo cargo) {
        double before = meters;
        boolean arrived = drive(to);
        if (!costs.perLoadKm().isEmpty()) {
            Map<String, Double> size = cargo.size();
            for (Map.Entry<String, Double> rate : costs.perLoadKm().entrySet()) {
                loadCost += rate.getValue() * size.getOrDefault(rate.getKey(), 0.0) * (meters - before) / 1000;
            }
        }
        return arrived;
    }

    /** Arrives at no cost, as a rider does. */
    void moveTo(Location to, double arrival) {
        here = to;
        now = arrival;
        parked = true;
    }

    public void stayUntil(double time) {
        now = time;
    }

    void chargeLateness(String priority, double seconds) {
        if (seconds > 0) {
            latenessCost += problem.operation().priority(priority).latePerHour() * seconds / 3600;
        }
    }

    /** The cost of a route that ends now. */
    public Cost cost() {
        double paid = Math.max(0, now - Seconds.of(start.paidFrom()));
        Double limit = start.vehicle().regularSeconds();
        double regular = limit == null ? paid : Math.min(paid, limit);
        double labor = costs.perHour() * regular / 3600;
        double overtime = costs.perOvertimeHour() * (paid - regular) / 3600;
        return new Cost(costs.fixed(), travelCost, labor, overtime, loadCost, latenessCost, 0, 0, 0);
    }
}
