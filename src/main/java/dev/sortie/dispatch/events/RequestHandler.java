package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Served;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.model.Event;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.model.checks.CapacityUnits;
import dev.sortie.solver.Task;
import dev.sortie.travel.OperatingArea;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Creates, amends, cancels and hands off requests. */
final class RequestHandler {
    private static final String CAUSE = "request";

    private final DispatchState state;
    private final Movements movements;

    RequestHandler(DispatchState state) {
        this.state = state;
        movements = new Movements(state);
    }

    Outcome.Kind put(Request request, Event event, Intent intent) {
        OpenRequest known = state.request(request.id());
        if (known == null) {
            Instant at = event.at() == null ? state.now : event.at();
            admit(new OpenRequest(
                    Stored.FORMAT,
                    state.nextSerial(),
                    request,
                    Served.NOTHING,
                    OpenRequest.Verdict.NONE,
                    null,
                    warnings(request),
                    at,
                    event.actor()));
            if (request.work() instanceof Work.Shipment shipment) {
                state.put(state.recentPickups.with(shipment.pickup().location(), state.now));
            }
            return Outcome.Kind.CREATED;
        }
        boolean same = known.request().equals(request);
        if (intent == Intent.CREATE && !same) {
            throw Rejection.conflict(
                    "id", request.id(), "is taken by another request", "Use a new id, or amend that request.");
        }
        Instant at = intent == Intent.CREATE ? null : state.stamp(event, known.updatedAt());
        // Only an event that is surely no repeat brings back a cancelled request as it was.
        boolean reinstated = known.ending() == RequestState.Status.CANCELLED
                && event.at() != null
                && event.at().isAfter(known.updatedAt());
        if (at == null || (same && !reinstated)) {
            if (at != null && event.at() != null && known.ending() == null) {
                state.put(known.changedAt(at, known.updatedBy()));
            }
            return Outcome.Kind.UNCHANGED;
        }
        return amend(
                known,
                new OpenRequest(
                        Stored.FORMAT,
                        known.ending() == null ? known.serial() : state.counters.serial() + 1,
                        request,
                        known.served(),
                        known.verdict(),
                        null,
                        warnings(request),
                        at,
                        event.actor()));
    }

    private Outcome.Kind amend(OpenRequest known, OpenRequest openRequest) {
        boolean sameKind = known.request().work().getClass()
                == openRequest.request().work().getClass();
        boolean goods = openRequest.request().work() instanceof Work.Need need && need.units() > 0;
        if (known.ending() == RequestState.Status.OUTSOURCED
                || (known.ending() == RequestState.Status.DONE && !(sameKind && goods && !openRequest.supplied()))) {
            throw Rejection.conflict(
                    "id", openRequest.id(), "names a request that is finished", "Make a new request under a new id.");
        }
        if (!sameKind && known.served().begun()) {
            throw Rejection.conflict(
                    "id",
                    openRequest.id(),
                    "names a request of the other kind, on which work has begun",
                    "Make a new request under a new id.");
        }
        if (known.ending() != null) {
            state.nextSerial();
        }
        if (goods && openRequest.supplied()) {
            end(openRequest, RequestState.Status.DONE, CAUSE);
            return Outcome.Kind.UPDATED;
        }
        admit(openRequest);
        state.stops
                .of(openRequest.id())
                .forEach(plannedStop -> state.pendingReplan.retime(plannedStop.vehicle(), CAUSE));
        return Outcome.Kind.UPDATED;
    }

    Outcome.Kind cancel(String id, Event event) {
        OpenRequest known = find(id);
        Instant at = state.stamp(event, known.updatedAt());
        if (at == null) {
            return Outcome.Kind.UNCHANGED;
        }
        if (known.ending() == RequestState.Status.CANCELLED) {
            if (event.at() != null) {
                state.finish(known.changedAt(at, known.updatedBy()), RequestState.Status.CANCELLED);
            }
            return Outcome.Kind.UNCHANGED;
        }
        if (known.ending() == RequestState.Status.DONE) {
            throw Rejection.conflict(
                    "request", id, "is done, so it cannot be cancelled", "Leave it, or make a new request to undo it.");
        }
        FleetVehicle carrier = known.served().carrier() == null
                ? null
                : state.vehicles.get(known.served().carrier());
        if (carrier != null && carrier.inService()) {
            throw Rejection.conflict(
                    "request",
                    id,
                    "is on board " + carrier.id() + ", so it cannot be cancelled",
                    "Amend its dropoff to where it should go instead, such as back to its sender.");
        }
        if (carrier != null) {
            state.put(carrier.holding(
                    carrier.load(),
                    carrier.shipments().stream()
                            .filter(item -> !item.equals(id))
                            .toList()));
        }
        end(
                known.with(known.served().carriedBy(null)).changedAt(at, event.actor()),
                RequestState.Status.CANCELLED,
                "cancel");
        return Outcome.Kind.UPDATED;
    }

    Outcome.Kind handOff(String id, Event event) {
        OpenRequest known = find(id);
        if (known.ending() == RequestState.Status.OUTSOURCED) {
            return Outcome.Kind.UNCHANGED;
        }
        if (known.request().carrierPrice() == null) {
            throw Rejection.conflict("request", id, "has no carrierPrice", "Amend it with the carrier's price first.");
        }
        if (known.ending() != null || known.served().begun()) {
            throw Rejection.conflict(
                    "request", id, "is finished, or the fleet has begun on it", "Leave it with the fleet.");
        }
        end(
                known.changedAt(Times.later(state.now, known.updatedAt()), event.actor()),
                RequestState.Status.OUTSOURCED,
                "handOff");
        return Outcome.Kind.UPDATED;
    }

    private void admit(OpenRequest openRequest) {
        state.put(openRequest);
        state.pendingReplan.place(openRequest.id());
        state.pendingReplan.replan(CAUSE);
        state.pendingReplan.searchAgain();
    }

    private void end(OpenRequest openRequest, RequestState.Status ending, String cause) {
        for (PlannedStop plannedStop : state.stops.of(openRequest.id())) {
            movements.withdraw(plannedStop.vehicle(), stop -> openRequest.id().equals(stop.request()), cause);
        }
        state.finish(openRequest, ending);
        state.pendingReplan.replan(cause);
        state.pendingReplan.searchAgain();
    }

    private OpenRequest find(String id) {
        OpenRequest known = state.request(id);
        if (known == null) {
            throw unknown(id);
        }
        return known;
    }

    private static Rejection unknown(String id) {
        return Rejection.unknown("request", id, "request", HeldEvent.Awaited.REQUEST);
    }

    private List<String> warnings(Request request) {
        List<Vehicle> fleet =
                state.vehicles.values().stream().map(FleetVehicle::vehicle).toList();
        OperatingArea area = new OperatingArea(state.operation(), fleet);
        Stream<String> ofPlaces = Stream.of(StopType.VISIT, StopType.PICKUP, StopType.DROPOFF)
                .map(type -> Task.of(type, request.id()).siteIn(request.work()))
                .filter(Objects::nonNull)
                .flatMap(site -> Stream.concat(
                        Stream.ofNullable(area.warning(site.location())),
                        state.operation().profiles().keySet().stream()
                                .map(profile ->
                                        state.conditions.travel().ways(profile).doubt(site.location()))
                                .filter(Objects::nonNull)
                                .limit(1)));
        return Stream.concat(ofPlaces, Stream.ofNullable(CapacityUnits.warning(request, fleet)))
                .toList();
    }
}
