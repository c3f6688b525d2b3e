package dev.sortie.solver.transfers;

import dev.sortie.model.Break;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.triage.Tiers;
import dev.sortie.travel.Legs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a solution into a {@link TransferPlan}. Only shipments can be moved there; visits, load stops and breaks stay
 * where they are.
 */
final class TransferPlanReader {

    private final Evaluator evaluator;
    private final AbsenceCosts absences;
    private final Problem problem;
    private final Map<Location, Integer> places = new LinkedHashMap<>();
    private final List<String> units;
    private final Map<String, TransferRoute> routes = new LinkedHashMap<>();
    private final Map<String, TransferShipment> shipments = new LinkedHashMap<>();
    private final Map<String, HandOver> handOvers = new HashMap<>();

    private TransferPlanReader(Evaluator evaluator) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        absences = new AbsenceCosts(evaluator);
        Set<String> limited = new TreeSet<>();
        for (Start start : problem.starts()) {
            limited.addAll(start.vehicle().capacity().keySet());
            limited.addAll(start.vehicle().costs().perLoadKm().keySet());
        }
        units = List.copyOf(limited);
    }

    /** Reads a solution that may be out of date. Stops and meetings that are no longer valid are left out. */
    static TransferPlan read(Evaluator evaluator, Solution solution) {
        return new TransferPlanReader(evaluator).plan(solution);
    }

    private TransferPlan plan(Solution solution) {
        addRoutes();
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Shipment work) {
                addShipment(demand, work);
            }
        }
        routes.values().stream().filter(route -> route.van).forEach(route -> fill(route, solution));
        routes.values().stream().filter(route -> !route.van).forEach(route -> fill(route, solution));
        dropBrokenShipments();
        return new TransferPlan(
                problem,
                List.copyOf(routes.values()),
                List.copyOf(shipments.values()),
                new TransferTiming(evaluator, units.size()));
    }

    private void addRoutes() {
        problem.operation().depots().forEach(depot -> place(depot.location()));
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Shipment work) {
                place(work.pickup().location());
                place(work.dropoff().location());
            } else {
                place(((Work.Need) demand.request().work()).site().location());
            }
        }
        for (Start start : problem.starts()) {
            place(start.location());
            place(problem.endOf(start));
        }
        List<Location> all = List.copyOf(places.keySet());
        Map<String, Legs> legs = new HashMap<>();
        Start previous = null;
        for (Start start : problem.starts()) {
            Map<String, Double> carried = sizeOf(start.load(), Map.of());
            start.shipments().forEach((item, size) -> {
                if (evaluator.demand(item) == null) {
                    Goods.addSize(carried, size, 1);
                }
            });
            TransferRoute route = new TransferRoute(
                    routes.size(),
                    start,
                    legs.computeIfAbsent(
                            start.vehicle().profile(),
                            profile -> problem.travel().legs(profile, all)),
                    TransferStop.instant(
                            Task.of(StopType.WAIT, start.id()), place(start.location()), vector(carried, 1, 0)),
                    place(problem.endOf(start)),
                    vector(problem.capacityOf(start), 1, Double.POSITIVE_INFINITY),
                    vector(start.vehicle().costs().perLoadKm(), 1, 0));
            route.twin = previous != null && previous.isLike(start);
            routes.put(start.id(), route);
            previous = start;
        }
    }

    private void addShipment(Demand demand, Work.Shipment work) {
        Request request = demand.request();
        Start holder = evaluator.carrierOf(demand.id());
        TransferRoute carrier = holder == null ? null : routes.get(holder.id());
        TransferStop pickup = holder != null
                ? null
                : stop(Task.of(StopType.PICKUP, demand.id()), request, work.pickup(), vector(work.size(), 1, 0));
        TransferStop dropoff =
                stop(Task.of(StopType.DROPOFF, demand.id()), request, work.dropoff(), vector(work.size(), -1, 0));
        double penalty = holder != null ? absences.onBoard() : absences.of(demand);
        Double price = holder == null && request.pinnedTo() == null ? request.carrierPrice() : null;
        boolean outsourced =
                price != null && (price < penalty || evaluator.tiers().of(demand) != Tiers.NONE);
        double absence = price != null && outsourced ? price : penalty;
        TransferShipment shipment = new TransferShipment(demand, pickup, dropoff, carrier, absence, outsourced);
        dropoff.shipment = shipment;
        dropoff.commitment = holder != null;
        shipment.first().shipment = shipment;
        if (carrier != null) {
            carrier.carried.add(shipment);
        }
        routes.values().forEach(route -> shipment.allowed.set(route.index, demand.allows(route.start.vehicle())));
        shipments.put(demand.id(), shipment);
    }

    private void fill(TransferRoute route, Solution solution) {
        List<TransferStop> stops = new ArrayList<>();
        TransferStop standing = route.origin;
        int breaks = 0;
        for (Task task : solution.tasksOf(route.start.id())) {
            Meeting meeting = task.meeting();
            if (meeting != null) {
                meet(route, standing, meeting, stops);
            } else if (task.type() == StopType.BREAK) {
                addBreak(route, breaks++, stops);
            } else {
                TransferStop stop = stop(task);
                if (stop != null) {
                    stops.add(stop);
                    standing = stop;
                }
            }
        }
        while (breaks < route.start.breaks().size()) {
            addBreak(route, breaks++, stops);
        }
        route.stops = stops.toArray(new TransferStop[0]);
    }

    private void meet(TransferRoute route, TransferStop standing, Meeting meeting, List<TransferStop> stops) {
        TransferRoute partner = routes.get(meeting.partner());
        for (String item : meeting.items()) {
            TransferShipment shipment = shipments.get(item);
            HandOver handOver = handOvers.get(item);
            if (partner != null && route.van && partner.courier) {
                long riders = handOvers.values().stream()
                        .filter(other -> other.van() == route && other.seat() && other.courier() != partner)
                        .map(HandOver::courier)
                        .distinct()
                        .count();
                boolean seat = meeting.rides()
                        && riders < route.seats
                        && route.end != TransferStop.NOWHERE
                        && route.end == partner.end;
                handOvers.put(item, new HandOver(partner, route, standing, seat));
            } else if (shipment != null && handOver != null && handOver.courier() == route) {
                stops.add(shipment.handOverStop(handOver));
            }
        }
    }

    private void addBreak(TransferRoute route, int index, List<TransferStop> stops) {
        if (index < route.start.breaks().size()) {
            Break owed = route.start.breaks().get(index);
            Instant latest = owed.to().isBefore(route.start.readyAt()) ? route.start.readyAt() : owed.to();
            TransferStop rest = new TransferStop(
                    Task.of(StopType.BREAK, Integer.toString(index)),
                    TransferStop.NOWHERE,
                    List.of(new Window(owed.from(), latest)),
                    null,
                    owed.seconds(),
                    0,
                    new double[units.size()]);
            rest.breakDue = Seconds.of(owed.to());
            stops.add(rest);
        }
    }

    private @Nullable TransferStop stop(Task task) {
        double[] load = vector(sizeOf(task.loaded(), task.unloaded()), 1, 0);
        if (task.type() == StopType.LOAD) {
            return problem.operation().depots().stream()
                    .filter(depot -> depot.id().equals(task.subject()))
                    .map(depot -> new TransferStop(
                            task, place(depot.location()), depot.windows(), null, depot.serviceSeconds(), 0, load))
                    .findFirst()
                    .orElse(null);
        }
        Demand demand = evaluator.demand(task.subject());
        Site site = demand == null ? null : task.siteIn(demand.request().work());
        TransferShipment shipment = shipments.get(task.subject());
        if (demand == null || site == null) {
            return null;
        }
        if (shipment == null) {
            return stop(task, demand.request(), site, load);
        }
        return task.type() == StopType.PICKUP ? shipment.pickup : shipment.dropoff;
    }

    private TransferStop stop(Task task, Request request, Site site, double[] load) {
        TransferStop stop = new TransferStop(
                task,
                place(site.location()),
                site.windows(),
                site.deadline(),
                site.serviceSeconds(),
                site.parkingSeconds(),
                load);
        stop.request = request;
        stop.urgency =
                task.type() == StopType.PICKUP ? null : evaluator.urgency().of(request.id());
        stop.latePerSecond = problem.operation().priority(request.priority()).latePerHour() / 3600;
        return stop;
    }

    /**
     * Removes each stop that is not part of a complete journey from pickup to drop-off, such as a hand-over that has
     * already happened. It repeats, since other shipments may have changed hands at a removed stop.
     */
    private void dropBrokenShipments() {
        boolean dropped = true;
        while (dropped) {
            dropped = false;
            Set<TransferShipment> delivered = new HashSet<>();
            Map<TransferStop, List<TransferShipment>> handedAt = new HashMap<>();
            List<TransferRoute> vansLast = new ArrayList<>(routes.values());
            vansLast.sort(Comparator.comparing(route -> route.van));
            for (TransferRoute route : vansLast) {
                dropped |= retain(route, possibleStops(route, handedAt, delivered)::contains);
            }
            for (TransferRoute route : vansLast) {
                dropped |= retain(route, stop -> stop.shipment == null || delivered.contains(stop.shipment));
            }
        }
    }

    /**
     * Returns the stops of a route that are consistent with what is on board. Shipments that it hands over are added to
     * {@code handedAt}, and those that it drops off to {@code delivered}.
     */
    private static Set<TransferStop> possibleStops(
            TransferRoute route, Map<TransferStop, List<TransferShipment>> handedAt, Set<TransferShipment> delivered) {
        Set<TransferStop> possible = new HashSet<>();
        Set<TransferShipment> aboard = new HashSet<>(route.carried);
        aboard.addAll(handedAt.getOrDefault(route.origin, List.of()));
        for (TransferStop stop : route.stops) {
            TransferShipment shipment = stop.shipment;
            if (shipment != null) {
                boolean allowed = shipment.carrier == route || shipment.allowed.get(route.index);
                if (!allowed || !(stop == shipment.pickup ? aboard.add(shipment) : aboard.remove(shipment))) {
                    continue;
                }
                HandOver handOver = stop.handOver;
                if (handOver != null) {
                    handedAt.computeIfAbsent(handOver.host(), host -> new ArrayList<>())
                            .add(shipment);
                } else if (stop == shipment.dropoff) {
                    delivered.add(shipment);
                }
            }
            possible.add(stop);
            aboard.addAll(handedAt.getOrDefault(stop, List.of()));
        }
        return possible;
    }

    /** Keeps only the stops that pass a test, and returns whether any was removed. */
    private static boolean retain(TransferRoute route, Predicate<TransferStop> kept) {
        int before = route.stops.length;
        route.stops = Arrays.stream(route.stops).filter(kept).toArray(TransferStop[]::new);
        return route.stops.length < before;
    }

    private Map<String, Double> sizeOf(Map<String, Long> added, Map<String, Long> removed) {
        Map<String, Double> size = Goods.size(problem.operation(), added);
        Goods.addSize(size, Goods.size(problem.operation(), removed), -1);
        return size;
    }

    private double[] vector(Map<String, Double> byUnit, int sign, double unlisted) {
        double[] vector = new double[units.size()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = sign * byUnit.getOrDefault(units.get(i), unlisted);
        }
        return vector;
    }

    private int place(@Nullable Location location) {
        return location == null ? TransferStop.NOWHERE : places.computeIfAbsent(location, added -> places.size());
    }
}
