package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.Proposal;
import dev.sortie.dispatch.Snapshot;
import dev.sortie.dispatch.progress.CriticalLoads;
import dev.sortie.dispatch.progress.CriticalStops;
import dev.sortie.dispatch.progress.NextShift;
import dev.sortie.dispatch.publish.RevisionPublisher;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Route;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Repairs the plan when facts have changed, and compares the search's proposals with it. If planning throws, the last
 * good plan stands. */
public final class Replanner {
    /** By how much a proposal must win, so that rounding alone never changes a plan. */
    private static final double LEAST_GAIN = 1e-3;

    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Duration STUCK_RETRY = Duration.ofMinutes(1);

    /** How often one re-plan may go round again because its result has changed a critical load or a fetch. */
    private static final int MOST_PASSES = 4;

    private final DispatchState state;
    private final RollingHorizon horizon;
    private @Nullable Instant retryAt;

    /** The vehicles on which the plan just adopted took goods to be set aside. */
    private Set<String> heldForFetches = Set.of();

    public Replanner(DispatchState state) {
        this.state = state;
        horizon = new RollingHorizon(state);
    }

    /** Re-plans if anything has asked for it, and publishes what has changed. */
    public void settle() {
        if (retryAt != null && !retryAt.isAfter(state.wall) && state.settings != null) {
            retryAt = null;
            state.retimeAll("retry");
        }
        String cause = state.pendingReplan.cause();
        replanWhileDue();
        new RevisionPublisher(state).publish(cause == null ? "departure" : cause);
    }

    private void replanWhileDue() {
        for (int pass = 1; pass <= MOST_PASSES; pass++) {
            String cause = state.pendingReplan.cause();
            if (cause == null) {
                return;
            }
            boolean last = pass == MOST_PASSES;
            boolean planned = guarded(() -> {
                Fetches.planned(state, false)
                        .byVehicle()
                        .keySet()
                        .forEach(holder -> state.pendingReplan.retime(holder, cause));
                CriticalStops criticalStops = new CriticalStops(state);
                List.copyOf(state.pendingReplan.toRetime())
                        .forEach(vehicle ->
                                new StuckRoutes(state).attempt(vehicle, () -> criticalStops.review(vehicle, cause)));
                ReplanScope near =
                        Fetches.planned(state, false).byVehicle().isEmpty() ? ReplanScope.around(state) : null;
                if (near == null || !repairAndAdopt(near, true, cause)) {
                    repairAndAdopt(ReplanScope.whole(state), false, cause);
                }
            });
            state.pendingReplan.replanned();
            if (planned && !last) {
                followUp(cause);
            }
        }
    }

    /** Asks for another pass if the plan just adopted leaves a critical load with too much, or a vehicle leaving before a fetch. */
    private void followUp(String cause) {
        new CriticalLoads(state).trim(cause);
        new NextShift(state).carriersWithANewWay().forEach(vehicle -> {
            state.pendingReplan.retime(vehicle, cause);
            state.pendingReplan.searchAgain();
        });
        Fetches fetches = Fetches.planned(state, false);
        fetches.byVehicle().forEach((holder, reserved) -> {
            Route route = state.route(holder).route();
            if (!route.stops().isEmpty() && route.departure().isBefore(reserved.until())) {
                state.pendingReplan.retime(holder, cause);
            }
        });
        for (String holder : heldForFetches) {
            if (!fetches.byVehicle().containsKey(holder) && state.vehicles.containsKey(holder)) {
                state.pendingReplan.retime(holder, cause);
                state.pendingReplan.searchAgain();
            }
        }
        heldForFetches = Set.of();
    }

    private static boolean holds(Checked checked) {
        return checked.evaluation().feasibleApartFrom(checked.stuck().keySet());
    }

    /** Whether one solution is better than another by more than rounding. */
    static boolean wins(Problem problem, Checked one, Checked other) {
        return holds(one)
                && (!holds(other) || new Evaluator(problem).isBetter(one.evaluation(), other.evaluation(), LEAST_GAIN));
    }

    /** Makes the routes of a scope feasible and complete. A {@code part} of the fleet may not decide to leave work out. */
    private boolean repairAndAdopt(ReplanScope scope, boolean part, String cause) {
        Fetches fetches = Fetches.planned(state, false);
        Problem problem = horizon.problem(scope, fetches);
        if (!state.pendingReplan.hasNewFacts()
                && new PlanAdoption(state, scope, problem, problem.published(), Map.of()).adoptIfUnchanged()) {
            return true;
        }
        state.pendingReplan.searchAgain();
        Checked repaired = repair(SlackPricing.of(state, problem), problem.published());
        if (part
                && !(repaired.evaluation().shortfalls().isEmpty()
                        && repaired.solution().outsourced().isEmpty())) {
            return false;
        }
        Alternatives alternatives =
                new Alternatives(state, scope, (other, from) -> repair(SlackPricing.of(state, other), from));
        Alternatives.Draft draft = alternatives.withOverdueRelieved(new Alternatives.Draft(fetches, problem, repaired));
        if (!part) {
            draft = alternatives.withLoadsReopened(alternatives.withBestFetches(draft), cause);
        }
        adopt(scope, draft, cause);
        return true;
    }

