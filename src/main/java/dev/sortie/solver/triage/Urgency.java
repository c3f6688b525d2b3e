package dev.sortie.solver.triage;

import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.RouteClock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What it costs that a request with no deadline waits. The cost is charged at each visit and at a shipment's drop-off,
 * whether or not the pickup has a deadline. It
 * steers the search and is no part of a plan's total.
 */
public final class Urgency {
    /** From this many loads on, a need that must be served is shared among the vehicles where that costs nothing more. */
    private static final int MANY_LOADS = 4;

    /** The least urgency of such a need. It is only enough to decide between plans of equal cost. */
    private static final double TIE_BREAK_PER_HOUR = 0.01;

    /** A cost for each second by which a stop starts after {@code from}, which is in epoch seconds. */
    public record Rate(double perSecond, double from) {
        public double costOf(double start) {
            return perSecond * Math.max(0, start - from);
        }
    }

    private final Problem problem;
    private final Map<String, Rate> rates = new HashMap<>();

    public Urgency(Problem problem) {
        this.problem = problem;
        Ranking ranking = new Ranking(problem.operation());
        LargeWork large = new LargeWork(problem);
        for (Demand demand : problem.demands()) {
            Request request = demand.request();
            Site site = lastSite(request.work());
            if (site.deadline() != null) {
                continue;
            }
            double perHour = problem.operation().priority(request.priority()).urgencyAs(request.priority());
            if (perHour == 0
                    && large.loads(demand) >= MANY_LOADS
                    && large.vehicles(demand) > 1
                    && !ranking.isPriced(demand)) {
                perHour = TIE_BREAK_PER_HOUR;
            }
            if (perHour > 0) {
                double now = Seconds.of(problem.now());
                boolean optional = request.carrierPrice() != null || ranking.isPriced(demand);
                double from = RouteClock.opening(site.windows(), optional ? soonestArrival(demand) : now);
                rates.put(demand.id(), new Rate(perHour / 3600, Double.isFinite(from) ? from : now));
            }
        }
    }

    /** The rate for a request's visits or its drop-off; null if its waiting costs nothing. */
    public @Nullable Rate of(String request) {
        return rates.isEmpty() ? null : rates.get(request);
    }

    /** What the waiting for these stops costs. */
    public double costOf(List<Stop> stops) {
        double cost = 0;
        for (int i = 0; !rates.isEmpty() && i < stops.size(); i++) {
            Stop stop = stops.get(i);
            Rate rate = stop.request() == null || stop.type() == StopType.PICKUP ? null : rates.get(stop.request());
            cost += rate == null ? 0 : rate.costOf(Seconds.of(stop.start()));
        }
        return cost;
    }

    private static Site lastSite(Work work) {
        return work instanceof Work.Shipment shipment ? shipment.dropoff() : ((Work.Need) work).site();
    }

    /**
     * When a vehicle that drove straight there would arrive. A request that may be left out or outsourced is charged only
     * from then, or its urgency would be an argument for not serving it.
     */
    private double soonestArrival(Demand demand) {
        Work work = demand.request().work();
        double soonest = Double.POSITIVE_INFINITY;
        Start last = null;
        for (Start start : problem.starts()) {
            boolean same = last != null
                    && last.location().equals(start.location())
                    && last.readyAt().equals(start.readyAt())
                    && last.vehicle().profile().equals(start.vehicle().profile());
            if (!same && demand.allows(start.vehicle())) {
                last = start;
                RouteClock clock = new RouteClock(problem, start, Seconds.of(start.readyAt()));
                if (work instanceof Work.Shipment shipment && !start.shipments().containsKey(demand.id())) {
                    clock.visit(shipment.pickup(), null);
                }
                RouteClock.Visit visit = clock.visit(lastSite(work), null);
                soonest = visit.reached() ? Math.min(soonest, visit.start()) : soonest;
            }
        }
        return soonest;
    }
}
