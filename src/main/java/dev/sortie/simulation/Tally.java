package dev.sortie.simulation;

import dev.sortie.dispatch.Dispatcher;
import dev.sortie.model.Cost;
import dev.sortie.model.Costs;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Adds up what a simulated day costs, leg by leg as it is driven. */
final class Tally {
    private final Dispatcher dispatcher;
    private final Instant start;
    private final Map<String, Integer> counted = new HashMap<>();

    /** By vehicle and start of shift: the vehicle as it then was, and when its last stop was over. */
    private final Map<List<Object>, Shift> shifts = new LinkedHashMap<>();

    private final Map<String, Instant> joined = new HashMap<>();
    private final Map<String, Plan.Outsourced> handedOff = new LinkedHashMap<>();
    private Cost legs = Cost.ZERO;

    private record Shift(Vehicle vehicle, Instant from, Instant to) {}

    Tally(Dispatcher dispatcher, Instant start) {
        this.dispatcher = dispatcher;
        this.start = start;
    }

    void joined(String vehicle, Instant at) {
        joined.putIfAbsent(vehicle, at);
    }

    void note(RequestState state) {
        Double price = state.request().carrierPrice();
        if (state.handedOff() && price != null) {
            handedOff.put(
                    state.request().id(), new Plan.Outsourced(state.request().id(), price));
        }
    }

    /** Counts a vehicle's new legs. Call it before their stops are reported, while the load is still the leg's. */
    void count(SimulatedVehicle driver, Vehicle vehicle, Travel truth) {
        List<Logbook.Entry> entries = driver.logbook().entries();
        for (int i = counted.getOrDefault(vehicle.id(), 0); i < entries.size(); i++) {
            Logbook.Entry entry = entries.get(i);
            Stop stop = entry.stop();
            Costs rates = vehicle.costs();
            double km = entry.driven() ? truth.meters(vehicle.profile(), entry.from(), stop.location()) / 1000 : 0;
            double hours = entry.driven() ? hours(entry.left(), stop.arrival()) : 0;
            RequestState request = stop.request() == null ? null : dispatcher.request(stop.request());
            String priority = request == null
                    ? Request.DEFAULT_PRIORITY
                    : request.request().priority();
            double lateness = operation().priority(priority).latePerHour() * stop.lateSeconds() / 3600;
            legs = legs.plus(new Cost(
                    0,
                    rates.perKm() * km + rates.perTravelHour() * hours,
                    0,
                    0,
                    loadRate(vehicle) * km,
                    lateness,
                    0,
                    0,
                    0));
            Instant from = Objects.requireNonNullElse(vehicle.shift().from(), joined.getOrDefault(vehicle.id(), start));
            shifts.put(List.of(vehicle.id(), from), new Shift(vehicle, from, stop.departure()));
        }
        counted.put(vehicle.id(), entries.size());
    }

    /** The day as a plan. Whatever is still open in the dispatcher was not served. */
    Plan close(List<Route> routes) {
        Plan live = dispatcher.plan();
        Cost cost = legs;
        Instant finish = start;
        for (Shift shift : shifts.values()) {
            Costs rates = shift.vehicle().costs();
            double paid = hours(shift.from(), shift.to());
            Double limit = shift.vehicle().regularSeconds();
            double regular = limit == null ? paid : Math.min(paid, limit / 3600);
            cost = cost.plus(new Cost(
                    rates.fixed(),
                    0,
                    rates.perHour() * regular,
                    rates.perOvertimeHour() * (paid - regular),
                    0,
                    0,
                    0,
                    0,
                    0));
            finish = shift.to().isAfter(finish) ? shift.to() : finish;
        }
        List<Plan.Outsourced> outsourced = Stream.concat(handedOff.values().stream(), live.outsourced().stream())
                .toList();
        List<Unassigned> unassigned = new ArrayList<>();
        double unserved = 0;
        for (RequestState state : dispatcher.requests()) {
            if (state.status() != RequestState.Status.OUTSOURCED) {
                Map<String, Long> remaining = remaining(state);
                long asked = state.request().work() instanceof Work.Need need ? need.units() : 0;
                double share = asked == 0
                        ? 1
                        : (double) remaining.values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum()
                                / asked;
                unserved += operation().priority(state.request().priority()).unserved() * share;
                Unassigned why = state.unassigned();
                unassigned.add(new Unassigned(
                        state.request().id(),
                        why == null ? Unassigned.Reason.UNREACHABLE : why.reason(),
                        why == null
                                ? "Its vehicle was stopped for good by a closure that the planner did not know of."
                                : why.message(),
                        remaining));
            }
        }
        double carrier = outsourced.stream().mapToDouble(Plan.Outsourced::price).sum();
        cost = cost.plus(
                new Cost(0, 0, 0, 0, 0, 0, carrier, unserved, operation().makespanPerHour() * hours(start, finish)));
        return new Plan(live.operation(), live.version(), routes, outsourced, unassigned, cost);
    }

    private static Map<String, Long> remaining(RequestState state) {
        Map<String, Long> remaining = new TreeMap<>();
        if (state.request().work() instanceof Work.Need need) {
            need.deliver()
                    .forEach((goods, n) -> remaining.merge(
                            goods, Math.max(0, n - state.delivered().getOrDefault(goods, 0L)), Long::sum));
            need.collect()
                    .forEach((goods, n) -> remaining.merge(
                            goods, Math.max(0, n - state.collected().getOrDefault(goods, 0L)), Long::sum));
        }
        remaining.values().removeIf(n -> n == 0);
        return remaining;
    }

    /** What a kilometer costs for the load now on board. */
    private double loadRate(Vehicle vehicle) {
        VehicleState state = vehicle.costs().perLoadKm().isEmpty() ? null : dispatcher.vehicle(vehicle.id());
        if (state == null) {
            return 0;
        }
        Map<String, Double> size = new HashMap<>();
        state.load()
                .forEach((goods, n) -> operation()
                        .commodity(goods)
                        .size()
                        .forEach((unit, each) -> size.merge(unit, each * n, Double::sum)));
        for (String item : state.shipments()) {
            RequestState carried = dispatcher.request(item);
            if (carried != null && carried.request().work() instanceof Work.Shipment shipment) {
                shipment.size().forEach((unit, amount) -> size.merge(unit, amount, Double::sum));
            }
        }
        return vehicle.costs().perLoadKm().entrySet().stream()
                .mapToDouble(rate -> rate.getValue() * size.getOrDefault(rate.getKey(), 0.0))
                .sum();
    }

    private Operation operation() {
        return Objects.requireNonNull(dispatcher.operation()).operation();
    }

    private static double hours(Instant from, Instant to) {
        return Math.max(0, Seconds.of(to) - Seconds.of(from)) / 3600;
    }
}
