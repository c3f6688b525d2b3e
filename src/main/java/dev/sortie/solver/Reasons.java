package dev.sortie.solver;

import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Unassigned.Reason;
import dev.sortie.model.Work;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.evaluation.StockLedger;
import dev.sortie.solver.reasons.EligibleVehicles;
import dev.sortie.solver.reasons.ObstacleMessages;
import dev.sortie.solver.reasons.Wording;
import dev.sortie.solver.reasons.Workload;
import dev.sortie.solver.triage.Ranking;
import dev.sortie.solver.triage.SoloFeasibility;
import dev.sortie.solver.triage.SoloResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Explains why a plan leaves requests out. It first asks whether any vehicle could serve the request with nothing else
 * to do. If one could, it looks for what the rest of the plan has used up.
 */
public final class Reasons {
    private final Problem problem;
    private final Evaluation evaluation;
    private final Evaluator evaluator;
    private final SoloFeasibility solo;
    private final ObstacleMessages obstacles;
    private final Ranking ranking;
    private final Map<String, Workload> workloads = new HashMap<>();
    private final Map<List<Object>, EligibleVehicles> eligible = new HashMap<>();
    private final Map<String, Map<String, Long>> stockLeft;

    private Reasons(Problem problem, Evaluation evaluation) {
        this.problem = problem;
        this.evaluation = evaluation;
        evaluator = new Evaluator(problem);
        solo = new SoloFeasibility(problem);
        obstacles = new ObstacleMessages(problem);
        ranking = new Ranking(problem.operation());
        stockLeft = StockLedger.follow(problem, evaluation.routes().values(), new ArrayList<>());
    }

    /** One entry for each request that is neither served in full nor outsourced, in the problem's order. */
    public static List<Unassigned> of(Problem problem, Checked checked) {
        return of(problem, checked.evaluation(), checked.stuck().keySet());
    }

    public static List<Unassigned> of(Problem problem, Evaluation evaluation) {
        return of(problem, evaluation, Set.of());
    }

    private static List<Unassigned> of(Problem problem, Evaluation evaluation, Set<String> stuck) {
        List<Unassigned> unassigned = new ArrayList<>();
        if (!evaluation.shortfalls().isEmpty()) {
            Reasons reasons = new Reasons(
                    problem.withStarts(problem.starts().stream()
                            .filter(start -> !stuck.contains(start.id()))
                            .toList()),
                    evaluation);
            for (Shortfall shortfall : evaluation.shortfalls()) {
                String holder = problem.starts().stream()
                        .filter(start -> stuck.contains(start.id())
                                && start.shipments()
                                        .containsKey(shortfall.demand().id()))
                        .map(Start::id)
                        .findFirst()
                        .orElse(null);
                try {
                    unassigned.add(
                            holder != null
                                    ? entry(
                                            shortfall,
                                            Reason.NO_VEHICLE,
                                            "It is on board " + holder + ", whose route cannot be planned.")
                                    : reasons.explain(shortfall));
                } catch (RuntimeException fault) {
                    unassigned.add(entry(
                            shortfall, Reason.NO_VEHICLE, "Planning it failed: " + fault + ". See the service's log."));
                }
            }
        }
        return unassigned;
    }

    private Unassigned explain(Shortfall shortfall) {
        Demand demand = shortfall.demand();
        Start carrier = evaluator.carrierOf(demand.id());
        if (demand.request().work() instanceof Work.Shipment shipment && carrier != null) {
            String why = obstacles.noWay(carrier, shipment.dropoff().location());
            return entry(shortfall, Reason.UNREACHABLE, "It stays on board " + carrier.id() + ". " + why);
        }
        SoloResult result = solo.best(remainder(shortfall), penalty(shortfall));
        return result.possible() ? crowdedOut(shortfall, result) : obstacles.explain(shortfall, result);
    }

    private static Demand remainder(Shortfall shortfall) {
        Demand demand = shortfall.demand();
        if (!(demand.request().work() instanceof Work.Need need)) {
            return demand;
        }
        Work rest = new Work.Need(need.site(), shortfall.deliver(), shortfall.collect(), need.splittable());
        return demand.withRequest(demand.request().withWork(rest));
    }

    private Unassigned crowdedOut(Shortfall shortfall, SoloResult result) {
        Demand demand = shortfall.demand();
        EligibleVehicles able = eligible.computeIfAbsent(demand.terms(), terms -> eligibleFor(demand));
        Map<String, Long> lacking = able.lacking(shortfall);
        if (!lacking.isEmpty()) {
            return entry(
                    shortfall,
                    Reason.NO_STOCK,
                    "Stock is short by " + Wording.goods(lacking)
                            + " once equal and higher priorities have had theirs. Restock a depot, or raise this request's priority.");
        }
        double penalty = penalty(shortfall);
        if (ranking.isPriced(demand) && penalty < result.cost()) {
            return entry(
                    shortfall,
                    Reason.OUTRANKED,
                    "A trip for it would cost " + Math.round(result.cost()) + ", and leaving it out costs only "
                            + Wording.number(penalty) + ". Raise its priority, or that priority's unserved cost.");
        }
        if (able.highestRank() < ranking.rank(demand)) {
            return entry(
                    shortfall,
                    Reason.OUTRANKED,
                    "The vehicles that could serve it are taken up, in part by higher priorities. Add a vehicle, or raise its priority.");
        }
        if (able.areFullFor(shortfall)) {
            return entry(
                    shortfall,
                    Reason.NO_CAPACITY,
                    "Every vehicle that could serve it is full and cannot reload. Allow more trips (maxTrips, loadsAt), or add a vehicle.");
        }
        String byRule = able.explainByRule(demand.request().work());
        if (byRule != null) {
            return entry(shortfall, Reason.NO_VEHICLE, byRule);
        }
        if (hasClosingWindow(demand.request().work())) {
            return entry(
                    shortfall,
                    Reason.WINDOW,
                    "No vehicle can keep its window along with the other stops and breaks. Widen the window, or add a vehicle.");
        }
        return entry(
                shortfall,
                Reason.NO_VEHICLE,
                "No vehicle has the time, distance or room left for it. Extend a shift or a limit, or add a vehicle.");
    }

    private EligibleVehicles eligibleFor(Demand demand) {
        List<Workload> able = new ArrayList<>();
        for (Start start : problem.starts()) {
            if (demand.allows(start.vehicle())) {
                able.add(workloads.computeIfAbsent(
                        start.id(), id -> new Workload(start, evaluation.routeOf(id), evaluator, ranking)));
            }
        }
        return new EligibleVehicles(able, stockLeft);
    }

    private double penalty(Shortfall shortfall) {
        return problem.operation()
                        .priority(shortfall.demand().request().priority())
                        .unserved()
                * shortfall.share();
    }

    private static boolean hasClosingWindow(Work work) {
        List<Site> sites = work instanceof Work.Shipment shipment
                ? List.of(shipment.pickup(), shipment.dropoff())
                : List.of(((Work.Need) work).site());
        return sites.stream().anyMatch(site -> Double.isFinite(RouteClock.closing(site.windows())));
    }

    private static Unassigned entry(Shortfall shortfall, Reason reason, String message) {
        return new Unassigned(shortfall.demand().id(), reason, message, shortfall.remaining());
    }
}
