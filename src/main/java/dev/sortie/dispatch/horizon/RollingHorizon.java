package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.progress.NextShift;
import dev.sortie.dispatch.progress.OnBoard;
import dev.sortie.dispatch.progress.Overdue;
import dev.sortie.dispatch.progress.Sites;
import dev.sortie.dispatch.progress.VehicleDepots;
import dev.sortie.dispatch.records.Duty;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Served;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Anchor;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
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
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.travel.Underway;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** States the open part of the plan as a problem for the solver. Each vehicle starts that problem at its critical stop,
 * with the time and the load that it will have there, and each request asks only for what is left after those stops. */
final class RollingHorizon {
    /** What a stale vehicle is charged for each new stop: as much as an hour's driving at the default rate. */
    private static final double STALE_COST_PER_STOP = 60;

    /** What a vehicle is charged for each stop, for each hour beyond {@code holdSeconds} by which it is assumed to be late. */
    private static final double OVERDUE_COST_PER_HOUR = 60;

    private final DispatchState state;
    private final Sites sites;
    private final Movements movements;

    RollingHorizon(DispatchState state) {
        this.state = state;
        sites = new Sites(state);
        movements = new Movements(state);
    }

    /** The open part of the plan, with the open stops of the present routes as its published solution. */
    Problem problem(ReplanScope scope) {
        return problem(scope, Fetches.planned(state, false));
    }

