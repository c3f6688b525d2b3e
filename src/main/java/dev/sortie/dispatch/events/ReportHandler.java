package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.progress.Completions;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.progress.OnBoard;
import dev.sortie.dispatch.progress.Sites;
import dev.sortie.dispatch.progress.VehicleDepots;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.dispatch.tracking.Fix;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Meeting;
import dev.sortie.model.Report;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies drivers' reports. A report overrides the plan, as long as what it says is possible. */
final class ReportHandler {
    private static final String CAUSE = "report";

    private final DispatchState state;
    private final Movements movements;
    private final Completions completions;

    ReportHandler(DispatchState state) {
        this.state = state;
        movements = new Movements(state);
        completions = new Completions(state);
    }

    Outcome.Kind take(Report report, Event event) {
        FleetVehicle fleetVehicle = state.namedVehicle(report.vehicle());
        Stop stop = find(fleetVehicle.id(), report.stop());
        if (stop == null) {
            if (report.status() == Report.Status.FAILED || report.unloaded() != null || report.loaded() != null) {
                state.warn(
                        "Stop " + report.stop()
                                + " was already finished, so this report changed nothing. If the goods were booked wrongly, send an adjustment.");
            }
            return Outcome.Kind.UNCHANGED;
        }
        Instant at = Times.earlier(state.now, report.at() != null ? report.at() : event.at());
        Completions.Confirmation confirmation = new Completions.Confirmation(at, CAUSE, event.actor());
        return switch (report.status()) {
            case DEPARTED -> headFor(fleetVehicle, stop, at, false);
            case ARRIVED -> headFor(fleetVehicle, stop, at, true);
            case DONE -> done(fleetVehicle, stop, report.unloaded(), report.loaded(), confirmation);
            case FAILED -> failed(fleetVehicle, stop, report, confirmation);
            case DECLINED -> decline(fleetVehicle, stop);
        };
    }

    /** A stop that is, or lately was, on a vehicle's route; null if it is finished. */
    private @Nullable Stop find(String vehicle, String id) {
        PlannedStop plannedStop = state.stops.stop(id);
        if (plannedStop != null && plannedStop.vehicle().equals(vehicle)) {
            return plannedStop.stop();
        }
        if (plannedStop == null && state.recall(Completions.keyOf(id)) != null) {
            if (state.route(vehicle).former().stream()
                    .anyMatch(stop -> stop.id().equals(id))) {
                throw Rejection.conflict(
                        "stop",
                        id,
                        "has been finished by another vehicle",
                        "Follow the vehicle's present route. If " + vehicle
                                + " did move goods there, send an adjustment.");
            }
            return null;
        }
        return state.route(vehicle).former().stream()
                .filter(stop -> stop.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Rejection(
                        Outcome.Kind.NOT_FOUND,
                        new InvalidInput(
                                "stop",
                                id,
                                "is not on the route of " + vehicle,
                                "Use the id of a stop from that vehicle's route."),
                        HeldEvent.Awaited.PROGRESS));
    }

    Outcome.Kind headFor(FleetVehicle fleetVehicle, Stop stop, Instant at, boolean arrived) {
        String vehicle = fleetVehicle.id();
        LiveRoute liveRoute = state.route(vehicle);
        boolean first = liveRoute.indexOf(stop.id()) == 0;
        if (first
                ? liveRoute.arrivedAt() != null
                : at.isBefore(Times.later(fleetVehicle.duty().freeAt(), liveRoute.arrivedAt()))) {
            return Outcome.Kind.UNCHANGED;
        }
        if (state.location(vehicle).ridingIn() != null || (!first && !turnTo(fleetVehicle, stop, at))) {
            return Outcome.Kind.UNCHANGED;
        }
        if (arrived) {
            movements.arrive(vehicle, at);
        } else if (first && !leave(vehicle, at)) {
            return Outcome.Kind.UNCHANGED;
        }
        if (arrived && stop.type() == StopType.END) {
            completions.done(vehicle, stop, new Completions.Confirmation(at, CAUSE, null));
        }
        state.pendingReplan.retime(vehicle, CAUSE);
        return Outcome.Kind.UPDATED;
    }

    /** Notes the real time of leaving, unless it is the time already assumed or GPS has followed the leg since. */
    private boolean leave(String vehicle, Instant at) {
        if (!movements.waiting(vehicle)) {
            Fix fix = state.location(vehicle).track().newest();
            if (state.route(vehicle).route().departure().equals(at) || (fix != null && fix.at() > Seconds.of(at))) {
                return false;
            }
        }
        movements.depart(vehicle, at);
        return true;
    }

