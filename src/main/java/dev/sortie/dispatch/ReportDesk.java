package dev.sortie.dispatch;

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

/** Takes a driver's word on a stop. The word outranks the plan, as long as it can be true. */
final class ReportDesk {
    private static final String CAUSE = "report";

    private final State state;
    private final Movements movements;
    private final Completions completions;

    ReportDesk(State state) {
        this.state = state;
        movements = new Movements(state);
        completions = new Completions(state);
    }

    Outcome.Kind take(Report report, Event event) {
        Crew crew = state.namedCrew(report.vehicle());
        Stop stop = find(crew.id(), report.stop());
        if (stop == null) {
            return Outcome.Kind.UNCHANGED;
        }
        Instant at = Times.earlier(state.now, report.at() != null ? report.at() : event.at());
        Completions.Word word = new Completions.Word(at, CAUSE, event.actor());
        return switch (report.status()) {
            case DEPARTED -> headFor(crew, stop, at, false);
            case ARRIVED -> headFor(crew, stop, at, true);
            case DONE -> done(crew, stop, report.unloaded(), report.loaded(), word);
            case FAILED -> failed(crew, stop, report, word);
            case DECLINED -> decline(crew, stop);
        };
    }

    /** A stop that is, or lately was, on a vehicle's route; null if it is finished. */
    private @Nullable Stop find(String vehicle, String id) {
        Booking booking = state.bookings.stop(id);
        if (booking != null && booking.vehicle().equals(vehicle)) {
            return booking.stop();
        }
        if (booking == null && state.recall(Completions.keyOf(id)) != null) {
            return null;
        }
        return state.itinerary(vehicle).former().stream()
                .filter(stop -> stop.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Rejection(
                        Outcome.Kind.NOT_FOUND,
                        new InvalidInput(
                                "stop",
                                id,
                                "is not on the route of " + vehicle,
                                "Use the id of a stop from that vehicle's route."),
                        Held.Awaited.PROGRESS));
    }

    Outcome.Kind headFor(Crew crew, Stop stop, Instant at, boolean arrived) {
        String vehicle = crew.id();
        Itinerary itinerary = state.itinerary(vehicle);
        boolean first = itinerary.indexOf(stop.id()) == 0;
        if (first
                ? itinerary.arrivedAt() != null
                : at.isBefore(Times.later(crew.duty().freeAt(), itinerary.arrivedAt()))) {
            return Outcome.Kind.UNCHANGED;
        }
        if (state.whereabouts(vehicle).ridingIn() != null || (!first && !turnTo(crew, stop, at))) {
            return Outcome.Kind.UNCHANGED;
        }
        if (arrived) {
            movements.arrive(vehicle, at);
        } else if (first && !leave(vehicle, at)) {
            return Outcome.Kind.UNCHANGED;
        }
        if (arrived && stop.type() == StopType.END) {
            completions.done(vehicle, stop, new Completions.Word(at, CAUSE, null));
        }
        state.agenda.retime(vehicle, CAUSE);
        return Outcome.Kind.UPDATED;
    }

    /** Notes the real time of leaving, unless it is the time already assumed or GPS has followed the leg since. */
    private boolean leave(String vehicle, Instant at) {
        if (!movements.waiting(vehicle)) {
            Fix fix = state.whereabouts(vehicle).track().newest();
            if (state.itinerary(vehicle).route().departure().equals(at) || (fix != null && fix.at() > Seconds.of(at))) {
                return false;
            }
        }
        movements.depart(vehicle, at);
        return true;
    }

    /** Follows a driver to a stop that is not the first. False if it is none that a vehicle can be committed to. */
    private boolean turnTo(Crew crew, Stop stop, Instant at) {
        String vehicle = crew.id();
        if (stop.type() == StopType.END
                && crew.inService()
                && state.itinerary(vehicle).stops().isEmpty()) {
            state.put(state.itinerary(vehicle).with(List.of(stop), 0));
            movements.depart(vehicle, at);
            return true;
        }
        if (!Stops.binds(stop.type()) || stop.type() == StopType.BREAK) {
            return false;
        }
        Booking booking = state.bookings.stop(stop.id());
        boolean taken = booking != null && !booking.vehicle().equals(vehicle);
        if (!crew.inService()
                || (stop.request() != null && !state.orders.containsKey(stop.request()))
                || (booking != null && taken && booking.fixed())) {
            throw Rejection.conflict(
                    "stop",
                    stop.id(),
                    "is no longer for " + vehicle + " to serve",
                    "Follow the vehicle's present route.");
        }
        requirePossible(crew, stop);
        if (booking != null && taken) {
            movements.withdraw(booking.vehicle(), other -> other.id().equals(stop.id()), CAUSE);
        }
        movements.divert(vehicle, stop, at);
        state.agenda.searchAgain();
        return true;
    }

