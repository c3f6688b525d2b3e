package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Underway;
import java.time.Instant;

/**
 * Estimates how much later than expected a silent or overdue vehicle will finish its critical stop. A vehicle that is an
 * hour overdue is assumed to need another hour, and one whose tracker is silent is assumed not to have moved since it
 * turned stale.
 */
public final class Overdue {
    private final DispatchState state;

    public Overdue(DispatchState state) {
        this.state = state;
    }

    /** Seconds by which the critical stop is assumed to end later than the last news of the vehicle would have it. */
    public double delay(String vehicle) {
        double expected = expectedEnd(vehicle);
        return Double.isFinite(expected) ? assumedEnd(vehicle, expected) - expected : 0;
    }

    /** Seconds by which the open stops are planned later than the critical stop's own times would have them. */
    public double allowance(String vehicle) {
        double expected = expectedEnd(vehicle);
        Stop first = state.route(vehicle).first();
        double assumed = Double.isFinite(expected) ? assumedEnd(vehicle, expected) : expected;
        return first != null && assumed > Math.max(expected, Seconds.of(state.now))
                ? Math.max(0, assumed - Seconds.of(first.departure()))
                : 0;
    }

    /** When the critical stop is assumed to end, given when it was expected to. Both are epoch seconds. */
    private double assumedEnd(String vehicle, double expected) {
        Tracking settings = state.operation().tracking();
        double now = Seconds.of(state.now);
        double overdue = now + Math.max(0, now - expected - settings.driftSeconds());
        return Math.max(overdue, expected + silence(vehicle, settings));
    }

    /** Seconds since a vehicle on its way turned stale. A driver's report is news too, and starts the count again. */
    double silence(String vehicle, Tracking settings) {
        VehicleLocation location = state.location(vehicle);
        LiveRoute liveRoute = state.route(vehicle);
        if (!location.stale() || liveRoute.arrivedAt() != null) {
            return 0;
        }
        double since = Math.max(
                location.track().staleAt(settings),
                Seconds.of(liveRoute.route().departure()) + settings.staleSeconds());
        return Math.max(0, Seconds.of(state.now) - since);
    }

    /** When the critical stop would end by the last news; not a number if there is none, or it is a break. */
    private double expectedEnd(String vehicle) {
        LiveRoute liveRoute = state.route(vehicle);
        VehicleLocation location = state.location(vehicle);
        Stop first = liveRoute.first();
        Underway leg = location.leg();
        Site site = first == null || liveRoute.fixed() == 0 || first.type() == StopType.BREAK
                ? null
                : new Sites(state).of(vehicle, first);
        if (site == null || leg == null) {
            return Double.NaN;
        }
        Instant arrivedAt = liveRoute.arrivedAt();
        double arrival = arrivedAt != null
                ? Seconds.of(arrivedAt)
                : state.conditions.ways(vehicle).arrival(leg);
        boolean parked = location.parked() && location.place().equals(site.location());
        return Times.opening(site.windows(), arrival + (parked ? 0 : site.parkingSeconds())) + site.serviceSeconds();
    }
}
