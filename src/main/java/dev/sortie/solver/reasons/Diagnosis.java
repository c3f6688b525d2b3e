package dev.sortie.solver.reasons;

import dev.sortie.model.Depot;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Unassigned.Reason;
import dev.sortie.model.Work;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.evaluation.FixedRoutes;
import dev.sortie.solver.reasons.Remedy.Kind;
import dev.sortie.solver.reasons.Trials.Finding;
import dev.sortie.solver.search.moves.TrialInsertion.Outcome;
import dev.sortie.solver.triage.LargeWork;
import dev.sortie.solver.triage.Ranking;
import dev.sortie.solver.triage.SoloFeasibility;
import dev.sortie.solver.triage.SoloResult;
import dev.sortie.solver.triage.SoloResult.Obstacle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Explains each request that one plan leaves out. It first asks whether any vehicle could serve the request with nothing
 * else to do, and whether goods are left. {@link Trials} then find the limits that must be lifted for it to fit the plan.
 */
public final class Diagnosis {
    private final Problem problem;
    private final Evaluator evaluator;
    private final Solution solution;
    private final Set<String> stuck;
    private final SoloFeasibility solo;
    private final ObstacleMessages obstacles;
    private final StockMessages stock;
    private final Ranking ranking;
    private final LargeWork large;
    private final Trials trials;

    /** {@code stuck} names the vehicles that can be given no work. */
    public Diagnosis(Problem whole, Solution solution, Evaluation evaluation, Set<String> stuck) {
        this.solution = solution;
        this.stuck = stuck;
        evaluator = new Evaluator(whole);
        problem = whole.withStarts(whole.starts().stream()
                .filter(start -> !stuck.contains(start.id()))
                .toList());
        solo = new SoloFeasibility(problem);
        obstacles = new ObstacleMessages(problem);
        stock = new StockMessages(problem, evaluation);
        ranking = new Ranking(problem.operation());
        large = new LargeWork(problem);
        Set<String> leftOut = evaluation.shortfalls().stream()
                .map(shortfall -> shortfall.demand().id())
                .collect(Collectors.toSet());
        trials = new Trials(FixedRoutes.of(evaluator, solution, stuck).rest(), solution, leftOut);
    }

    public Unassigned explain(Shortfall shortfall) {
        Demand demand = shortfall.demand();
        Start carrier = evaluator.carrierOf(demand.id());
        if (carrier != null && demand.request().work() instanceof Work.Shipment shipment) {
            return stuck.contains(carrier.id())
                    ? entry(
                            shortfall,
                            Reason.NO_VEHICLE,
                            "It is on board " + carrier.id()
                                    + ", whose route cannot be planned. Mend that, or take the vehicle out of service.")
                    : entry(
                            shortfall,
                            Reason.UNREACHABLE,
                            "It stays on board " + carrier.id() + ". "
                                    + obstacles.noWay(
                                            carrier, shipment.dropoff().location()));
        }
        double price =
                ranking.isPriced(demand) ? ranking.unserved(demand) * shortfall.share() : Double.POSITIVE_INFINITY;
        SoloResult alone = solo.best(remainder(shortfall), price);
        Unassigned entry = alone.possible() ? crowdedOut(shortfall, alone, price) : impossible(shortfall, alone);
        return entry(shortfall, entry.reason(), entry.message() + notes(demand, entry.message()));
    }

    /** Explains a request that no vehicle could serve even if it had no other. */
    private Unassigned impossible(Shortfall shortfall, SoloResult alone) {
        if (alone.obstacle() == Obstacle.NO_GOODS) {
            return shortOfGoods(shortfall, true);
        }
        Unassigned first = obstacles.explain(shortfall, alone);
        Remedy named = switch (alone.obstacle()) {
            case NO_TRIPS -> Remedy.of(Kind.TRIPS);
            case DEPOT_CLOSED -> Remedy.of(Kind.DEPOT_HOURS);
            case WINDOW -> SoloFeasibility.isPast(alone, problem.now()) ? null : Remedy.of(Kind.WINDOW);
            case SHIFT -> Remedy.of(Kind.SHIFT);
            case RULE -> new Remedy(Kind.RULE, alone.rule());
            default -> null;
        };
        Finding finding = named == null ? null : trials.find(shortfall.demand(), List.of(named));
        return finding == null
                ? first
                : entry(
                        shortfall,
                        first.reason(),
                        first.message() + " To fit it into the present plan, " + advice(finding) + ".");
    }

