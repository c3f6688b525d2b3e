package dev.sortie.solver.rationing;

import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.triage.Ranking;
import dev.sortie.solver.triage.SoloFeasibility;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides before routing who gets goods that are short. Higher priorities come first. Within one, requests that cannot
 * be split are granted whole or not at all, and the splittable ones share the rest. A request that no vehicle could
 * serve holds nothing back, nor does one that an outside carrier would take for less than leaving another out costs.
 */
public final class Rationing {
    private final Problem problem;
    private final List<Demand> claims = new ArrayList<>();
    private final List<Demand> collections = new ArrayList<>();
    private final Set<String> scarce = new TreeSet<>();
    private final Map<String, Long> usableCollections = new HashMap<>();
    private final Map<String, Map<String, Long>> deliverable = new HashMap<>();
    private final Map<String, Integer> takers = new HashMap<>();
    private @Nullable Sources sources;

    public Rationing(Problem problem) {
        this.problem = problem;
        if (problem.operation().commodities().isEmpty() || stockIsUnlimited()) {
            return;
        }
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Need need && Goods.units(need.deliver()) > 0) {
                claims.add(demand);
                takers.put(demand.id(), sources().taker(demand));
                scarce.addAll(need.deliver().keySet());
            }
        }
        scarce.removeIf(commodity -> suffices(commodity, sources().supply(commodity, List.of(), 0)));
        claims.removeIf(demand -> Collections.disjoint(need(demand).deliver().keySet(), scarce));
        if (!claims.isEmpty()) {
            keepThoseThatCount();
        }
    }

    /** Whether any commodity is short, so that there is something to ration. */
    public boolean needed() {
        return !claims.isEmpty();
    }

    /** Divides the short goods, taking account of what earlier calls to {@link #learn} found. */
    public Rations divide() {
        Map<String, Supply> supplies = new HashMap<>();
        for (String commodity : scarce) {
            long reuse = usableCollections.getOrDefault(commodity, Supply.PLENTY);
            supplies.put(commodity, sources().supply(commodity, collections, reuse));
        }
        Map<String, Map<String, Long>> granted = new HashMap<>();
        for (List<Demand> tier : tiers()) {
            List<Demand> sharing = new ArrayList<>();
            for (Demand demand : tier) {
                Map<String, Long> ration = new LinkedHashMap<>();
                granted.put(demand.id(), ration);
                if (need(demand).splittable() && problem.operation().shareShortage()) {
                    sharing.add(demand);
                }
                grant(demand, supplies, ration);
            }
            sharing.sort(Comparator.comparing(Demand::id));
            for (String commodity : scarce) {
                share(commodity, sharing, Objects.requireNonNull(supplies.get(commodity)), granted);
            }
        }
        return granted.isEmpty() ? Rations.NONE : new Rations(granted);
    }

    /**
     * Takes note of routes that deliver less than their rations, and returns whether dividing again could change
     * anything. There are two causes. Goods to be collected may have come too late for reuse, so there is less to
     * divide. Or the fleet cannot bring some rations, which other requests may then have.
     */
    public boolean learn(Rations rations, Evaluation evaluation) {
        Map<String, Long> undelivered = new HashMap<>();
        Map<String, Map<String, Long>> brought = new HashMap<>();
        for (Shortfall shortfall : evaluation.shortfalls()) {
            Map<String, Long> ration = rations.granted().get(shortfall.demand().id());
            if (ration != null) {
                Map<String, Long> got = new HashMap<>(need(shortfall.demand()).deliver());
                Goods.add(got, shortfall.deliver(), -1);
                if (Goods.units(got) < Goods.units(ration)) {
                    brought.put(shortfall.demand().id(), got);
                    Goods.add(undelivered, ration, 1);
                    Goods.add(undelivered, got, -1);
                }
            }
        }
        boolean lessToDivide = false;
        for (String commodity : scarce) {
            long missing = undelivered.getOrDefault(commodity, 0L);
            long counted = missing == 0 || usableCollections.containsKey(commodity) ? 0 : reliance(commodity, rations);
            if (counted > 0) {
                usableCollections.put(commodity, Math.max(0, counted - missing));
                lessToDivide = true;
            }
        }
        if (lessToDivide) {
            return true;
        }
        deliverable.putAll(brought);
        return !brought.isEmpty()
                && claims.stream().anyMatch(claim -> rations.cuts(claim) && !brought.containsKey(claim.id()));
    }

    /** How many of the rationed units are covered only by goods that must first be collected from other sites. */
    private long reliance(String commodity, Rations rations) {
        Supply firm = sources().supply(commodity, List.of(), 0);
        long uncovered = 0;
        for (Demand claim : claims) {
            long units = rations.granted().getOrDefault(claim.id(), Map.of()).getOrDefault(commodity, 0L);
            uncovered += units - firm.take(takerOf(claim), units);
        }
        return uncovered;
    }

    private boolean stockIsUnlimited() {
        for (Start start : problem.starts()) {
            if (start.vehicle().loadingDepots().isEmpty()) {
                return false;
            }
        }
        return problem.stock().isEmpty();
    }

    private boolean suffices(String commodity, Supply supply) {
        for (Demand claim : claims) {
            long units = need(claim).deliver().getOrDefault(commodity, 0L);
            if (supply.take(takerOf(claim), units) < units) {
                return false;
            }
        }
        return true;
    }

    private void keepThoseThatCount() {
        SoloFeasibility solo = new SoloFeasibility(problem);
        claims.removeIf(demand -> !solo.servable(demand));
        Ranking ranking = new Ranking(problem.operation());
        double leastPenalty = claims.stream()
                .mapToDouble(claim -> ranking.isPriced(claim) ? ranking.unserved(claim) : Double.POSITIVE_INFINITY)
                .min()
                .orElse(0);
        claims.removeIf(demand -> {
            Double price = demand.request().carrierPrice();
            return price != null && price < leastPenalty && demand.request().pinnedTo() == null;
        });
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Need need
                    && !Collections.disjoint(need.collect().keySet(), scarce)
                    && solo.servable(demand)) {
                collections.add(demand);
            }
        }
    }

    /**
     * Groups the claims by priority, highest first. Within a group, those in the published plan come first, then the
     * smaller, then the nearer.
     */
    private Collection<List<Demand>> tiers() {
        Set<String> promised = new HashSet<>();
        problem.published().routes().values().forEach(tasks -> tasks.forEach(task -> promised.add(task.subject())));
        Ranking ranking = new Ranking(problem.operation());
        Map<Integer, List<Demand>> tiers = new TreeMap<>();
        claims.forEach(claim -> tiers.computeIfAbsent(ranking.rank(claim), rank -> new ArrayList<>())
                .add(claim));
        Map<String, Double> distances = new HashMap<>();
        for (List<Demand> tier : tiers.values()) {
            tier.sort(Comparator.comparing((Demand demand) -> !promised.contains(demand.id()))
                    .thenComparingLong(demand -> Goods.units(need(demand).deliver()))
                    .thenComparingDouble(demand -> distances.computeIfAbsent(demand.id(), id -> secondsTo(demand)))
                    .thenComparing(Demand::id));
        }
        return tiers.values();
    }

    /**
     * When a vehicle that may serve the request would get there. It is measured from the vehicle's {@code start}, so
     * that the order of claims does not change as vehicles move.
     */
    private double secondsTo(Demand demand) {
        for (Start start : problem.starts()) {
            if (demand.allows(start.vehicle())) {
                Location home = problem.operation().locate(start.vehicle().start());
                return problem.travel()
                        .arrival(
                                start.vehicle().profile(),
                                home,
                                need(demand).site().location(),
                                Seconds.of(problem.now()));
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Grants a request everything but its part of the goods that are divided in equal shares. */
    private void grant(Demand demand, Map<String, Supply> supplies, Map<String, Long> ration) {
        Work.Need need = need(demand);
        int taker = takerOf(demand);
        for (Map.Entry<String, Long> asked : need.deliver().entrySet()) {
            Supply supply = supplies.get(asked.getKey());
            boolean whole = usable(demand, asked.getKey()) == asked.getValue()
                    && (supply == null || supply.has(taker, asked.getValue()));
            if (!need.splittable() && !whole) {
                return;
            }
        }
        for (Map.Entry<String, Long> asked : need.deliver().entrySet()) {
            Supply supply = supplies.get(asked.getKey());
            if (supply == null) {
                Goods.add(ration, Map.of(asked.getKey(), asked.getValue()), 1);
            } else if (!need.splittable() || !problem.operation().shareShortage()) {
                Goods.add(ration, Map.of(asked.getKey(), supply.take(taker, usable(demand, asked.getKey()))), 1);
            }
        }
    }

    private void share(String commodity, List<Demand> sharing, Supply supply, Map<String, Map<String, Long>> granted) {
        List<FairShares.Share> shares = new ArrayList<>();
        for (Demand demand : sharing) {
            long had = demand.delivered().getOrDefault(commodity, 0L);
            long wanted = need(demand).deliver().getOrDefault(commodity, 0L);
            shares.add(new FairShares.Share(takerOf(demand), had, wanted, usable(demand, commodity)));
        }
        FairShares.divide(supply, shares);
        for (int i = 0; i < shares.size(); i++) {
            Goods.add(
                    Objects.requireNonNull(granted.get(sharing.get(i).id())),
                    Map.of(commodity, shares.get(i).granted()),
                    1);
        }
    }

    private long usable(Demand demand, String commodity) {
        return deliverable.getOrDefault(demand.id(), need(demand).deliver()).getOrDefault(commodity, 0L);
    }

    private int takerOf(Demand demand) {
        return takers.getOrDefault(demand.id(), 0);
    }

    private Sources sources() {
        if (sources == null) {
            sources = new Sources(problem);
        }
        return sources;
    }

    private static Work.Need need(Demand demand) {
        return (Work.Need) demand.request().work();
    }
}
