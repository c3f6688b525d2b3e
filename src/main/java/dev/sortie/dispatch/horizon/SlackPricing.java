package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts a price on slack while shipments keep arising. A route that only just meets its windows has no room for the next
 * request, so the search is shown a mild deadline ahead of each drop-off's window. The plan's own cost never includes it.
 */
final class SlackPricing {
    /** How long before its window closes a drop-off begins to cost. */
    private static final double LEAD_SECONDS = 2100;

    /** What an hour of that costs, as a share of an hour's driving. */
    private static final double RATE = 0.4;

    /** Fewer recent shipments than this are no sign that more will come. */
    private static final int FEWEST_ORIGINS = 3;

    /** No priority that a user names is empty. */
    private static final String PRIORITY = "";

    private SlackPricing() {}

    static Problem of(DispatchState state, Problem problem) {
        if (problem.starts().isEmpty() || state.recentPickups.since(state.now).size() < FEWEST_ORIGINS) {
            return problem;
        }
        List<Demand> demands = new ArrayList<>(problem.demands());
        double rate = 0;
        for (int i = 0; i < demands.size(); i++) {
            Demand demand = demands.get(i);
            if (demand.request().work() instanceof Work.Shipment shipment
                    && ordinary(state, demand.request(), shipment)) {
                rate = rate > 0 ? rate : RATE * hourOfDriving(problem, shipment);
                demands.set(i, withEarlyDeadline(demand, shipment));
            }
        }
        if (!(rate > 0)) {
            return problem;
        }
        Operation o = problem.operation();
        Map<String, Priority> priorities = new HashMap<>(o.priorities());
        priorities.put(
                PRIORITY,
                new Priority(rate, o.priority(Request.DEFAULT_PRIORITY).unserved()));
        return problem.withOperation(o.withPriorities(priorities)).withDemands(demands);
    }

    /** Whether a shipment has no real lateness or carrier's price that a made-up deadline would distort. */
    private static boolean ordinary(DispatchState state, Request request, Work.Shipment shipment) {
        return request.priority().equals(Request.DEFAULT_PRIORITY)
                && request.carrierPrice() == null
                && shipment.pickup().deadline() == null
                && shipment.dropoff().deadline() == null
                && Double.isFinite(Times.closing(shipment.dropoff().windows()))
                && state.stops.of(request.id()).stream()
                        .noneMatch(plannedStop -> plannedStop.stop().violates());
    }

    private static Demand withEarlyDeadline(Demand demand, Work.Shipment shipment) {
        Site drop = shipment.dropoff();
        Instant deadline = Seconds.toInstant(Times.closing(drop.windows()) - LEAD_SECONDS);
        Site early = new Site(drop.location(), drop.windows(), deadline, drop.serviceSeconds(), drop.parkingSeconds());
        Request r = demand.request();
        Work work = new Work.Shipment(shipment.size(), shipment.pickup(), early);
        return new Demand(
                new Request(r.id(), work, PRIORITY, r.skills(), null, r.pinnedTo(), r.details()),
                demand.wholeUnits(),
                demand.declinedBy(),
                demand.delivered());
    }

    /** What the first vehicle costs for an hour, at the speed at which it would carry this shipment; 0 if it cannot. */
    private static double hourOfDriving(Problem problem, Work.Shipment shipment) {
        Vehicle vehicle = problem.starts().get(0).vehicle();
        Ways ways = problem.travel().ways(vehicle.profile());
        Location from = shipment.pickup().location();
        Location to = shipment.dropoff().location();
        double now = Seconds.of(problem.now());
        double kph = 3.6 * ways.meters(from, to) / (ways.arrival(from, to, now) - now);
        return Double.isFinite(kph)
                ? vehicle.costs().perTravelHour() + vehicle.costs().perKm() * kph
                : 0;
    }
}
