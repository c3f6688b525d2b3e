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
import org.jspecify.annotations.Nullable;

/** A vehicle's place, clock, odometer and costs as the evaluator follows its route. Times are epoch seconds. */
public final class RouteClock {
    /** How far a hard time may be passed, in seconds. */
    public static final double TIME_TOLERANCE = 1e-3;

    /** How far the limit of a route rule may be passed, in its own unit. */
    public static final double RULE_TOLERANCE = 1e-3;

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

    /**
     * The times of one stop.
     *
     * @param reached false if no way leads there
     * @param start when service starts; after the last window has closed, as soon as the vehicle has parked
     */
    public record Visit(boolean reached, double arrival, double start, boolean inWindow) {}

    /**
     * Drives to a site, parks, waits for a window and stays for the service. With a cargo it pays for carrying that.
     */
    public Visit visit(Site site, @Nullable Cargo cargo) {
        double parking = parked && here.equals(site.location()) ? 0 : site.parkingSeconds();
        boolean reached = cargo == null ? drive(site.location()) : drive(site.location(), cargo);
        double arrival = now;
        double opening = opening(site.windows(), arrival + parking);
        double begin = Double.isInfinite(opening) ? arrival + parking : opening;
        now = begin + site.serviceSeconds();
        return new Visit(reached, arrival, begin, !Double.isInfinite(opening));
    }

    /** Drives to a location. If no way leads there it returns false, and the leg takes no time. */
    private boolean drive(Location to) {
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

    /** Drives to a location, and pays {@code perLoadKm} for the cargo. Returns false if no way leads there. */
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

    /** Moves to a location without driving or paying, as a courier does who rides in a van. */
    void moveTo(Location to, double arrival) {
        here = to;
        now = arrival;
        parked = true;
    }

    void stayUntil(double time) {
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
