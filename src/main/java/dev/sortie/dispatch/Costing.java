package dev.sortie.dispatch;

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
    private final State state;

    Costing(State state) {
        this.state = state;
    }

    /** Takes in the routes that have just been evaluated. The others cost what they last did. */
    void update(Problem problem, Evaluation evaluation) {
        for (Start start : problem.starts()) {
            state.routeCosts.put(
                    start.id(), evaluation.routeOf(start.id()).cost().plus(commitments(problem, start)));
        }
        state.routeCosts
                .keySet()
                .removeIf(vehicle -> !state.crews.containsKey(vehicle)
                        || !state.crew(vehicle).inService());
        double carrier = 0;
        double unserved = 0;
        for (Order order : state.orders.values()) {
            Double price = order.request().carrierPrice();
            Unassigned left = order.verdict().unassigned();
            if (order.verdict().outsourced() && price != null) {
                carrier += price;
            } else if (left != null) {
                long asked = order.request().work() instanceof Work.Need need ? need.units() : 0;
                long missing = left.remaining().values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
                unserved +=
                        state.operation().priority(order.request().priority()).unserved()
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
        if (!cost.equals(state.ledger.cost())) {
            state.put(state.ledger.costing(cost));
        }
    }

    /** The leg to the critical stop, and its lateness, which lie before the solver's part of the plan. */
    private Cost commitments(Problem problem, Start start) {
        double travel = 0;
        double lateness = 0;
        Itinerary itinerary = state.itinerary(start.id());
        Costs rates = start.vehicle().costs();
        Location from = state.whereabouts(start.id()).place();
        Instant left = itinerary.route().departure();
        for (Stop stop : itinerary.commitments()) {
            double meters = rates.perKm() == 0
                    ? 0
                    : problem.travel().meters(start.vehicle().profile(), from, stop.location());
            travel += rates.perKm() * (Double.isFinite(meters) ? meters : 0) / 1000
                    + rates.perTravelHour() * Math.max(0, Times.between(left, stop.arrival())) / 3600;
            Order order = stop.request() == null ? null : state.orders.get(stop.request());
            String priority =
                    order == null ? Request.DEFAULT_PRIORITY : order.request().priority();
            lateness += problem.operation().priority(priority).latePerHour() * stop.lateSeconds() / 3600;
            from = stop.location();
            left = stop.departure();
        }
        return new Cost(0, travel, 0, 0, 0, lateness, 0, 0, 0);
    }
}
