package dev.sortie.solver.reasons;

import dev.sortie.model.Site;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.search.moves.TrialInsertion;
import dev.sortie.solver.search.moves.TrialInsertion.Outcome;
import dev.sortie.solver.triage.Ranking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what would get a request planned by trying it: it lifts some limits, and inserts the request into the plan as
 * it stands. The plan under each set of lifted limits is prepared once, and serves all requests.
 */
final class Trials {
    /** Once so many plans have been prepared, a set of remedies is no longer reduced to those that are needed. */
    private static final int MOST_PLANS = 24;

    /** Some remedies that together get a request planned, and how it then is. */
    record Finding(List<Remedy> remedies, Outcome outcome) {}

    private final Problem problem;
    private final Solution solution;
    private final Set<String> leftOut;
    private final Ranking ranking;
    private final List<Remedy> remedies;
    private final Map<List<Remedy>, TrialInsertion> lifted = new HashMap<>();
    private final Map<Integer, Optional<TrialInsertion>> withoutHigher = new HashMap<>();

    /** {@code problem} holds only the vehicles whose routes may change, and the requests that they serve or might. */
    Trials(Problem problem, Solution solution, Set<String> leftOut) {
        this.problem = problem;
        this.solution = solution;
        this.leftOut = leftOut;
        ranking = new Ranking(problem.operation());
        remedies =
                Remedy.all().stream().filter(remedy -> remedy.concerns(problem)).toList();
    }

    /** How some more of the request could be served with nothing changed; null if none could. */
    @Nullable
    Outcome unchanged(Demand demand) {
        return attempt(demand, List.of(), true);
    }

    /** Whether more of the request could be served if there were no higher priorities. */
    boolean isOutranked(Demand demand) {
        Optional<TrialInsertion> trial = withoutHigher.computeIfAbsent(ranking.rank(demand), rank -> {
            Evaluator evaluator = new Evaluator(problem);
            List<Demand> rest = problem.demands().stream()
                    .filter(other -> ranking.rank(other) >= rank || evaluator.carrierOf(other.id()) != null)
                    .toList();
            return rest.size() == problem.demands().size()
                            || rest.isEmpty()
                            || problem.starts().isEmpty()
                    ? Optional.empty()
                    : Optional.of(new TrialInsertion(problem.withDemands(rest), solution));
        });
        return trial.isPresent() && trial.get().of(demand.id(), true) != null;
    }

    /** The fewest remedies found that get the request planned, beginning with one that is enough by itself; null if not even all do. */
    @Nullable
    Finding find(Demand demand) {
        return find(demand, usefulFor(demand));
    }

    /** The same, but only these remedies are tried by themselves. */
    @Nullable
    Finding find(Demand demand, List<Remedy> likeliest) {
        for (Remedy remedy : likeliest) {
            Outcome outcome = remedies.contains(remedy) ? attempt(demand, List.of(remedy), false) : null;
            if (outcome != null) {
                return new Finding(List.of(remedy), outcome);
            }
        }
        List<Remedy> all = usefulFor(demand);
        Outcome outcome = attempt(demand, all, false);
        if (outcome == null) {
            return null;
        }
        Finding finding = new Finding(all, outcome);
        for (int i = all.size() - 1; i >= 0 && finding.remedies().size() > 1; i--) {
            List<Remedy> fewer = new ArrayList<>(finding.remedies());
            fewer.remove(all.get(i));
            outcome = lifted.size() < MOST_PLANS || lifted.containsKey(fewer) ? attempt(demand, fewer, false) : null;
            finding = outcome == null ? finding : new Finding(fewer, outcome);
        }
        return finding;
    }

    /** What to change, as an order that begins in lower case; empty if there are no such remedies. */
    String advice(List<Remedy> wanted, Outcome outcome) {
        return Wording.list(
                wanted.stream().map(remedy -> remedy.advice(outcome, problem)).toList());
    }

    private List<Remedy> usefulFor(Demand demand) {
        Work work = demand.request().work();
        List<Site> sites = work instanceof Work.Shipment shipment
                ? List.of(shipment.pickup(), shipment.dropoff())
                : List.of(((Work.Need) work).site());
        boolean closes = sites.stream().anyMatch(site -> Double.isFinite(RouteClock.closing(site.windows())));
        return remedies.stream()
                .filter(remedy -> closes || remedy.kind() != Remedy.Kind.WINDOW)
                .toList();
    }

    private @Nullable Outcome attempt(Demand demand, List<Remedy> applied, boolean anyPart) {
        if (problem.starts().isEmpty() || problem.demands().isEmpty()) {
            return null;
        }
        return lifted.computeIfAbsent(applied, key -> {
                    Problem eased = problem;
                    for (Remedy remedy : applied) {
                        eased = remedy.liftIn(eased, leftOut);
                    }
                    return new TrialInsertion(eased, solution);
                })
                .of(demand.id(), anyPart);
    }
}
