package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.records.DepotPause;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Served;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.tracking.Track;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finishes stops: moves the goods, the shipments and the vehicle, and writes the history. */
public final class Completions {
    /** How long a site or a depot is left alone after a failed or short attempt. */
    private static final double RETRY_SECONDS = 600;

    /** When a stop was finished, and how that is known: by a report, by GPS or by the clock. */
    public record Confirmation(
            Instant at, String source, @Nullable String actor) {}

    private final DispatchState state;
    private final Sites sites;
    private final Movements movements;

    public Completions(DispatchState state) {
        this.state = state;
        sites = new Sites(state);
        movements = new Movements(state);
    }

    public static String keyOf(String stop) {
        return "stop/" + stop;
    }

    /** Finishes a stop with the quantities that it carries. A hand-over is finished for both sides. */
    public void done(String vehicle, Stop stop, Confirmation confirmation) {
        Meeting meeting = stop.meeting();
        Stop other = meeting == null ? null : counterpart(vehicle, meeting);
        finish(vehicle, stop, Report.Status.DONE, confirmation);
        if (meeting == null) {
            return;
        }
        boolean courier = stop.type() == StopType.HAND_OVER;
        StopType theirs = courier ? StopType.TAKE_OVER : StopType.HAND_OVER;
        Stop partner = other != null
                ? other
                : Stop.at("s" + state.nextSerial(), theirs, stop.location(), confirmation.at()).toBuilder()
                        .meeting(new Meeting(vehicle, meeting.items(), meeting.rides()))
                        .build();
        finish(meeting.partner(), partner, Report.Status.DONE, confirmation);
        String rider = courier ? vehicle : meeting.partner();
        if (meeting.rides() && state.vehicle(rider).shipments().isEmpty()) {
            movements.withdraw(rider, any -> any.type() != StopType.END, confirmation.source());
            movements.halt(rider);
            state.put(state.location(rider).riding(courier ? meeting.partner() : vehicle));
        }
    }

    /** Finishes a stop as failed. Only the quantities that it lists are moved. */
    public void failed(String vehicle, Stop stop, Confirmation confirmation) {
        Meeting meeting = stop.meeting();
        Stop other = meeting == null ? null : counterpart(vehicle, meeting);
        if (meeting != null && other != null) {
            movements.withdraw(meeting.partner(), any -> any.id().equals(other.id()), confirmation.source());
        }
        finish(vehicle, stop, Report.Status.FAILED, confirmation);
    }

    /** The partner's side of a meeting, if its route still has it. */
    @Nullable
    Stop counterpart(String vehicle, Meeting meeting) {
        Meeting theirs = new Meeting(vehicle, meeting.items(), meeting.rides());
        return !state.vehicles.containsKey(meeting.partner())
                ? null
                : state.route(meeting.partner()).stops().stream()
                        .filter(stop -> theirs.equals(stop.meeting()))
                        .findFirst()
                        .orElse(null);
    }

    /** Puts down a van's riders: those who have reached their end, or all if the van goes no further. */
    public void alight(String van, Location place, Confirmation confirmation, boolean all) {
        for (FleetVehicle fleetVehicle : List.copyOf(state.vehicles.values())) {
            VehicleLocation location = state.location(fleetVehicle.id());
            Stop end = state.route(fleetVehicle.id()).first();
            boolean home = end != null && end.location().equals(place);
            if (van.equals(location.ridingIn()) && (all || home)) {
                state.put(location.standing(place, true));
                state.pendingReplan.retime(fleetVehicle.id(), confirmation.source());
                state.pendingReplan.searchAgain();
                if (end != null && home) {
                    finish(fleetVehicle.id(), end, Report.Status.DONE, confirmation);
                }
            }
        }
    }