    public @Nullable Snapshot snapshot() {
        state.pendingReplan.searching();
        List<Problem> problems = new ArrayList<>();
        guarded(() -> problems.add(SlackPricing.of(state, horizon.problem(ReplanScope.whole(state)))));
        state.pendingReplan.faults().clear();
        return problems.stream()
                .filter(problem ->
                        !problem.demands().isEmpty() && !problem.starts().isEmpty())
                .findFirst()
                .map(problem ->
                        new Snapshot(problem, state.counters.planVersion() * 31 + state.pendingReplan.searches()))
                .orElse(null);
    }

    public boolean offer(Proposal proposal) {
        if (proposal.solution().equals(proposal.problem().published())) {
            return false;
        }
        int known = state.pendingEffects.revisions.size();
        long version = state.counters.planVersion();
        guarded(() -> {
            ReplanScope scope = ReplanScope.whole(state);
            Fetches fetches = Fetches.planned(state, false);
            Problem problem = horizon.problem(scope, fetches);
            Problem priced = SlackPricing.of(state, problem);
            Checked standing = Checked.of(new Evaluator(priced), problem.published());
            if (!standing.evaluation().feasible()) {
                standing = repair(priced, problem.published());
            }
            Checked rebased = repair(priced, rebase(proposal, problem));
            if (wins(priced, rebased, standing)) {
                adopt(scope, new Alternatives.Draft(fetches, problem, rebased), "improvement");
                state.pendingReplan.searchAgain();
                state.pendingReplan.replanned();
                followUp("improvement");
            }
        });
        state.pendingReplan.faults().clear();
        replanWhileDue();
        new RevisionPublisher(state).publish("improvement");
        return state.pendingEffects.revisions.size() > known || state.counters.planVersion() > version;
    }

    private void adopt(ReplanScope scope, Alternatives.Draft draft, String cause) {
        heldForFetches = draft.fetches().byVehicle().keySet();
        heldForFetches.forEach(holder -> state.pendingReplan.retime(holder, cause));
        Problem problem = draft.problem();
        Checked checked = draft.checked();
        // A merged load takes no time and no trip of its own, so the repair may find room for yet more. The last passes
        // only merge.
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Solution rest = new CriticalLoads(state).merge(checked.solution(), cause);
            if (rest.equals(checked.solution())) {
                break;
            }
            problem = horizon.problem(scope, draft.fetches());
            Checked merged = Checked.of(new Evaluator(problem), rest);
            checked = pass >= MOST_PASSES - 2 && merged.evaluation().feasible()
                    ? merged
                    : repair(problem.withPublished(rest), rest);
        }
        new PlanAdoption(state, scope, problem, checked.solution(), checked.stuck()).adopt();
        state.pendingEffects.faults.addAll(state.pendingReplan.faults().values());
        if (!state.pendingReplan.faults().isEmpty() || !draft.checked().stuck().isEmpty()) {
            retryAt = state.wall.plus(STUCK_RETRY);
        }
    }

    /** Drops the loads and breaks that vehicles have begun since the snapshot. The repair drops finished requests. */
    private static Solution rebase(Proposal proposal, Problem problem) {
        Map<String, Start> then = new HashMap<>();
        proposal.problem().starts().forEach(start -> then.put(start.id(), start));
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        for (Start start : problem.starts()) {
            Start before = then.getOrDefault(start.id(), start);
            int loads = start.trips() - before.trips();
            int rested = Math.max(0, before.breaks().size() - start.breaks().size());
            List<Task> tasks = new ArrayList<>();
            for (Task task : proposal.solution().tasksOf(start.id())) {
                if (task.type() == StopType.BREAK) {
                    int index = Integer.parseInt(task.subject()) - rested;
                    if (index >= 0) {
                        tasks.add(Task.of(StopType.BREAK, Integer.toString(index)));
                    }
                } else if (task.type() != StopType.LOAD || loads-- <= 0) {
                    tasks.add(task);
                }
            }
            routes.put(start.id(), tasks);
        }
        return new Solution(routes, proposal.solution().outsourced());
    }

    private Checked repair(Problem problem, Solution from) {
        Checked checked = Planner.repair(problem, from);
        if (checked.fault() != null) {
            state.pendingEffects.faults.add(new IllegalStateException(checked.fault()));
        }
        return checked;
    }

    /** Returns false if planning threw. */
    private boolean guarded(Runnable planning) {
        try {
            planning.run();
            return true;
        } catch (RuntimeException fault) {
            state.pendingEffects.faults.add(fault);
            retryAt = state.wall.plus(RETRY);
            for (OpenRequest openRequest : List.copyOf(state.requests.values())) {
                OpenRequest.Verdict verdict = openRequest.verdict();
                if (state.stops.of(openRequest.id()).isEmpty()
                        && !verdict.outsourced()
                        && verdict.unassigned() == null) {
                    Unassigned entry = new Unassigned(
                            openRequest.id(),
                            Unassigned.Reason.NO_VEHICLE,
                            "Planning failed and will be tried again; if this lasts, see the service's log.",
                            Map.of());
                    state.put(openRequest.with(new OpenRequest.Verdict(false, entry, verdict.stopIds())));
                }
            }
            return false;
        }
    }
}
