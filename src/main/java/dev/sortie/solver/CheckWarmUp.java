package dev.sortie.solver;

import dev.sortie.model.Depot;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Checks and explains a throwaway plan beside a JVM's first timed search, so that the real check at the deadline does
 * not wait for classes to load and code to be compiled.
 */
final class CheckWarmUp implements Runnable {
    private static final AtomicBoolean HELD = new AtomicBoolean();
    private static final int ROUTED = 300;
    private static final int LEFT_OUT = 8;

    private final Problem problem;

    private CheckWarmUp(Problem problem) {
        this.problem = problem;
    }

    /** Starts the warm-up if this is the JVM's first timed search, and returns whether it is. */
    static boolean once(Problem problem, Budget budget) {
        boolean first = budget.iterations() == 0 && !problem.starts().isEmpty() && HELD.compareAndSet(false, true);
        if (first) {
            Thread thread = new Thread(new CheckWarmUp(problem), "sortie-rehearsal");
            thread.setDaemon(true);
            thread.start();
        }
        return first;
    }

    @Override
    public void run() {
        List<Demand> sample =
                problem.demands().subList(0, Math.min(problem.demands().size(), ROUTED + LEFT_OUT));
        List<Task> tasks = new ArrayList<>();
        for (Depot depot : problem.operation().depots()) {
            tasks.add(Task.of(StopType.LOAD, depot.id()));
        }
        for (Demand demand : sample.subList(Math.min(LEFT_OUT, (sample.size() + 1) / 2), sample.size())) {
            if (demand.request().work() instanceof Work.Need need) {
                tasks.add(new Task(StopType.VISIT, demand.id(), need.deliver(), need.collect(), null));
            } else {
                tasks.add(Task.of(StopType.PICKUP, demand.id()));
                tasks.add(Task.of(StopType.DROPOFF, demand.id()));
            }
        }
        Start first = problem.starts().get(0);
        Problem small = problem.withDemands(sample).withStarts(List.of(first));
        Plans.of(small, Checked.of(new Evaluator(small), new Solution(Map.of(first.id(), tasks), Set.of())));
    }
}