    private Unassigned crowdedOut(Shortfall shortfall, SoloResult alone, double price) {
        Demand demand = shortfall.demand();
        if (stock.isShort(shortfall)) {
            return shortOfGoods(shortfall, false);
        }
        if (price < alone.cost()) {
            return tooDear(shortfall, alone.cost(), price);
        }
        if (hasAllVisitsWorthPlanning(demand)) {
            return entry(
                    shortfall,
                    Reason.NO_CAPACITY,
                    "It takes more trips than are worth planning now. The rest, at least "
                            + Math.round(large.loads(remainder(shortfall)))
                            + " loads, follows as these are made. To finish sooner, add vehicles or larger ones.");
        }
        Outcome unchanged = trials.unchanged(demand);
        if (unchanged != null) {
            return Double.isFinite(price)
                    ? tooDear(shortfall, unchanged.cost(), price)
                    : entry(
                            shortfall,
                            Reason.NO_VEHICLE,
                            "It would fit on " + Wording.few(unchanged.vehicles())
                                    + ", but the search ended before placing it. Plan again, or add a vehicle.");
        }
        Finding finding = trials.find(demand);
        if (finding == null) {
            // The first check counted on goods that are still to be collected.
            SoloResult unaided =
                    new SoloFeasibility(problem.withDemands(List.of(demand))).best(remainder(shortfall), price);
            if (!unaided.possible()) {
                return impossible(shortfall, unaided);
            }
        }
        Remedy first = finding == null ? null : finding.remedies().get(0);
        if (finding != null
                && first != null
                && first.kind() == Kind.STOCK
                && !shortfall.deliver().isEmpty()) {
            return entry(
                    shortfall,
                    Reason.NO_STOCK,
                    stock.obstacle(shortfall, false) + " " + Wording.capitalized(advice(finding)) + "."
                            + stock.amount(shortfall));
        }
        String advice =
                finding == null ? "Add a vehicle." : Wording.capitalized(advice(finding)) + ", or add a vehicle.";
        if (trials.isOutranked(demand)) {
            return entry(
                    shortfall,
                    Reason.OUTRANKED,
                    "The vehicles that could serve it are taken up by higher priorities. " + advice);
        }
        if (finding == null || first == null) {
            return entry(
                    shortfall,
                    Reason.NO_VEHICLE,
                    "The vehicles that could serve it are bound by hand-overs, or by closures on the way to their other stops. "
                            + advice);
        }
        RouteRule rule = first.rule();
        if (rule != null) {
            String byRule = rule.explain(Objects.requireNonNull(
                            evaluator.start(finding.outcome().vehicles().get(0)))
                    .vehicle());
            return entry(
                    shortfall,
                    Reason.NO_VEHICLE,
                    finding.remedies().size() == 1
                                    && finding.outcome().vehicles().size() == 1
                            ? byRule
                            : byRule + " To fit it into the present plan, " + advice(finding) + ".");
        }
        return entry(shortfall, first.kind().reason, first.kind().obstacle + " " + advice);
    }

    private Unassigned shortOfGoods(Shortfall shortfall, boolean atAll) {
        Finding finding = trials.find(shortfall.demand(), List.of(Remedy.of(Kind.LOADS_AT), Remedy.of(Kind.STOCK)));
        String advice = finding != null
                ? Wording.capitalized(advice(finding))
                : problem.operation().depots().stream().allMatch(Depot::standsForVehicle)
                        ? "Add a vehicle with the goods on board, or add a depot and list it in loadsAt"
                        : "Restock a depot, and add a vehicle that has it in its loadsAt";
        return entry(
                shortfall,
                Reason.NO_STOCK,
                stock.obstacle(shortfall, atAll) + " " + advice + "." + stock.amount(shortfall));
    }

    private static Unassigned tooDear(Shortfall shortfall, double cost, double price) {
        String comparison = cost > price
                ? "Serving it would cost " + Math.round(cost) + ", and leaving it out costs only "
                        + Wording.number(price)
                : "The next trip for it would cost more than its share of the " + Wording.number(price)
                        + " that leaving it out costs";
        return entry(shortfall, Reason.OUTRANKED, comparison + ". Raise or remove its priority's unserved price.");
    }

    private boolean hasAllVisitsWorthPlanning(Demand demand) {
        if (large.loads(demand) <= 1) {
            return false;
        }
        long all = 0;
        for (List<Task> tasks : solution.routes().values()) {
            long visits = tasks.stream()
                    .filter(task ->
                            task.type() == StopType.VISIT && task.subject().equals(demand.id()))
                    .count();
            all += visits;
            if (visits >= large.visitsPerVehicle(demand)) {
                return true;
            }
        }
        return all >= LargeWork.MOST_VISITS;
    }

    /** What else the coordinator must know for the advice to work. */
    private String notes(Demand demand, String message) {
        String pin = demand.request().pinnedTo();
        boolean addsVehicle = message.toLowerCase(Locale.ROOT).contains("add a");
        String notes = pin != null && addsVehicle && !message.contains("pinned")
                ? " It is pinned to " + pin + ", so another vehicle helps only if you remove the pin."
                : "";
        List<String> able = stuck.stream()
                .filter(id -> evaluator.start(id) != null
                        && demand.allows(
                                Objects.requireNonNull(evaluator.start(id)).vehicle()))
                .sorted()
                .toList();
        return able.isEmpty()
                ? notes
                : notes + " No work can be given to " + Wording.few(able) + ", whose route cannot be planned.";
    }

    private String advice(Finding finding) {
        return trials.advice(finding.remedies(), finding.outcome());
    }

    private static Demand remainder(Shortfall shortfall) {
        Demand demand = shortfall.demand();
        if (!(demand.request().work() instanceof Work.Need need)) {
            return demand;
        }
        return demand.withRequest(demand.request()
                .withWork(new Work.Need(need.site(), shortfall.deliver(), shortfall.collect(), need.splittable())));
    }

    private static Unassigned entry(Shortfall shortfall, Reason reason, String message) {
        return new Unassigned(shortfall.demand().id(), reason, message, shortfall.remaining());
    }
}
