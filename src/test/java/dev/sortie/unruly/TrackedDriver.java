package dev.sortie.unruly;

import dev.sortie.model.Change;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A driver whose tracker alone shows progress. If the dispatcher misses a stop that was served, the driver is rung up
 * after a while and reports it. Of the slips, only standing still in silence applies.
 */
final class TrackedDriver implements ScriptedDriver {
    private static final double FIX_SECONDS = 240;
    private static final double IDLE_FIX_SECONDS = 540;
    private static final double LEAST_STAY_SECONDS = 60;
    private static final double RUNG_UP_AFTER_SECONDS = 600;
    private static final double POSTPONED_SECONDS = 1800;

    private final String id;
    private final Map<String, Double> served = new HashMap<>();
    private final Map<String, Double> finishing = new HashMap<>();
    private Location here;
    private Location heading;
    private double lastFix;
    private double nextFix;
    private double stoodSince;
    private boolean silent;

    TrackedDriver(String id, Location start, Instant now) {
        this.id = id;
        here = start;
        lastFix = Seconds.of(now);
        stoodSince = lastFix;
        nextFix = lastFix + FIX_SECONDS;
    }

    @Override
    public boolean keepsUp() {
        return !silent;
    }

    @Override
    public void suffer(Incident.Mishap mishap, Overview overview) {
        if (mishap.slip() == Incident.Slip.LATE || mishap.slip() == Incident.Slip.SILENT) {
            silent = true;
            heading = null;
            nextFix = Seconds.of(overview.now()) + 60 * mishap.amount();
        }
    }

    @Override
    public Instant next(Overview overview) {
        Route route = overview.vehicles().get(id).route();
        double leaves = Seconds.of(route.departure());
        boolean sooner = !silent && !route.stops().isEmpty() && leaves > lastFix + 1 && leaves < nextFix;
        return Seconds.toInstant(sooner ? leaves : nextFix);
    }

    @Override
    public void act(Overview overview, Line line) {
        double now = Seconds.of(overview.now());
        VehicleState state = overview.vehicles().get(id);
        List<Stop> stops = state.route().stops();
        Ways ways = heading == null && stops.isEmpty()
                ? null
                : Travel.of(overview.operation(), overview.changes())
                        .ways(state.vehicle().profile());
        if (heading != null) {
            here = ways.arrival(here, heading, lastFix) <= now + 0.01
                    ? heading
                    : ways.position(here, heading, lastFix, now);
            stoodSince = now;
        }
        silent = false;
        heading = null;
        lastFix = now;
        nextFix = now + (stops.isEmpty() ? IDLE_FIX_SECONDS : FIX_SECONDS);
        if (!stops.isEmpty() && Seconds.of(state.route().departure()) <= now + 0.01) {
            follow(stops, ways, overview);
        }
        Stop first = stops.isEmpty() ? null : stops.get(0);
        if (first != null && now > served.getOrDefault(first.id(), now) + RUNG_UP_AFTER_SECONDS) {
            Instant at = Seconds.toInstant(served.remove(first.id()));
            line.send(new Change.Reported(new Report(id, first.id(), Report.Status.DONE, at, null, null)), "rung up");
        }
        line.send(new Change.Fix(new Position(id, overview.now(), here, null, null)), "");
    }

    /** A stop takes as long as it was to take on arrival. Only a real postponement, and not mere drift, prolongs it. */
    private double finishes(Stop stop) {
        return finishing.merge(
                stop.id(),
                Seconds.of(stop.departure()),
                (known, shown) ->
                        Seconds.of(stop.start()) > known + POSTPONED_SECONDS ? shown : Math.min(known, shown));
    }

    /** Serves the stops that are here and due, and sets out for the next. */
    private void follow(List<Stop> stops, Ways ways, Overview overview) {
        for (Stop stop : stops) {
            if (served.containsKey(stop.id())) {
                continue;
            } else if (stop.type() != StopType.BREAK && !stop.location().equals(here)) {
                heading = stop.location();
                finishing.clear();
                nextFix = Math.max(lastFix + 1, Math.min(nextFix, ways.arrival(here, heading, lastFix)));
                return;
            }
            double leaves = Math.max(finishes(stop), stoodSince + LEAST_STAY_SECONDS);
            if (leaves > lastFix + 0.01) {
                nextFix = Math.min(nextFix, leaves);
                return;
            } else if (ReportingDriver.endsByTheClock(stop) || !ReportingDriver.partnerIsThere(stop, overview)) {
                return;
            }
            served.put(stop.id(), lastFix);
        }
    }
}