    /** Follows a driver to a stop that is not the first. False if it is none that a vehicle can be committed to. */
    private boolean turnTo(FleetVehicle fleetVehicle, Stop stop, Instant at) {
        String vehicle = fleetVehicle.id();
        if (stop.type() == StopType.END
                && fleetVehicle.inService()
                && state.route(vehicle).stops().isEmpty()) {
            state.put(state.route(vehicle).with(List.of(stop), 0));
            movements.depart(vehicle, at);
            return true;
        }
        if (!Stops.binds(stop.type()) || stop.type() == StopType.BREAK) {
            return false;
        }
        PlannedStop plannedStop = state.stops.stop(stop.id());
        boolean taken = plannedStop != null && !plannedStop.vehicle().equals(vehicle);
        if (!fleetVehicle.inService()
                || (stop.request() != null && !state.requests.containsKey(stop.request()))
                || (plannedStop != null && taken && plannedStop.fixed())) {
            throw Rejection.conflict(
                    "stop",
                    stop.id(),
                    "is no longer for " + vehicle + " to serve",
                    "Follow the vehicle's present route.");
        }
        requirePossible(fleetVehicle, stop);
        if (plannedStop != null && taken) {
            movements.withdraw(plannedStop.vehicle(), other -> other.id().equals(stop.id()), CAUSE);
        }
        movements.divert(vehicle, stop, at);
        state.pendingReplan.searchAgain();
        return true;
    }

    /** Finishes a stop; quantities that are not given are the plan's. */
    Outcome.Kind done(
            FleetVehicle fleetVehicle,
            Stop stop,
            @Nullable Map<String, Long> unloaded,
            @Nullable Map<String, Long> loaded,
            Completions.Confirmation confirmation) {
        Stop real = moved(stop, unloaded == null ? stop.unloaded() : unloaded, loaded == null ? stop.loaded() : loaded);
        requirePossible(fleetVehicle, real);
        if (state.route(fleetVehicle.id()).indexOf(stop.id()) != 0
                || !real.unloaded().equals(stop.unloaded())
                || !real.loaded().equals(stop.loaded())
                || Math.abs(Times.between(stop.departure(), confirmation.at()))
                        > state.operation().tracking().driftSeconds()) {
            state.pendingReplan.searchAgain();
        }
        completions.done(fleetVehicle.id(), real, confirmation);
        return Outcome.Kind.UPDATED;
    }

    private Outcome.Kind failed(
            FleetVehicle fleetVehicle, Stop stop, Report report, Completions.Confirmation confirmation) {
        Stop real = moved(
                stop,
                Objects.requireNonNullElse(report.unloaded(), Map.of()),
                Objects.requireNonNullElse(report.loaded(), Map.of()));
        if (stop.type() == StopType.VISIT || stop.type() == StopType.LOAD) {
            requirePossible(fleetVehicle, real);
        }
        completions.failed(fleetVehicle.id(), real, confirmation);
        state.pendingReplan.searchAgain();
        return Outcome.Kind.UPDATED;
    }

    private Outcome.Kind decline(FleetVehicle fleetVehicle, Stop stop) {
        if (stop.request() == null) {
            throw Rejection.conflict(
                    "stop", stop.id(), "serves no request, so it cannot be declined", "Report it as failed instead.");
        }
        OpenRequest openRequest = state.requests.get(stop.request());
        if (openRequest == null || openRequest.served().declinedBy().contains(fleetVehicle.id())) {
            return Outcome.Kind.UNCHANGED;
        }
        if (fleetVehicle.shipments().contains(openRequest.id())) {
            throw Rejection.conflict(
                    "stop",
                    stop.id(),
                    "is the drop-off of a shipment on board, so it cannot be declined",
                    "Report it as failed to try again later, or take the vehicle out of service to have it fetched.");
        }
        state.put(openRequest.with(openRequest.served().declined(fleetVehicle.id())));
        movements.withdraw(fleetVehicle.id(), other -> openRequest.id().equals(other.request()), CAUSE);
        state.pendingReplan.searchAgain();
        return Outcome.Kind.UPDATED;
    }