    private void finish(String vehicle, Stop planned, Report.Status status, Confirmation confirmation) {
        Stop stop = asItWent(vehicle, planned, confirmation.at());
        PlannedStop plannedStop = state.stops.stop(stop.id());
        if (plannedStop != null && !plannedStop.vehicle().equals(vehicle)) {
            movements.withdraw(plannedStop.vehicle(), other -> other.id().equals(stop.id()), confirmation.source());
        }
        boolean fellShort = plannedStop != null
                && !(Quantities.beyond(plannedStop.stop().unloaded(), stop.unloaded())
                                .isEmpty()
                        && Quantities.beyond(plannedStop.stop().loaded(), stop.loaded())
                                .isEmpty());
        moveVehicle(vehicle, stop, confirmation);
        state.put(state.route(vehicle).withoutFormer(stop.id()));
        FleetVehicle fleetVehicle = state.vehicle(vehicle);
        boolean done = status == Report.Status.DONE;
        OnBoard after = OnBoard.of(fleetVehicle).after(stop);
        state.put(fleetVehicle
                .holding(fleetVehicle.load(), done ? after.shipments() : fleetVehicle.shipments())
                .with(done ? fleetVehicle.duty().after(fleetVehicle.vehicle(), stop) : fleetVehicle.duty()));
        new Inventory(state).moveOnVehicle(vehicle, Quantities.minus(stop.loaded(), stop.unloaded()));
        Instant retry = done && !fellShort ? null : Times.plus(confirmation.at(), RETRY_SECONDS);
        if (stop.depot() != null) {
            moveStock(stop.depot(), Quantities.minus(stop.unloaded(), stop.loaded()));
            if (retry != null && retry.isAfter(state.now)) {
                state.put(new DepotPause(Stored.FORMAT, stop.depot(), confirmation.at(), retry));
                state.retimeAll(confirmation.source());
            }
        }
        Meeting meeting = stop.meeting();
        if (done && meeting != null && stop.type() == StopType.TAKE_OVER) {
            for (String item : meeting.items()) {
                OpenRequest openRequest = Objects.requireNonNull(state.requests.get(item));
                state.put(openRequest.with(openRequest.served().carriedBy(vehicle)));
            }
        }
        OpenRequest openRequest = stop.request() == null ? null : state.request(stop.request());
        if (openRequest != null && openRequest.ending() != null) {
            bookAfterEnd(openRequest, openRequest.ending(), vehicle, stop);
        } else if (openRequest != null) {
            serve(openRequest, vehicle, stop, done, retry, confirmation);
        }
        FleetVehicle left = state.vehicle(vehicle);
        if (!left.holdsNothing() && state.route(vehicle).stops().stream().noneMatch(next -> Stops.binds(next.type()))) {
            // What it still holds may now be fetched for a request that has been waiting for goods.
            state.pendingReplan.searchAgain();
        }
        state.remember(keyOf(stop.id()), confirmation.at());
        if (stop.type() != StopType.WAIT) {
            state.pendingEffects.history.add(
                    new FinishedStop(vehicle, stop, status, confirmation.source(), confirmation.actor()));
        }
        if (fleetVehicle.vehicle().transfers() != null) {
            alight(vehicle, stop.location(), confirmation, stop.type() == StopType.END);
        }
    }

    /** The stop with its real times, as far as they are known. */
    private Stop asItWent(String vehicle, Stop stop, Instant at) {
        Site known = sites.of(vehicle, stop);
        Site site = known == null ? Site.at(stop.location()) : known;
        LiveRoute liveRoute = state.route(vehicle);
        Instant arrivedAt = liveRoute.indexOf(stop.id()) == 0 ? liveRoute.arrivedAt() : null;
        VehicleLocation location = state.location(vehicle);
        double parking = location.parked() && location.place().equals(stop.location()) ? 0 : site.parkingSeconds();
        double end = Seconds.of(at);
        double free = Seconds.of(state.vehicle(vehicle).duty().freeAt());
        double guess = Math.max(end - site.serviceSeconds() - parking, free <= end ? free : Double.NEGATIVE_INFINITY);
        double arrival = Math.min(end, arrivedAt == null ? guess : Seconds.of(arrivedAt));
        double start = Math.min(end, Times.opening(site.windows(), arrival + parking));
        return Stops.critical(
                Stops.timed(stop, site, state.vehicle(vehicle).vehicle().shift(), arrival, start, end), false);
    }

