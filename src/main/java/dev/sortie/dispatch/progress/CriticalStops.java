package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Depot;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps each vehicle's critical stop, the one that it is driving to or serving, up to date. The solver may not move that
 * stop, so its quantities and times are corrected here, and it is released here when it can no longer be served or would mean a long wait. */
public final class CriticalStops {
    /** A stop is released on the way only if the vehicle could set out again this many seconds later at no loss. */
    private static final double TIME_TO_SPARE = 300;

    private final DispatchState state;
    private final Sites sites;
    private final Movements movements;

    public CriticalStops(DispatchState state) {
        this.state = state;
        sites = new Sites(state);
        movements = new Movements(state);
    }

    public void review(String vehicle, String cause) {
        Stop lost = amend(vehicle);
        while (lost != null) {
            String id = lost.id();
            movements.withdraw(vehicle, stop -> stop.id().equals(id), cause);
            state.pendingReplan.searchAgain();
            lost = amend(vehicle);
        }
    }

    /** Brings the committed stops up to date. Returns the first that cannot be kept, or null if all can. */
    private @Nullable Stop amend(String vehicle) {
        LiveRoute liveRoute = state.route(vehicle);
        VehicleLocation location = state.location(vehicle);
        Underway leg = location.leg();
        if (liveRoute.fixed() == 0 || leg == null) {
            return null;
        }
        FleetVehicle fleetVehicle = state.vehicle(vehicle);
        Ways ways = state.conditions.ways(vehicle);
        List<Stop> stops = new ArrayList<>(liveRoute.stops());
        OnBoard onBoard = OnBoard.of(fleetVehicle);
        Instant arrivedAt = liveRoute.arrivedAt();
        for (int i = 0; i < liveRoute.fixed(); i++) {
            Stop stop = stops.get(i);
            Site site = sites.of(vehicle, stop);
            Stop kept =
                    site == null || !site.location().equals(stop.location()) ? null : keep(fleetVehicle, onBoard, stop);
            Stop previous = i == 0 ? null : stops.get(i - 1);
            double arrival = previous != null
                    ? ways.arrival(previous.location(), stop.location(), Seconds.of(previous.departure()))
                    : arrivedAt != null ? Seconds.of(arrivedAt) : ways.arrival(leg);
            if (site == null || kept == null || Double.isInfinite(arrival)) {
                return stop;
            }
            boolean parked = previous != null
                    ? previous.location().equals(stop.location())
                    : location.parked() && location.place().equals(stop.location());
            Stop timed = time(kept, site, fleetVehicle.vehicle().shift(), arrival, parked, i > 0 || arrivedAt != null);
            if (i == 0
                    && (windowHasMoved(stop, site)
                            || waitsLong(vehicle, timed, site, leg)
                            || (arrivedAt == null && strands(fleetVehicle, timed)))) {
                return stop;
            }
            stops.set(i, timed);
            onBoard = onBoard.after(kept);
        }
        state.put(liveRoute.with(stops, liveRoute.fixed()));
        return null;
    }

    /** Times a stop. If it should long be over and no arrival has been reported, the vehicle is assumed to arrive now. */
    private Stop time(Stop stop, Site site, Window shift, double arrival, boolean parked, boolean certain) {
        double now = Seconds.of(state.now);
        double start = Times.opening(site.windows(), arrival + (parked ? 0 : site.parkingSeconds()));
        double end = start + site.serviceSeconds();
        if (!certain && now > end + state.operation().tracking().driftSeconds()) {
            return time(stop, site, shift, now, parked, true);
        }
        return Stops.timed(stop, site, shift, arrival, start, Math.max(end, now));
    }

    /** Whether the stop picks up a shipment that the vehicle could then not drop off, and that it does not hand over either. */
    private boolean strands(FleetVehicle fleetVehicle, Stop stop) {
        OpenRequest openRequest = stop.type() == StopType.PICKUP ? state.requests.get(stop.request()) : null;
        return openRequest != null
                && state.route(fleetVehicle.id()).open().stream().noneMatch(later -> later.type() == StopType.HAND_OVER)
                && new NextShift(state).strands(fleetVehicle.vehicle(), stop, openRequest);
    }

    /** Whether an amendment, and not a delay, has closed the site before the time at which the stop was to start. */
    private boolean windowHasMoved(Stop published, Site site) {
        return !published.violates()
                && published.start().isAfter(state.now)
                && Seconds.of(published.start()) > Times.closing(site.windows()) + 1;
    }

