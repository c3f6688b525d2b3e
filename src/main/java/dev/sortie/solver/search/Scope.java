package dev.sortie.solver.search;

import java.util.BitSet;

/** The tours and jobs that one thread may change: all of them, or one group of a large problem. */
final class Scope {
    final BitSet tours = new BitSet();
    final IntSet jobs;

    Scope(Model model) {
        jobs = new IntSet(model.jobs.length);
        tours.set(0, model.rigs.length);
        for (Job job : model.jobs) {
            jobs.add(job.id);
        }
    }

    void clear() {
        tours.clear();
        jobs.clear();
    }
}
