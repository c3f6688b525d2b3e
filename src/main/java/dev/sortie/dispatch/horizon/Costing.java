package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Cost;
import dev.sortie.model.Costs;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Stop;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Work;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.time.Instant;

/** Keeps the cost of the live plan: of the stops not yet done, and of what goes to carriers or is left out. */
final class Costing {
    private final DispatchState state;

    Costing(DispatchState state) {
        this.state = state;
    }

    /** Takes in the routes that have just been evaluated. The others cost what they last did. */
    void update(Problem problem, Evaluation evaluation) {
        for (Start start : problem.starts()) {
            Cost open = evaluation.routeOf(start.id()).cost();
            state.routeCosts.put(
                    start.id(),
                    state.route(start.id()).stuck() == null ? open.plus(commitments(problem, start)) : open);
        }
        state.routeCosts
                .keySet()
                .removeIf(vehicle -> !state.vehicles.containsKey(vehicle)
                        || !state.vehicle(vehicle).inService());
        double carrier = 0;
        double unserved = 0;
        for (OpenRequest openRequest : state.requests.values()) {
            Double price = openRequest.request().carrierPrice();
            Unassigned left = openRequest.verdict().unassigned();
            if (openRequest.verdict().outsourced() && price != null) {
                carrier += price;
            } else if (left != null) {
                long asked = openRequest.request().work() instanceof Work.Need need ? need.units() : 0;
                long missing = left.remaining().values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
                unserved += state.operation()
                                .priority(openRequest.request().priority())
                                .unserved()
                        * (asked == 0 ? 1 : (double) missing / asked);
            }
        }
        Cost cost = state.routeCosts.values().stream()
                .reduce(
                        new Cost(
                                0,
                                0,
                                0,
                                0,
                                0,
                                0,
                                carrier,
                                unserved,
                                evaluation.cost().makespan()),
                        Cost::plus);
        if (!cost.equals(state.counters.cost())) {
            state.put(state.counters.costing(cost));
        }
    }

    /** The leg to the critical stop, and its lateness, which lie before the solver's part of the plan. */
    private Cost commitments(Problem problem, Start start) {
        double travel = 0;
        double lateness = 0;
        LiveRoute liveRoute = state.route(start.id());
        Costs rates = start.vehicle().costs();
        Location from = state.location(start.id()).place();
        Instant left = liveRoute.route().departure();
        for (Stop stop : liveRoute.commitments()) {
            double meters = rates.perKm() == 0
                    ? 0
                    : problem.travel().meters(start.vehicle().profile(), from, stop.location());
            travel += rates.perKm() * (Double.isFinite(meters) ? meters : 0) / 1000
                    + rates.perTravelHour() * Math.max(0, Times.between(left, stop.arrival())) / 3600;
            OpenRequest openRequest = stop.request() == null ? null : state.requests.get(stop.request());
            String priority = openRequest == null
                    ? Request.DEFAULT_PRIORITY
                    : openRequest.request().priority();
            lateness += problem.operation().priority(priority).latePerHour() * stop.lateSeconds() / 3600;
            from = stop.location();
            left = stop.departure();
        }
        return new Cost(0, travel, 0, 0, 0, lateness, 0, 0, 0);
    }
}