    /** Whether the vehicle would wait for its critical stop, at the site or at a closure, for longer than {@code holdSeconds}. */
    private boolean waitsLong(String vehicle, Stop timed, Site site, Underway leg) {
        double now = Seconds.of(state.now);
        double limit = state.operation().longestWait();
        if (Seconds.of(timed.start()) - now <= limit) {
            return false;
        }
        Ways ways = state.conditions.ways(vehicle);
        boolean there = !timed.arrival().isAfter(state.now);
        Underway here = there ? leg : ways.advance(leg, now);
        DoubleUnaryOperator start = time -> Times.opening(
                site.windows(), (there ? time : ways.arrival(here.heldUntil(time))) + site.parkingSeconds());
        double from = Math.max(now, there ? now : here.at());
        // A vehicle that must get through before a closure begins drives on, and is released once it is there.
        return LongWait.ahead(start, from, limit)
                || (!there
                        && !timed.violates()
                        && !Double.isNaN(LongWait.closureOnTheWay(ways, here, state.conditions.changes(), limit)))
                || (LongWait.atSite(timed, now, limit + site.parkingSeconds())
                        && LongWait.ahead(start, from, TIME_TO_SPARE));
    }

    /** The stop as it can now be served; null if there is nothing left to do there, or not for this vehicle. */
    private @Nullable Stop keep(FleetVehicle fleetVehicle, OnBoard onBoard, Stop stop) {
        OpenRequest openRequest = stop.request() == null ? null : state.requests.get(stop.request());
        if (openRequest == null) {
            return stop.depot() == null ? stop : load(fleetVehicle, onBoard, stop, stop.depot());
        }
        Request request = openRequest.request();
        Stop described =
                stop.toBuilder().details(request.details().at(stop.type())).build();
        if (stop.type() == StopType.DROPOFF) {
            return onBoard.shipments().contains(openRequest.id()) ? described : null;
        }
        boolean stranded = sites.strandedIn(openRequest) != null;
        boolean pinnedAway =
                !stranded && request.pinnedTo() != null && !request.pinnedTo().equals(fleetVehicle.id());
        if (pinnedAway || !fleetVehicle.vehicle().skills().containsAll(request.skills())) {
            return null;
        }
        if (!(request.work() instanceof Work.Need need)) {
            boolean waiting = stranded || openRequest.served().carrier() == null;
            return waiting && onBoard.after(stop).excess(state, fleetVehicle.vehicle(), onBoard) == null
                    ? described
                    : null;
        }
        Map<String, Long> deliver =
                Quantities.beyond(need.deliver(), openRequest.served().delivered());
        Map<String, Long> collect =
                Quantities.beyond(need.collect(), openRequest.served().collected());
        for (PlannedStop other : state.stops.of(openRequest.id())) {
            if (other.fixed() && !other.stop().id().equals(stop.id())) {
                deliver = Quantities.beyond(deliver, other.stop().unloaded());
                collect = Quantities.beyond(collect, other.stop().loaded());
            }
        }
        Stop wanted = need.splittable()
                ? Stops.moving(
                        described,
                        Quantities.within(stop.unloaded(), deliver),
                        Quantities.within(stop.loaded(), collect))
                : Stops.moving(described, deliver, collect);
        Stop fitted = onBoard.fit(state, fleetVehicle.vehicle(), wanted);
        return need.units() > 0 && movesNothing(fitted) ? null : fitted;
    }

    private @Nullable Stop load(FleetVehicle fleetVehicle, OnBoard onBoard, Stop stop, String depotId) {
        Depot depot = sites.depot(depotId);
        Map<String, Long> stock = depot == null ? null : depot.stock();
        Map<String, Long> loaded = stop.loaded();
        if (stock != null) {
            for (PlannedStop other : state.stops.atDepot(depotId)) {
                if (other.fixed() && !other.stop().id().equals(stop.id())) {
                    stock = Quantities.beyond(stock, other.stop().loaded());
                }
            }
            loaded = Quantities.within(loaded, stock);
        }
        Stop fitted = onBoard.fit(state, fleetVehicle.vehicle(), Stops.moving(stop, stop.unloaded(), loaded));
        return movesNothing(fitted) && !movesNothing(stop) ? null : fitted;
    }

    private static boolean movesNothing(Stop stop) {
        return stop.unloaded().isEmpty() && stop.loaded().isEmpty();
    }
}
