package dev.sortie.solver.transfers;

import dev.sortie.model.Meeting;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Progress;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.search.Search;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Plans for a fleet in which couriers may hand shipments to vans. The main search first plans with every vehicle
 * working alone. The hand-over search then moves shipments and meetings together. The evaluator chooses among the
 * results, so meetings are kept only where they are feasible and cheaper than working alone.
 */
public final class Cooperation {
    /** The share of the time that goes to the main search. */
    private static final double APART = 0.4;

    private final Problem problem;
    private final Evaluator evaluator;

    public Cooperation(Problem problem) {
        this.problem = problem;
        evaluator = new Evaluator(problem);
    }

    /** Whether any meeting is possible in the problem, or has to be undone in the solution. */
    public static boolean concerns(Problem problem, Solution from) {
        boolean courier = false;
        boolean van = false;
        for (Start start : problem.starts()) {
            courier |= start.is(Vehicle.Role.COURIER);
            van |= start.is(Vehicle.Role.VAN);
        }
        return (courier && van) || hasMeetings(from);
    }

    static boolean hasMeetings(Solution solution) {
        for (List<Task> tasks : solution.routes().values()) {
            for (Task task : tasks) {
                if (task.meeting() != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Repairs a solution as {@link Search#repair} does. A meeting that a partner can no longer keep is moved to another
     * stop or undone.
     */
    public Solution repair(Solution from) {
        Checked apart = check(Search.repair(problem, undone(from)));
        Checked mended = hasMeetings(from) ? better(keepingMeetings(from), apart) : apart;
        // What nobody can serve alone may yet be served by a hand-over.
        boolean whole = mended.evaluation().shortfalls().isEmpty();
        return (whole ? mended : better(mended, keepingMeetings(mended.solution()))).solution();
    }

    /**
     * Improves a solution as {@link Search#improve} does. If the budget is in steps, each of the two searches gets all
     * of them.
     */
    public Solution improve(Solution from, Budget budget, Consumer<Progress> progress) {
        long began = System.nanoTime();
        Checked standing = hasMeetings(from) ? keepingMeetings(from) : null;
        Duration first = Duration.ofNanos((long) (APART * (budget.time().toNanos() - (System.nanoTime() - began))));
        AtomicLong steps = new AtomicLong();
        Checked apart = check(Search.improve(problem, undone(from), budget.withTime(first), step -> {
            steps.set(step.steps());
            progress.accept(new Progress(APART * step.done(), step.steps(), step.cost()));
        }));
        Budget rest = budget.withTime(budget.time().minusNanos(System.nanoTime() - began));
        Consumer<Progress> later = step -> progress.accept(
                new Progress(APART + (1 - APART) * step.done(), steps.get() + step.steps(), step.cost()));
        return refine(standing == null ? apart : better(standing, apart), rest, later)
                .solution();
    }

    /** Runs only the hand-over search, from a feasible solution. It makes no meetings unless vehicles have roles. */
    public Checked refine(Checked from, Budget budget, Consumer<Progress> progress) {
        long began = System.nanoTime();
        if (budget.stop().getAsBoolean()
                || (budget.iterations() == 0 && budget.time().toNanos() <= 0)) {
            return from;
        }
        List<CompletableFuture<Checked>> others = new ArrayList<>();
        for (int thread = 1; thread < budget.threads(); thread++) {
            long seed = budget.seed() + thread * 0x9E3779B9L;
            others.add(CompletableFuture.supplyAsync(
                    () -> anneal(from, budget, began, seed, step -> {}), Cooperation::onOwnThread));
        }
        Checked best = better(from, anneal(from, budget, began, budget.seed(), progress));
        for (CompletableFuture<Checked> other : others) {
            best = better(best, other.join());
        }
        return best;
    }

    private Checked anneal(Checked from, Budget budget, long began, long seed, Consumer<Progress> progress) {
        TransferPlan plan = TransferPlanReader.read(evaluator, from.solution());
        if (plan.shipments.isEmpty() || plan.routes.isEmpty()) {
            return from;
        }
        // The work after the search is timed on the first plan, and as much is kept back from the budget.
        long writingBegan = System.nanoTime();
        check(TransferPlanWriter.write(plan, from.solution()));
        Budget left = budget.withTime(budget.time().minusNanos(System.nanoTime() - writingBegan));
        double unmoved = from.evaluation().objective() - plan.cost();
        new TransferAnnealer(plan, seed)
                .run(
                        left,
                        began,
                        step -> progress.accept(
                                new Progress(step.done(), step.steps() * budget.threads(), step.cost() + unmoved)));
        return check(TransferPlanWriter.write(plan, from.solution()));
    }

    /**
     * Repairs the meetings and inserts shipments, then has the main search repair the rest with those meetings fixed.
     */
    private Checked keepingMeetings(Solution from) {
        TransferPlan plan = TransferPlanReader.read(evaluator, from);
        new TransferAnnealer(plan, 0).repair();
        Solution mended = TransferPlanWriter.write(plan, from);
        FixedMeetings fixed = new FixedMeetings(evaluator, mended);
        return better(check(mended), check(fixed.restore(Search.repair(fixed.problem(), fixed.solution()))));
    }

    /** Removes all meetings. Each courier drops off what it would have handed over, at the end of its route. */
    private static Solution undone(Solution solution) {
        Map<String, List<Task>> routes = new LinkedHashMap<>(solution.routes());
        routes.replaceAll((vehicle, tasks) -> {
            List<String> taken = items(tasks, StopType.TAKE_OVER);
            List<Task> alone = new ArrayList<>(tasks);
            alone.removeIf(task ->
                    task.meeting() != null || (task.type() == StopType.DROPOFF && taken.contains(task.subject())));
            items(tasks, StopType.HAND_OVER).forEach(item -> alone.add(Task.of(StopType.DROPOFF, item)));
            return alone;
        });
        return new Solution(routes, solution.outsourced());
    }

    private static List<String> items(List<Task> tasks, StopType side) {
        List<String> items = new ArrayList<>();
        for (Task task : tasks) {
            Meeting meeting = task.meeting();
            if (meeting != null && task.type() == side) {
                items.addAll(meeting.items());
            }
        }
        return items;
    }

    private Checked check(Solution solution) {
        return Checked.of(evaluator, solution);
    }

    private Checked better(Checked standing, Checked challenger) {
        Evaluation old = standing.evaluation();
        Evaluation fresh = challenger.evaluation();
        return fresh.feasible() && (!old.feasible() || evaluator.isBetter(fresh, old, TransferInsertion.GAIN))
                ? challenger
                : standing;
    }

    private static void onOwnThread(Runnable work) {
        Thread thread = new Thread(work, "sortie-hand-overs");
        thread.setDaemon(true);
        thread.start();
    }
}