    /** The same, with other goods set aside on the vehicles that stand. */
    Problem problem(ReplanScope scope, Fetches fetches) {
        List<Depot> stranded = sites.stranded();
        List<Depot> vehicleDepots = new ArrayList<>(stranded);
        fetches.byVehicle()
                .forEach((vehicle, reserved) ->
                        vehicleDepots.add(new VehicleDepots(state).asDepot(state.vehicle(vehicle), reserved.goods())));
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>();
        state.stocks.forEach((depot, held) -> stock.put(depot, scope.share(state, held)));
        vehicleDepots.forEach(depot -> stock.put(depot.id(), Objects.requireNonNull(depot.stock())));
        List<Start> starts = new ArrayList<>();
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        Map<String, List<Stop>> committed = new HashMap<>();
        Set<String> stayOnBoard = new HashSet<>();
        Map<String, Integer> riders = riders();
        for (FleetVehicle fleetVehicle : scope.vehicles()) {
            if (!fleetVehicle.inService() || state.location(fleetVehicle.id()).ridingIn() != null) {
                continue;
            }
            LiveRoute liveRoute = state.route(fleetVehicle.id());
            // A vehicle that waits for others to fetch from it does not fetch from them, or each could wait for the
            // other.
            boolean waits = !fetches.offered() && fetches.byVehicle().containsKey(fleetVehicle.id());
            StuckRoutes stuckRoutes = new StuckRoutes(state);
            boolean stated = stuckRoutes.attempt(fleetVehicle.id(), () -> {
                Vehicle vehicle = vehicle(
                        fleetVehicle, waits ? stranded : vehicleDepots, riders.getOrDefault(fleetVehicle.id(), 0));
                starts.add(withinShift(start(fleetVehicle, liveRoute, vehicle, fetches), stayOnBoard));
                routes.put(fleetVehicle.id(), tasks(liveRoute));
            });
            if (!stated) {
                stayOnBoard.addAll(fleetVehicle.shipments());
                liveRoute.commitments().stream()
                        .filter(stop -> stop.type() == StopType.PICKUP)
                        .forEach(stop -> stayOnBoard.add(stop.request()));
            }
            for (Stop stop : liveRoute.commitments()) {
                if (stop.request() != null) {
                    committed
                            .computeIfAbsent(stop.request(), request -> new ArrayList<>())
                            .add(stop);
                } else if (stop.depot() != null) {
                    stock.computeIfPresent(stop.depot(), (depot, goods) -> Quantities.beyond(goods, stop.loaded()));
                }
            }
        }
        if (starts.isEmpty()) {
            new StuckRoutes(state).rethrow();
        }
        List<Demand> demands = new ArrayList<>(scope.requests().size());
        Set<String> outsourced = new LinkedHashSet<>();
        for (OpenRequest openRequest : scope.requests()) {
            Demand demand = stayOnBoard.contains(openRequest.id())
                    ? null
                    : demand(openRequest, committed.getOrDefault(openRequest.id(), List.of()));
            if (demand != null) {
                demands.add(demand);
                if (openRequest.verdict().outsourced()) {
                    outsourced.add(openRequest.id());
                }
            }
        }
        Operation operation = state.conditions.operation();
        if (!vehicleDepots.isEmpty() || !state.depotPauses.isEmpty()) {
            operation = operation.withDepots(Stream.concat(
                            operation.depots().stream().map(depot -> Objects.requireNonNull(sites.depot(depot.id()))),
                            vehicleDepots.stream())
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

    /** Leaves for the next shift the way to the vehicle's end and the drop-offs that cannot be had in this one. */
    private Start withinShift(Start start, Set<String> stayOnBoard) {
        NextShift nextShift = new NextShift(state);
        for (String item : start.shipments().keySet()) {
            OpenRequest openRequest = Objects.requireNonNull(state.requests.get(item));
            if (openRequest.request().work() instanceof Work.Shipment shipment
                    && nextShift.holdsDropoff(start, Sites.afterPause(shipment.dropoff(), openRequest))) {
                stayOnBoard.add(item);
            }
        }
        Anchor end = start.vehicle().end();
        return end != null
                        && !state.travelChanges.isEmpty()
                        && nextShift.holds(start, Site.at(state.operation().locate(end)))
                ? start.withVehicle(start.vehicle().toBuilder().end(null).build())
                : start;
    }

    /** How many couriers each van carries. */
    Map<String, Integer> riders() {
        Map<String, Integer> riders = new HashMap<>();
        for (String vehicle : state.vehicles.keySet()) {
            String van = state.location(vehicle).ridingIn();
            if (van != null) {
                riders.merge(van, 1, Integer::sum);
            }
        }
        return riders;
    }

    static List<Task> tasks(LiveRoute liveRoute) {
        List<Task> tasks = new ArrayList<>();
        int breaks = 0;
        for (Stop stop : liveRoute.open()) {
            String subject = switch (stop.type()) {
                case VISIT, PICKUP, DROPOFF -> stop.request();
                case LOAD -> stop.depot();
                case BREAK -> Integer.toString(breaks++);
                case HAND_OVER, TAKE_OVER -> liveRoute.venues().getOrDefault(stop.id(), "");
                case WAIT, END -> null;
            };
            if (subject != null) {
                tasks.add(new Task(stop.type(), subject, stop.unloaded(), stop.loaded(), stop.meeting()));
            }
        }
        return tasks;
    }

    /** A vehicle as the solver is to see it: at its own pace, free to fetch stranded goods, with its free seats. */
    private Vehicle vehicle(FleetVehicle fleetVehicle, List<Depot> stranded, int riders) {
        Vehicle vehicle = fleetVehicle.vehicle();
        VehicleBuilder seen = vehicle.toBuilder().profile(state.conditions.profileOf(fleetVehicle.id()));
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

    private Start start(FleetVehicle fleetVehicle, LiveRoute liveRoute, Vehicle vehicle, Fetches fetches) {
        VehicleLocation location = state.location(fleetVehicle.id());
        Underway leg = location.leg();
        Duty duty = fleetVehicle.duty();
        OnBoard onBoard = OnBoard.of(fleetVehicle);
        Location place = location.place();
        boolean parked = location.parked();
        Instant ready = Times.plus(state.now, state.operation().noticeSeconds());
        if (liveRoute.fixed() > 0) {
            for (Stop stop : liveRoute.commitments()) {
                duty = duty.drove(
                        state.conditions.ways(fleetVehicle.id()).meters(place, stop.location()), stop.departure());
                duty = duty.after(vehicle, stop);
                onBoard = onBoard.after(stop);
                parked = stop.type() != StopType.BREAK || parked;
                place = stop.location();
                ready = stop.departure();
            }
            ready = Times.plus(ready, new Overdue(state).allowance(fleetVehicle.id()));
        } else if (leg != null) {
            Movements.Halt halt = movements.haltOf(fleetVehicle.id(), leg);
            duty = duty.drove(halt.meters(), halt.at());
            parked &= halt.place().equals(place);
            place = halt.place();
            ready = halt.at();
        } else {
            ready = liveRoute.stops().isEmpty()
                    ? ready
                    : Times.earlier(ready, liveRoute.route().departure());
            duty = duty.idledUntil(vehicle, state.now);
        }
        Fetches.Reserved reserved = fetches.byVehicle().get(fleetVehicle.id());
        if (reserved != null) {
            onBoard = new OnBoard(Quantities.beyond(onBoard.goods(), reserved.goods()), onBoard.shipments());
            if (!fetches.offered()) {
                ready = Times.later(ready, reserved.until());
                vehicle = withoutRoomFor(vehicle, reserved.goods());
            }
        } else if (new VehicleDepots(state).stopped(fleetVehicle)) {
            onBoard = new OnBoard(Map.of(), List.of());
        }
        ready = Times.later(
                Times.later(Times.later(ready, state.now), duty.freeAt()),
                vehicle.shift().from());
        return new Start(
                vehicle,
                place,
                ready,
                parked,
                onBoard.goods(),
                onBoard.sizes(state),
                duty.trips(),
                duty.meters(),
                duty.used(),
                duty.paidFrom(),
                duty.owed(vehicle),
                (location.stale() ? STALE_COST_PER_STOP : 0)
                        + OVERDUE_COST_PER_HOUR
                                * Math.max(
                                        0,
                                        new Overdue(state).delay(fleetVehicle.id())
                                                - state.operation().longestWait())
                                / 3600,
                duty.counts());
    }

    /** Goods that are set aside keep their room until they have really been fetched. */
    private Vehicle withoutRoomFor(Vehicle vehicle, Map<String, Long> goods) {
        Map<String, Double> size = Goods.size(state.operation(), goods);
        Map<String, Double> capacity = new TreeMap<>(vehicle.capacity());
        capacity.replaceAll((unit, limit) -> Math.max(0, limit - size.getOrDefault(unit, 0.0)));
        return vehicle.toBuilder().capacity(capacity).build();
    }

    /** What is left of a request once these stops are done; null if nothing is. */
    private @Nullable Demand demand(OpenRequest openRequest, List<Stop> committed) {
        Request request = openRequest.request();
        Served served = openRequest.served();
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
        Work work = sites.work(openRequest);
        if (work instanceof Work.Need need) {
            Work.Need rest = new Work.Need(
                    Sites.afterPause(need.site(), openRequest),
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
                    Sites.afterPause(shipment.pickup(), openRequest),
                    Sites.afterPause(shipment.dropoff(), openRequest));
        }
        Double price = committed.isEmpty() && !served.begun() ? request.carrierPrice() : null;
        String pin = sites.strandedIn(openRequest) == null ? request.pinnedTo() : null;
        Request rest =
                new Request(request.id(), work, request.priority(), request.skills(), price, pin, request.details());
        return new Demand(rest, units, declinedBy, delivered);
    }
}
