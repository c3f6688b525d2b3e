package dev.sortie.solver.rationing;

import dev.sortie.model.Depot;
import dev.sortie.model.Seconds;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.triage.SoloFeasibility;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds where the goods for deliveries can come from: depots, vehicles' loads and collections. Requests that the same
 * vehicles may serve can draw on the same sources, so they are grouped. Such a group is called a taker.
 */
final class Sources {
    private final Problem problem;
    private final List<BitSet> takers = new ArrayList<>();
    private final Map<List<Object>, BitSet> fleets = new HashMap<>();
    private final Map<String, BitSet> loaders = new LinkedHashMap<>();

    Sources(Problem problem) {
        this.problem = problem;
        for (int i = 0; i < problem.starts().size(); i++) {
            Start start = problem.starts().get(i);
            for (String depot : start.vehicle().loadingDepots()) {
                if (SoloFeasibility.hasTripsLeft(start, 0)
                        && reaches(start, problem.operation().depot(depot))) {
                    loaders.computeIfAbsent(depot, id -> new BitSet()).set(i);
                }
            }
        }
    }

    /** The index of a request's taker. Call this for every request before the first call to {@link #supply}. */
    int taker(Demand demand) {
        BitSet fleet = fleetOf(demand);
        if (!takers.contains(fleet)) {
            takers.add(fleet);
        }
        return takers.indexOf(fleet);
    }

    /** A commodity's supply, counting on at most {@code reuse} of the units that these requests have for collection. */
    Supply supply(String commodity, List<Demand> collections, long reuse) {
        Map<BitSet, Long> sources = new LinkedHashMap<>();
        for (Map.Entry<String, BitSet> depot : loaders.entrySet()) {
            Map<String, Long> stock = problem.stock().get(depot.getKey());
            add(sources, depot.getValue(), stock == null ? Supply.PLENTY : stock.getOrDefault(commodity, 0L));
        }
        for (int i = 0; i < problem.starts().size(); i++) {
            BitSet vehicle = new BitSet();
            vehicle.set(i);
            add(sources, vehicle, problem.starts().get(i).load().getOrDefault(commodity, 0L));
        }
        long allowed = reuse;
        for (Demand demand : collections) {
            long units = Math.min(
                    allowed, ((Work.Need) demand.request().work()).collect().getOrDefault(commodity, 0L));
            add(sources, fleetOf(demand), units);
            allowed -= units;
        }
        return new Supply(sources, takers.size());
    }

    private void add(Map<BitSet, Long> sources, BitSet vehicles, long units) {
        if (units <= 0) {
            return;
        }
        BitSet within = new BitSet();
        for (int taker = 0; taker < takers.size(); taker++) {
            within.set(taker, takers.get(taker).intersects(vehicles));
        }
        sources.put(within, Math.min(Supply.PLENTY, sources.getOrDefault(within, 0L) + Math.min(Supply.PLENTY, units)));
    }

    private BitSet fleetOf(Demand demand) {
        List<Object> terms = demand.terms();
        BitSet fleet = fleets.get(terms);
        if (fleet == null) {
            fleet = new BitSet();
            for (int i = 0; i < problem.starts().size(); i++) {
                fleet.set(i, demand.allows(problem.starts().get(i).vehicle()));
            }
            fleets.put(terms, fleet);
        }
        return fleet;
    }

    private boolean reaches(Start start, Depot depot) {
        Vehicle vehicle = start.vehicle();
        double arrival = problem.travel()
                .arrival(vehicle.profile(), start.location(), depot.location(), Seconds.of(start.readyAt()));
        double begin = RouteClock.opening(depot.windows(), arrival);
        return Double.isFinite(begin) && begin <= vehicle.shift().closes();
    }
}
