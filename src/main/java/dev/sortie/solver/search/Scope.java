package dev.sortie.solver.search;

import java.util.Arrays;

/** The tours and jobs that one thread may change: all of them, or one group of a large problem. */
final class Scope {
    final boolean[] tours;

    final IntSet jobs;

    Scope(Model model) {
        jobs = new IntSet(model.jobs.length);
        tours = new boolean[model.rigs.length];
        Arrays.fill(tours, true);
        for (Job job : model.jobs) {
            jobs.add(job.id);
        }
    }

    void clear() {
        Arrays.fill(tours, false);
        jobs.clear();
    }
}