    /** Puts the vehicle at the stop, unless it is known to have been elsewhere since. */
    private void moveVehicle(String vehicle, Stop stop, Confirmation confirmation) {
        FleetVehicle fleetVehicle = state.vehicle(vehicle);
        LiveRoute liveRoute = state.route(vehicle);
        VehicleLocation location = state.location(vehicle);
        boolean first = liveRoute.indexOf(stop.id()) == 0;
        boolean overtaken = confirmation.at().isBefore(fleetVehicle.duty().freeAt())
                || (!first && liveRoute.arrivedAt() != null && confirmation.at().isBefore(liveRoute.arrivedAt()));
        if (!overtaken && (first || fleetVehicle.inService())) {
            double meters = location.ridingIn() != null
                    ? 0
                    : state.conditions.ways(vehicle).meters(location.place(), stop.location());
            boolean parked = stop.type() == StopType.BREAK ? location.parked() : stop.type() != StopType.WAIT;
            Track track = confirmation.source().equals("gps")
                    ? location.track()
                    : location.track().finished(stop.location(), Seconds.of(confirmation.at()));
            state.put(fleetVehicle.with(
                    fleetVehicle.duty().drove(Double.isFinite(meters) ? meters : 0, confirmation.at())));
            state.put(location.standing(stop.location(), parked).tracked(track, location.stale()));
            state.put(liveRoute.arrived(null).leaving(state.now));
        } else if (first) {
            state.put(location.standing(location.place(), location.parked()));
            state.put(liveRoute.arrived(null).leaving(state.now));
        }
        movements.removeStops(vehicle, other -> other.id().equals(stop.id()), confirmation.source());
        movements.resume(vehicle, confirmation.at());
    }

    private void moveStock(String depot, Map<String, Long> change) {
        FleetVehicle source = new VehicleDepots(state).behind(depot);
        if (source == null && !state.stocks.containsKey(depot)) {
            return;
        }
        new Inventory(state).moveInDepot(depot, change);
        if (change.values().stream().anyMatch(amount -> amount > 0)) {
            state.pendingReplan.searchAgain();
        }
        if (source != null) {
            state.pendingReplan.retime(source.id(), "report");
        }
        state.stops.atDepot(depot).stream()
                .filter(PlannedStop::fixed)
                .forEach(other -> state.pendingReplan.retime(other.vehicle(), "report"));
    }

    /** Counts goods that a driver reports for a request that is already over. The request stays as it ended. */
    private void bookAfterEnd(OpenRequest ended, RequestState.Status ending, String vehicle, Stop stop) {
        if (!stop.unloaded().isEmpty() || !stop.loaded().isEmpty()) {
            state.finish(ended.with(ended.served().after(vehicle, stop, null)), ending);
            state.warn("Request " + ended.id() + " was already " + ending.name().toLowerCase(Locale.ROOT)
                    + ". The goods that " + vehicle + " moved there are counted all the same.");
        }
    }

    private void serve(
            OpenRequest before,
            String vehicle,
            Stop stop,
            boolean done,
            @Nullable Instant retry,
            Confirmation confirmation) {
        Served served = before.served().after(vehicle, stop, retry);
        if (done && stop.type() == StopType.PICKUP) {
            FleetVehicle holder = served.carrier() == null ? null : state.vehicles.get(served.carrier());
            if (holder != null) {
                state.put(holder.holding(
                        holder.load(),
                        holder.shipments().stream()
                                .filter(item -> !item.equals(before.id()))
                                .toList()));
            }
            served = served.carriedBy(vehicle);
        } else if (done && stop.type() == StopType.DROPOFF) {
            served = served.carriedBy(null);
        }
        OpenRequest openRequest = before.with(served);
        state.pendingReplan.place(openRequest.id());
        // A failed visit that moved all the goods has met the need.
        boolean over = (done && stop.type() == StopType.DROPOFF)
                || (stop.type() == StopType.VISIT && openRequest.supplied() && (done || served.begun()));
        for (PlannedStop plannedStop : state.stops.of(openRequest.id())) {
            boolean elsewhere =
                    !plannedStop.vehicle().equals(vehicle) || plannedStop.stop().type() == stop.type();
            if (over || (done && stop.type() == StopType.PICKUP && elsewhere)) {
                movements.withdraw(
                        plannedStop.vehicle(),
                        other -> other.id().equals(plannedStop.stop().id()),
                        confirmation.source());
            } else {
                state.pendingReplan.retime(plannedStop.vehicle(), confirmation.source());
            }
        }
        if (over) {
            state.finish(openRequest, RequestState.Status.DONE);
        } else {
            state.put(openRequest);
        }
    }
}
