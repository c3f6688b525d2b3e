package dev.sortie.dispatch;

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
import org.jspecify.annotations.Nullable;

/** Mends the plan when facts have changed, and weighs proposals against it. Whatever planning throws, the plan stands. */
final class Replanner {
    /** By how much a proposal must win, so that rounding alone never changes a plan. */
    private static final double LEAST_GAIN = 1e-3;

    private static final Duration RETRY = Duration.ofSeconds(5);

    private final State state;
    private final Horizon horizon;
    private @Nullable Instant retryAt;

    Replanner(State state) {
        this.state = state;
        horizon = new Horizon(state);
    }

    /** Re-plans if anything has asked for it, and publishes what has changed. */
    void settle() {
        if (retryAt != null && !retryAt.isAfter(state.wall) && state.settings != null) {
            retryAt = null;
            new TravelDesk(state).retimeAll("retry");
        }
        String cause = state.agenda.cause();
        if (cause != null) {
            guarded(() -> {
                Commitments commitments = new Commitments(state);
                List.copyOf(state.agenda.toRetime()).forEach(vehicle -> commitments.review(vehicle, cause));
                Scope near = Scope.around(state);
                if (near == null || !mend(near, true, cause)) {
                    mend(Scope.whole(state), false, cause);
                }
            });
            state.agenda.replanned();
        }
        new Press(state).publish(cause == null ? "departure" : cause);
    }

    /** Makes the routes of a scope feasible and complete. A {@code part} of the fleet may not decide to leave work out. */
    private boolean mend(Scope scope, boolean part, String cause) {
        Problem problem = horizon.problem(scope);
        if (!state.agenda.hasNews() && new Adoption(state, scope, problem, problem.published()).carryOn()) {
            return true;
        }
        state.agenda.searchAgain();
        Checked mended = repair(Steering.of(state, problem), problem.published());
        if (part
                && !(mended.evaluation().shortfalls().isEmpty()
                        && mended.solution().outsourced().isEmpty())) {
            return false;
        }
        adopt(scope, problem, mended.solution(), cause);
        return true;
    }

    @Nullable
    Snapshot snapshot() {
        state.agenda.searching();
        List<Problem> problems = new ArrayList<>();
        guarded(() -> problems.add(Steering.of(state, horizon.problem(Scope.whole(state)))));
        return problems.stream()
                .filter(problem ->
                        !problem.demands().isEmpty() && !problem.starts().isEmpty())
                .findFirst()
                .map(problem -> new Snapshot(problem, state.ledger.planVersion() * 31 + state.agenda.searches()))
                .orElse(null);
    }

    boolean offer(Proposal proposal) {
        if (proposal.solution().equals(proposal.problem().published())) {
            return false;
        }
        int known = state.journal.revisions.size();
        long version = state.ledger.planVersion();
        guarded(() -> {
            Scope scope = Scope.whole(state);
            Problem problem = horizon.problem(scope);
            Problem steered = Steering.of(state, problem);
            Checked standing = Checked.of(new Evaluator(steered), problem.published());
            if (!standing.evaluation().feasible()) {
                standing = repair(steered, problem.published());
            }
            Checked rebased = repair(steered, rebase(proposal, problem));
            if (rebased.evaluation().objective() < standing.evaluation().objective() - LEAST_GAIN) {
                adopt(scope, problem, rebased.solution(), "improvement");
                state.agenda.searchAgain();
                state.agenda.replanned();
            }
        });
        new Press(state).publish("improvement");
        return state.journal.revisions.size() > known || state.ledger.planVersion() > version;
    }

    private void adopt(Scope scope, Problem problem, Solution solution, String cause) {
        Solution rest = new Commitments(state).foldLoads(solution, cause);
        if (rest.equals(solution)) {
            new Adoption(state, scope, problem, solution).adopt();
        } else {
            Problem folded = horizon.problem(scope);
            new Adoption(
                            state,
                            scope,
                            folded,
                            repair(folded.withPublished(rest), rest).solution())
                    .adopt();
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
            state.journal.faults.add(new IllegalStateException(checked.fault()));
        }
        return checked;
    }

    private void guarded(Runnable planning) {
        try {
            planning.run();
        } catch (RuntimeException fault) {
            state.journal.faults.add(fault);
            retryAt = state.wall.plus(RETRY);
            for (Order order : List.copyOf(state.orders.values())) {
                Order.Verdict verdict = order.verdict();
                if (state.bookings.of(order.id()).isEmpty() && !verdict.outsourced() && verdict.unassigned() == null) {
                    Unassigned entry = new Unassigned(
                            order.id(),
                            Unassigned.Reason.NO_VEHICLE,
                            "Planning failed and will be tried again; if this lasts, see the service's log.",
                            Map.of());
                    state.put(order.with(new Order.Verdict(false, entry, verdict.stopIds())));
                }
            }
        }
    }
}
