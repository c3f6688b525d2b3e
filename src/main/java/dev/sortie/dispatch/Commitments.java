package dev.sortie.dispatch;

import dev.sortie.model.Depot;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a vehicle's critical stop true to the facts: its quantities, its times, and whether it can be kept at all. */
final class Commitments {
    private final State state;
    private final Sites sites;
    private final Movements movements;

    Commitments(State state) {
        this.state = state;
        sites = new Sites(state);
        movements = new Movements(state);
    }

    void review(String vehicle, String cause) {
        Stop lost = amend(vehicle);
        while (lost != null) {
            String id = lost.id();
            movements.withdraw(vehicle, stop -> stop.id().equals(id), cause);
            state.agenda.searchAgain();
            lost = amend(vehicle);
        }
    }

    /**
     * Folds a load into the one just before it, if a vehicle is still on its way to that one: a depot is stopped at once.
     * Answers with the solution that is left.
     */
    Solution foldLoads(Solution solution, String cause) {
        Map<String, List<Task>> routes = new LinkedHashMap<>(solution.routes());
        solution.routes().forEach((vehicle, tasks) -> {
            Itinerary itinerary = state.itinerary(vehicle);
            Task task = tasks.isEmpty() ? null : tasks.get(0);
            if (task != null && task.type() == StopType.LOAD && task.subject().equals(depotAhead(itinerary))) {
                List<Stop> stops = new ArrayList<>(itinerary.stops());
                Stop ahead = stops.get(0);
                Map<String, Long> on = Quantities.plus(ahead.loaded(), task.loaded());
                Map<String, Long> off = Quantities.plus(ahead.unloaded(), task.unloaded());
                stops.set(0, Stops.moving(ahead, Quantities.beyond(off, on), Quantities.beyond(on, off)));
                state.put(itinerary.with(stops, 1));
                state.agenda.retime(vehicle, cause);
                routes.put(vehicle, tasks.subList(1, tasks.size()));
            }
        });
        return new Solution(routes, solution.outsourced());
    }

    /** The depot of a critical load stop that the vehicle has not reached yet; null if it has no such stop. */
    private @Nullable String depotAhead(Itinerary itinerary) {
        Stop first = itinerary.first();
        return first != null
                        && itinerary.fixed() == 1
                        && itinerary.arrivedAt() == null
                        && first.arrival().isAfter(state.now)
                ? first.depot()
                : null;
    }

    /** Brings the commitments up to date, or answers with the first that cannot be kept. */
    private @Nullable Stop amend(String vehicle) {
        Itinerary itinerary = state.itinerary(vehicle);
        Whereabouts whereabouts = state.whereabouts(vehicle);
        Underway leg = whereabouts.leg();
        if (itinerary.fixed() == 0 || leg == null) {
            return null;
        }
        Crew crew = state.crew(vehicle);
        Ways ways = state.conditions.ways(vehicle);
        List<Stop> stops = new ArrayList<>(itinerary.stops());
        Holdings holdings = Holdings.of(crew);
        Instant arrivedAt = itinerary.arrivedAt();
        for (int i = 0; i < itinerary.fixed(); i++) {
            Stop stop = stops.get(i);
            Site site = sites.of(vehicle, stop);
            Stop kept = site == null || !site.location().equals(stop.location()) ? null : keep(crew, holdings, stop);
            Stop previous = i == 0 ? null : stops.get(i - 1);
            double arrival = previous != null
                    ? ways.arrival(previous.location(), stop.location(), Seconds.of(previous.departure()))
                    : arrivedAt != null ? Seconds.of(arrivedAt) : ways.arrival(leg);
            if (site == null || kept == null || Double.isInfinite(arrival)) {
                return stop;
            }
            boolean parked = previous != null
                    ? previous.location().equals(stop.location())
                    : whereabouts.parked() && whereabouts.place().equals(stop.location());
            stops.set(i, time(kept, site, crew.vehicle().shift(), arrival, parked, i > 0 || arrivedAt != null));
            holdings = holdings.after(kept);
        }
        state.put(itinerary.with(stops, itinerary.fixed()));
        return null;
    }

    /** A stop that should long be over, with no word that the vehicle has even arrived, is taken to lie still ahead. */
    private Stop time(Stop stop, Site site, Window shift, double arrival, boolean parked, boolean certain) {
        double now = Seconds.of(state.now);
        double start = Times.opening(site.windows(), arrival + (parked ? 0 : site.parkingSeconds()));
        double end = start + site.serviceSeconds();
        if (!certain && now > end + state.operation().tracking().driftSeconds()) {
            return time(stop, site, shift, now, parked, true);
        }
        return Stops.timed(stop, site, shift, arrival, start, Math.max(end, now));
    }

    /** The stop as it can now be served; null if there is nothing left to do there, or not for this vehicle. */
    private @Nullable Stop keep(Crew crew, Holdings holdings, Stop stop) {
        Order order = stop.request() == null ? null : state.orders.get(stop.request());
        if (order == null) {
            return stop.depot() == null ? stop : load(crew, holdings, stop, stop.depot());
        }
        Request request = order.request();
        Stop described = stop.toBuilder().details(request.details()).build();
        if (stop.type() == StopType.DROPOFF) {
            return holdings.shipments().contains(order.id()) ? described : null;
        }
        boolean stranded = sites.strandedIn(order) != null;
        boolean pinnedAway =
                !stranded && request.pinnedTo() != null && !request.pinnedTo().equals(crew.id());
        if (pinnedAway || !crew.vehicle().skills().containsAll(request.skills())) {
            return null;
        }
        if (!(request.work() instanceof Work.Need need)) {
            boolean waiting = stranded || order.served().carrier() == null;
            return waiting && holdings.after(stop).excess(state, crew.vehicle(), holdings) == null ? described : null;
        }
        Map<String, Long> deliver =
                Quantities.beyond(need.deliver(), order.served().delivered());
        Map<String, Long> collect =
                Quantities.beyond(need.collect(), order.served().collected());
        for (Booking other : state.bookings.of(order.id())) {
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
        Stop fitted = holdings.fit(state, crew.vehicle(), wanted);
        return need.units() > 0 && movesNothing(fitted) ? null : fitted;
    }

    private @Nullable Stop load(Crew crew, Holdings holdings, Stop stop, String depotId) {
        Depot depot = sites.depot(depotId);
        Map<String, Long> stock = depot == null ? null : depot.stock();
        Map<String, Long> loaded = stop.loaded();
        if (stock != null) {
            for (String other : state.crews.keySet()) {
                for (Stop theirs : state.itinerary(other).commitments()) {
                    if (depotId.equals(theirs.depot()) && !theirs.id().equals(stop.id())) {
                        stock = Quantities.beyond(stock, theirs.loaded());
                    }
                }
            }
            loaded = Quantities.within(loaded, stock);
        }
        Stop fitted = holdings.fit(state, crew.vehicle(), Stops.moving(stop, stop.unloaded(), loaded));
        return movesNothing(fitted) && !movesNothing(stop) ? null : fitted;
    }

    private static boolean movesNothing(Stop stop) {
        return stop.unloaded().isEmpty() && stop.loaded().isEmpty();
    }
}
