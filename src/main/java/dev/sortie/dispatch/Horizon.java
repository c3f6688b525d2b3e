package dev.sortie.dispatch;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.travel.Underway;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts the live state at the horizon: what lies beyond each vehicle's commitments is a problem for the solver. */
final class Horizon {
    /** What a stale vehicle is charged for each new stop: as much as an hour's driving at the default rate. */
    private static final double RELUCTANCE = 60;

    private final State state;
    private final Sites sites;
    private final Movements movements;

    Horizon(State state) {
        this.state = state;
        sites = new Sites(state);
        movements = new Movements(state);
    }

    /** The open part of the plan, with the open stops of the present routes as its published solution. */
    Problem problem(Scope scope) {
        List<Depot> stranded = sites.stranded();
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>();
        state.stocks.forEach((depot, held) -> stock.put(depot, held.goods()));
        stranded.forEach(depot -> stock.put(depot.id(), Objects.requireNonNull(depot.stock())));
        List<Start> starts = new ArrayList<>();
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        Map<String, List<Stop>> committed = new HashMap<>();
        Map<String, Integer> riders = riders();
        for (Crew crew : scope.crews()) {
            if (!crew.inService() || state.whereabouts(crew.id()).ridingIn() != null) {
                continue;
            }
            Itinerary itinerary = state.itinerary(crew.id());
            starts.add(start(crew, itinerary, vehicle(crew, stranded, riders.getOrDefault(crew.id(), 0))));
            routes.put(crew.id(), tasks(itinerary));
            for (Stop stop : itinerary.commitments()) {
                if (stop.request() != null) {
                    committed
                            .computeIfAbsent(stop.request(), request -> new ArrayList<>())
                            .add(stop);
                } else if (stop.depot() != null) {
                    stock.computeIfPresent(stop.depot(), (depot, goods) -> Quantities.beyond(goods, stop.loaded()));
                }
            }
        }
        List<Demand> demands = new ArrayList<>(scope.orders().size());
        Set<String> outsourced = new LinkedHashSet<>();
        for (Order order : scope.orders()) {
            Demand demand = demand(order, committed.getOrDefault(order.id(), List.of()));
            if (demand != null) {
                demands.add(demand);
                if (order.verdict().outsourced()) {
                    outsourced.add(order.id());
                }
            }
        }
        Operation operation = state.conditions.operation();
        if (!stranded.isEmpty()) {
            operation = operation.withDepots(Stream.concat(operation.depots().stream(), stranded.stream())
                    .toList());
        }
        return new Problem(
                operation,
                state.now,
                starts,
                demands,
                stock,
                state.conditions.travel(),
                new Solution(routes, outsourced));
    }

    /** How many couriers each van carries. */
    Map<String, Integer> riders() {
        Map<String, Integer> riders = new HashMap<>();
        for (String vehicle : state.crews.keySet()) {
            String van = state.whereabouts(vehicle).ridingIn();
            if (van != null) {
                riders.merge(van, 1, Integer::sum);
            }
        }
        return riders;
    }

    static List<Task> tasks(Itinerary itinerary) {
        List<Task> tasks = new ArrayList<>();
        int breaks = 0;
        for (Stop stop : itinerary.open()) {
            String subject = switch (stop.type()) {
                case VISIT, PICKUP, DROPOFF -> stop.request();
                case LOAD -> stop.depot();
                case BREAK -> Integer.toString(breaks++);
                case HAND_OVER, TAKE_OVER -> itinerary.venues().getOrDefault(stop.id(), "");
                case WAIT, END -> null;
            };
            if (subject != null) {
                tasks.add(new Task(stop.type(), subject, stop.unloaded(), stop.loaded(), stop.meeting()));
            }
        }
        return tasks;
    }

