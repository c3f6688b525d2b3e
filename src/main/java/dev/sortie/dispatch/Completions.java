package dev.sortie.dispatch;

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
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finishes stops: moves the goods, the shipments and the vehicle, and writes the history. */
final class Completions {
    /** How long a site is left alone after a failed attempt. */
    private static final double RETRY_SECONDS = 600;

    /** Who says that a stop is over, and when it was. */
    record Word(Instant at, String source, @Nullable String actor) {}

    private final State state;
    private final Sites sites;
    private final Movements movements;

    Completions(State state) {
        this.state = state;
        sites = new Sites(state);
        movements = new Movements(state);
    }

    static String keyOf(String stop) {
        return "stop/" + stop;
    }

    /** Finishes a stop with the quantities that it carries. A hand-over is finished for both sides. */
    void done(String vehicle, Stop stop, Word word) {
        Meeting meeting = stop.meeting();
        Stop other = meeting == null ? null : counterpart(vehicle, meeting);
        finish(vehicle, stop, Report.Status.DONE, word);
        if (meeting == null) {
            return;
        }
        boolean courier = stop.type() == StopType.HAND_OVER;
        StopType theirs = courier ? StopType.TAKE_OVER : StopType.HAND_OVER;
        Stop partner = other != null
                ? other
                : Stop.at("s" + state.nextSerial(), theirs, stop.location(), word.at()).toBuilder()
                        .meeting(new Meeting(vehicle, meeting.items(), meeting.rides()))
                        .build();
        finish(meeting.partner(), partner, Report.Status.DONE, word);
        String rider = courier ? vehicle : meeting.partner();
        if (meeting.rides() && state.crew(rider).shipments().isEmpty()) {
            movements.withdraw(rider, any -> any.type() != StopType.END, word.source());
            movements.halt(rider);
            state.put(state.whereabouts(rider).riding(courier ? meeting.partner() : vehicle));
        }
    }

    /** Finishes a stop that came to nothing, or to no more than the quantities that it carries. */
    void failed(String vehicle, Stop stop, Word word) {
        Meeting meeting = stop.meeting();
        Stop other = meeting == null ? null : counterpart(vehicle, meeting);
        if (meeting != null && other != null) {
            movements.withdraw(meeting.partner(), any -> any.id().equals(other.id()), word.source());
        }
        finish(vehicle, stop, Report.Status.FAILED, word);
    }

    /** The partner's side of a meeting, if its route still has it. */
    @Nullable
    Stop counterpart(String vehicle, Meeting meeting) {
        Meeting theirs = new Meeting(vehicle, meeting.items(), meeting.rides());
        return !state.crews.containsKey(meeting.partner())
                ? null
                : state.itinerary(meeting.partner()).stops().stream()
                        .filter(stop -> theirs.equals(stop.meeting()))
                        .findFirst()
                        .orElse(null);
    }

    /** Puts down a van's riders: those who have reached their end, or all if the van goes no further. */
    void alight(String van, Location place, Word word, boolean all) {
        for (Crew crew : List.copyOf(state.crews.values())) {
            Whereabouts whereabouts = state.whereabouts(crew.id());
            Stop end = state.itinerary(crew.id()).first();
            boolean home = end != null && end.location().equals(place);
            if (van.equals(whereabouts.ridingIn()) && (all || home)) {
                state.put(whereabouts.standing(place, true));
                state.agenda.retime(crew.id(), word.source());
                state.agenda.searchAgain();
                if (end != null && home) {
                    finish(crew.id(), end, Report.Status.DONE, word);
                }
            }
        }
    }

    private void finish(String vehicle, Stop planned, Report.Status status, Word word) {
        Stop stop = asItWent(vehicle, planned, word.at());
        Booking booking = state.bookings.stop(stop.id());
        if (booking != null && !booking.vehicle().equals(vehicle)) {
            movements.withdraw(booking.vehicle(), other -> other.id().equals(stop.id()), word.source());
        }
        moveVehicle(vehicle, stop, word);
        Crew crew = state.crew(vehicle);
        boolean done = status == Report.Status.DONE;
        Holdings after = Holdings.of(crew).after(stop);
        state.put(crew.holding(after.goods(), done ? after.shipments() : crew.shipments())
                .with(done ? crew.duty().after(crew.vehicle(), stop) : crew.duty()));
        if (stop.depot() != null) {
            moveStock(stop.depot(), Quantities.minus(stop.unloaded(), stop.loaded()));
        }
        Meeting meeting = stop.meeting();
        if (done && meeting != null && stop.type() == StopType.TAKE_OVER) {
            for (String item : meeting.items()) {
                Order order = Objects.requireNonNull(state.orders.get(item));
                state.put(order.with(order.served().carriedBy(vehicle)));
            }
        }
        Order order = stop.request() == null ? null : state.orders.get(stop.request());
        if (order != null) {
            serve(order, vehicle, stop, done, word);
        }
        state.remember(keyOf(stop.id()), word.at());
        if (stop.type() != StopType.WAIT) {
            state.journal.history.add(new FinishedStop(vehicle, stop, status, word.source(), word.actor()));
        }
        if (crew.vehicle().transfers() != null) {
            alight(vehicle, stop.location(), word, stop.type() == StopType.END);
        }
    }