    private static Stop moved(Stop stop, Map<String, Long> unloaded, Map<String, Long> loaded) {
        Stop real = Stops.moving(stop, Quantities.plus(unloaded, Map.of()), Quantities.plus(loaded, Map.of()));
        boolean goods = !real.unloaded().isEmpty() || !real.loaded().isEmpty();
        if (goods && stop.type() != StopType.VISIT && stop.type() != StopType.LOAD) {
            throw new InvalidInput(
                    real.unloaded().isEmpty() ? "loaded" : "unloaded",
                    null,
                    "goods move only at a visit or a load stop",
                    "Leave the quantities out, or send an adjustment.");
        }
        return real;
    }

    /** Refuses a stop that the vehicle cannot serve with what it has on board. */
    private void requirePossible(FleetVehicle fleetVehicle, Stop stop) {
        String fix = "Report the stops before it first, or send an adjustment if the count on board is wrong.";
        Map<String, Long> lacking = Quantities.beyond(stop.unloaded(), fleetVehicle.load());
        for (String commodity : lacking.keySet().stream().limit(1).toList()) {
            throw Rejection.premature(
                    "unloaded." + commodity,
                    String.valueOf(stop.unloaded().get(commodity)),
                    "is more than the " + fleetVehicle.load().getOrDefault(commodity, 0L) + " on board",
                    fix);
        }
        if (stop.depot() != null) {
            requireDepot(stop, stop.depot());
        }
        Meeting meeting = stop.meeting();
        if (meeting != null) {
            FleetVehicle partner = state.namedVehicle(meeting.partner());
            if (!(stop.type() == StopType.HAND_OVER ? fleetVehicle : partner)
                    .shipments()
                    .containsAll(meeting.items())) {
                throw Rejection.premature(
                        "stop",
                        stop.id(),
                        "hands over items that the courier does not have",
                        "Report their pickups first.");
            }
            if (stop.type() == StopType.HAND_OVER) {
                OnBoard van = OnBoard.of(partner);
                requireRoom(
                        partner,
                        new OnBoard(
                                van.goods(),
                                Stream.concat(van.shipments().stream(), meeting.items().stream())
                                        .toList()),
                        stop,
                        fix);
            }
        } else if (stop.type() == StopType.DROPOFF && !fleetVehicle.shipments().contains(stop.request())) {
            throw Rejection.premature(
                    "stop", stop.id(), "drops off a shipment that is not on board", "Report its pickup first.");
        } else if (stop.type() == StopType.PICKUP) {
            OpenRequest openRequest = state.requests.get(stop.request());
            boolean waiting = openRequest != null
                    && openRequest.request().work() instanceof Work.Shipment
                    && !fleetVehicle.shipments().contains(openRequest.id())
                    && (openRequest.served().carrier() == null || new Sites(state).strandedIn(openRequest) != null);
            if (!waiting) {
                throw Rejection.conflict(
                        "stop",
                        stop.id(),
                        "picks up a shipment that is cancelled or has been picked up",
                        "Follow the vehicle's present route; to carry a cancelled shipment after all, put its request again.");
            }
        }
        requireRoom(fleetVehicle, OnBoard.of(fleetVehicle).after(stop), stop, fix);
    }

    /** Refuses goods that no count could account for: at a depot that is gone, or more than another vehicle holds. */
    private void requireDepot(Stop stop, String depot) {
        FleetVehicle source = new VehicleDepots(state).behind(depot);
        if (source != null) {
            String commodity = Quantities.beyond(stop.loaded(), source.load()).keySet().stream()
                    .findFirst()
                    .orElse(null);
            if (commodity != null) {
                throw Rejection.premature(
                        "loaded." + commodity,
                        String.valueOf(stop.loaded().get(commodity)),
                        "is more than the " + source.load().getOrDefault(commodity, 0L) + " on board " + source.id(),
                        "Give the quantity that was really taken, or send an adjustment for " + source.id()
                                + " first.");
            }
        } else if (new Sites(state).depot(depot) == null
                && !(stop.loaded().isEmpty() && stop.unloaded().isEmpty())) {
            throw Rejection.conflict(
                    "stop",
                    stop.id(),
                    "is at " + depot + ", which is no longer a depot",
                    "Follow the vehicle's present route. If goods did move there, send an adjustment.");
        }
    }

    private void requireRoom(FleetVehicle fleetVehicle, OnBoard after, Stop stop, String fix) {
        String unit = after.excess(state, fleetVehicle.vehicle(), OnBoard.of(fleetVehicle));
        if (unit != null) {
            throw Rejection.premature(
                    stop.loaded().isEmpty() ? "stop" : "loaded",
                    stop.id(),
                    "would put " + fleetVehicle.id() + " over its capacity in " + unit,
                    fix);
        }
    }
}