    /** Finishes a stop; quantities that are not given are the plan's. */
    Outcome.Kind done(
            Crew crew,
            Stop stop,
            @Nullable Map<String, Long> unloaded,
            @Nullable Map<String, Long> loaded,
            Completions.Word word) {
        Stop real = moved(stop, unloaded == null ? stop.unloaded() : unloaded, loaded == null ? stop.loaded() : loaded);
        requirePossible(crew, real);
        if (state.itinerary(crew.id()).indexOf(stop.id()) != 0
                || !real.unloaded().equals(stop.unloaded())
                || !real.loaded().equals(stop.loaded())
                || Math.abs(Times.between(stop.departure(), word.at()))
                        > state.operation().tracking().driftSeconds()) {
            state.agenda.searchAgain();
        }
        completions.done(crew.id(), real, word);
        return Outcome.Kind.UPDATED;
    }

    private Outcome.Kind failed(Crew crew, Stop stop, Report report, Completions.Word word) {
        Stop real = moved(
                stop,
                Objects.requireNonNullElse(report.unloaded(), Map.of()),
                Objects.requireNonNullElse(report.loaded(), Map.of()));
        if (stop.type() == StopType.VISIT || stop.type() == StopType.LOAD) {
            requirePossible(crew, real);
        }
        completions.failed(crew.id(), real, word);
        state.agenda.searchAgain();
        return Outcome.Kind.UPDATED;
    }

    private Outcome.Kind decline(Crew crew, Stop stop) {
        if (stop.request() == null) {
            throw Rejection.conflict(
                    "stop", stop.id(), "serves no request, so it cannot be declined", "Report it as failed instead.");
        }
        Order order = state.orders.get(stop.request());
        if (order == null || order.served().declinedBy().contains(crew.id())) {
            return Outcome.Kind.UNCHANGED;
        }
        if (crew.shipments().contains(order.id())) {
            throw Rejection.conflict(
                    "stop",
                    stop.id(),
                    "is the drop-off of a shipment on board, so it cannot be declined",
                    "Report it as failed to try again later, or take the vehicle out of service to have it fetched.");
        }
        state.put(order.with(order.served().declined(crew.id())));
        movements.withdraw(crew.id(), other -> order.id().equals(other.request()), CAUSE);
        state.agenda.searchAgain();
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
    private void requirePossible(Crew crew, Stop stop) {
        String fix = "Report the stops before it first, or send an adjustment if the count on board is wrong.";
        Map<String, Long> lacking = Quantities.beyond(stop.unloaded(), crew.load());
        for (String commodity : lacking.keySet().stream().limit(1).toList()) {
            throw Rejection.premature(
                    "unloaded." + commodity,
                    String.valueOf(stop.unloaded().get(commodity)),
                    "is more than the " + crew.load().getOrDefault(commodity, 0L) + " on board",
                    fix);
        }
        Meeting meeting = stop.meeting();
        if (meeting != null) {
            Crew partner = state.namedCrew(meeting.partner());
            if (!(stop.type() == StopType.HAND_OVER ? crew : partner)
                    .shipments()
                    .containsAll(meeting.items())) {
                throw Rejection.premature(
                        "stop",
                        stop.id(),
                        "hands over items that the courier does not have",
                        "Report their pickups first.");
            }
            if (stop.type() == StopType.HAND_OVER) {
                Holdings van = Holdings.of(partner);
                requireRoom(
                        partner,
                        new Holdings(
                                van.goods(),
                                Stream.concat(van.shipments().stream(), meeting.items().stream())
                                        .toList()),
                        stop,
                        fix);
            }
        } else if (stop.type() == StopType.DROPOFF && !crew.shipments().contains(stop.request())) {
            throw Rejection.premature(
                    "stop", stop.id(), "drops off a shipment that is not on board", "Report its pickup first.");
        } else if (stop.type() == StopType.PICKUP) {
            Order order = state.orders.get(stop.request());
            boolean waiting = order != null
                    && order.request().work() instanceof Work.Shipment
                    && !crew.shipments().contains(order.id())
                    && (order.served().carrier() == null || new Sites(state).strandedIn(order) != null);
            if (!waiting) {
                throw Rejection.conflict(
                        "stop",
                        stop.id(),
                        "picks up a shipment that is cancelled or has been picked up",
                        "Follow the vehicle's present route; to carry a cancelled shipment after all, put its request again.");
            }
        }
        requireRoom(crew, Holdings.of(crew).after(stop), stop, fix);
    }

    private void requireRoom(Crew crew, Holdings after, Stop stop, String fix) {
        String unit = after.excess(state, crew.vehicle(), Holdings.of(crew));
        if (unit != null) {
            throw Rejection.premature(
                    stop.loaded().isEmpty() ? "stop" : "loaded",
                    stop.id(),
                    "would put " + crew.id() + " over its capacity in " + unit,
                    fix);
        }
    }
}