    /** The stop with its real times, as far as they are known. */
    private Stop asItWent(String vehicle, Stop stop, Instant at) {
        Site known = sites.of(vehicle, stop);
        Site site = known == null ? Site.at(stop.location()) : known;
        Itinerary itinerary = state.itinerary(vehicle);
        Instant arrivedAt = itinerary.indexOf(stop.id()) == 0 ? itinerary.arrivedAt() : null;
        Whereabouts whereabouts = state.whereabouts(vehicle);
        double parking =
                whereabouts.parked() && whereabouts.place().equals(stop.location()) ? 0 : site.parkingSeconds();
        double end = Seconds.of(at);
        double free = Seconds.of(state.crew(vehicle).duty().freeAt());
        double guess = Math.max(end - site.serviceSeconds() - parking, free <= end ? free : Double.NEGATIVE_INFINITY);
        double arrival = Math.min(end, arrivedAt == null ? guess : Seconds.of(arrivedAt));
        double start = Math.min(end, Times.opening(site.windows(), arrival + parking));
        return Stops.critical(
                Stops.timed(stop, site, state.crew(vehicle).vehicle().shift(), arrival, start, end), false);
    }

    /** Puts the vehicle at the stop, unless it is known to have been elsewhere since. */
    private void moveVehicle(String vehicle, Stop stop, Word word) {
        Crew crew = state.crew(vehicle);
        Itinerary itinerary = state.itinerary(vehicle);
        Whereabouts whereabouts = state.whereabouts(vehicle);
        boolean first = itinerary.indexOf(stop.id()) == 0;
        boolean overtaken = word.at().isBefore(crew.duty().freeAt())
                || (!first && itinerary.arrivedAt() != null && word.at().isBefore(itinerary.arrivedAt()));
        if (!overtaken && (first || crew.inService())) {
            double meters = whereabouts.ridingIn() != null
                    ? 0
                    : state.conditions.ways(vehicle).meters(whereabouts.place(), stop.location());
            boolean parked = stop.type() == StopType.BREAK ? whereabouts.parked() : stop.type() != StopType.WAIT;
            Track track = word.source().equals("gps")
                    ? whereabouts.track()
                    : whereabouts.track().finished(stop.location(), Seconds.of(word.at()));
            state.put(crew.with(crew.duty().drove(Double.isFinite(meters) ? meters : 0, word.at())));
            state.put(whereabouts.standing(stop.location(), parked).tracked(track, whereabouts.stale()));
            state.put(itinerary.arrived(null).leaving(state.now));
        } else if (first) {
            state.put(whereabouts.standing(whereabouts.place(), whereabouts.parked()));
            state.put(itinerary.arrived(null).leaving(state.now));
        }
        movements.strike(vehicle, other -> other.id().equals(stop.id()), word.source());
        movements.resume(vehicle, word.at());
    }

    private void moveStock(String depot, Map<String, Long> change) {
        Stock stock = state.stocks.get(depot);
        Crew stranded = sites.vehicleBehind(depot);
        if (stock != null) {
            state.put(stock.plus(change));
        } else if (stranded != null) {
            state.put(stranded.holding(
                    Quantities.beyond(Quantities.plus(stranded.load(), change), Map.of()), stranded.shipments()));
        } else {
            return;
        }
        for (String vehicle : state.crews.keySet()) {
            if (state.itinerary(vehicle).commitments().stream().anyMatch(stop -> depot.equals(stop.depot()))) {
                state.agenda.retime(vehicle, "report");
            }
        }
    }

    private void serve(Order before, String vehicle, Stop stop, boolean done, Word word) {
        Served served = before.served().after(vehicle, stop, done ? null : Times.plus(word.at(), RETRY_SECONDS));
        if (done && stop.type() == StopType.PICKUP) {
            Crew holder = served.carrier() == null ? null : state.crews.get(served.carrier());
            if (holder != null) {
                state.put(holder.holding(
                        holder.load(),
                        holder.shipments().stream()
                                .filter(item -> !item.equals(before.id()))
                                .toList()));
            }
            served = served.carriedBy(vehicle);
        } else if (done) {
            served = served.carriedBy(null);
        }
        Order order = before.with(served);
        state.agenda.place(order.id());
        boolean over = done && (stop.type() == StopType.DROPOFF || order.supplied());
        for (Booking booking : state.bookings.of(order.id())) {
            boolean elsewhere =
                    !booking.vehicle().equals(vehicle) || booking.stop().type() == stop.type();
            if (over || (done && stop.type() == StopType.PICKUP && elsewhere)) {
                movements.withdraw(
                        booking.vehicle(),
                        other -> other.id().equals(booking.stop().id()),
                        word.source());
            } else {
                state.agenda.retime(booking.vehicle(), word.source());
            }
        }
        if (over) {
            state.finish(order, RequestState.Status.DONE);
        } else {
            state.put(order);
        }
    }
}