    /** A vehicle as the solver is to see it: at its own pace, free to fetch stranded goods, with its free seats. */
    private Vehicle vehicle(Crew crew, List<Depot> stranded, int riders) {
        Vehicle vehicle = crew.vehicle();
        VehicleBuilder seen = vehicle.toBuilder().profile(state.conditions.profileOf(crew.id()));
        if (!stranded.isEmpty()) {
            seen.loadsAt(Stream.concat(
                            vehicle.loadingDepots().stream(), stranded.stream().map(Depot::id))
                    .toList());
        }
        Vehicle.Transfers transfers = vehicle.transfers();
        if (transfers != null) {
            seen.transfers(new Vehicle.Transfers(transfers.role(), Math.max(0, transfers.seats() - riders)));
        }
        return seen.build();
    }

    private Start start(Crew crew, Itinerary itinerary, Vehicle vehicle) {
        Whereabouts whereabouts = state.whereabouts(crew.id());
        Underway leg = whereabouts.leg();
        Duty duty = crew.duty();
        Holdings holdings = Holdings.of(crew);
        Location place = whereabouts.place();
        boolean parked = whereabouts.parked();
        Instant ready = Times.plus(state.now, state.operation().noticeSeconds());
        if (itinerary.fixed() > 0) {
            for (Stop stop : itinerary.commitments()) {
                duty = duty.drove(state.conditions.ways(crew.id()).meters(place, stop.location()), stop.departure());
                duty = duty.after(vehicle, stop);
                holdings = holdings.after(stop);
                parked = stop.type() != StopType.BREAK || parked;
                place = stop.location();
                ready = stop.departure();
            }
        } else if (leg != null) {
            Movements.Halt halt = movements.haltOf(crew.id(), leg);
            duty = duty.drove(halt.meters(), halt.at());
            parked &= halt.place().equals(place);
            place = halt.place();
            ready = halt.at();
        } else {
            ready = itinerary.stops().isEmpty()
                    ? ready
                    : Times.earlier(ready, itinerary.route().departure());
            duty = duty.idledUntil(vehicle, state.now);
        }
        ready = Times.later(
                Times.later(Times.later(ready, state.now), duty.freeAt()),
                vehicle.shift().from());
        return new Start(
                vehicle,
                place,
                ready,
                parked,
                holdings.goods(),
                holdings.sizes(state),
                duty.trips(),
                duty.meters(),
                duty.used(),
                duty.paidFrom(),
                duty.owed(vehicle),
                whereabouts.stale() ? RELUCTANCE : 0);
    }

    /** What is left of a request once these stops are done; null if nothing is. */
    private @Nullable Demand demand(Order order, List<Stop> committed) {
        Request request = order.request();
        Served served = order.served();
        Set<String> declinedBy = Set.copyOf(served.declinedBy());
        long units = request.work() instanceof Work.Need need ? need.units() : 0;
        if (committed.isEmpty() && !served.begun() && served.retryAt() == null) {
            return new Demand(request, units, declinedBy);
        }
        Map<String, Long> delivered = served.delivered();
        Map<String, Long> collected = served.collected();
        for (Stop stop : committed) {
            delivered = Quantities.plus(delivered, stop.unloaded());
            collected = Quantities.plus(collected, stop.loaded());
        }
        Work work = sites.work(order);
        if (work instanceof Work.Need need) {
            Work.Need rest = new Work.Need(
                    Sites.afterPause(need.site(), order),
                    Quantities.beyond(need.deliver(), delivered),
                    Quantities.beyond(need.collect(), collected),
                    need.splittable());
            if (rest.units() == 0 && !committed.isEmpty()) {
                return null;
            }
            work = rest;
        } else if (work instanceof Work.Shipment shipment) {
            if (committed.stream().anyMatch(stop -> stop.type() == StopType.DROPOFF)) {
                return null;
            }
            work = new Work.Shipment(
                    shipment.size(),
                    Sites.afterPause(shipment.pickup(), order),
                    Sites.afterPause(shipment.dropoff(), order));
        }
        Double price = committed.isEmpty() && !served.begun() ? request.carrierPrice() : null;
        String pin = sites.strandedIn(order) == null ? request.pinnedTo() : null;
        Request rest =
                new Request(request.id(), work, request.priority(), request.skills(), price, pin, request.details());
        return new Demand(rest, units, declinedBy, delivered);
    }
}
