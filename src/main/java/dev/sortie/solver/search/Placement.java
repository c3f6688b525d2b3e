package dev.sortie.solver.search;

/** One way to put a job into a tour. Reused, not allocated, while scanning. */
final class Placement {
    int tour;

    /** The job's first new node goes after this position. */
    int after;

    /** A drop-off goes after this position, counted before the pickup is in. */
    int dropAfter;

    Way way = Way.DIRECT;

    /** The node of the new load stop, unless the way is direct. */
    int depot;

    /** What it adds to the cost; for one that still awaits its trial, a lower bound. */
    double cost;

    /** The share of what remains of the job that it serves. */
    double share;

    /** The cost, weighted against serving only a part. */
    double score;

    void copy(Placement other) {
        tour = other.tour;
        after = other.after;
        dropAfter = other.dropAfter;
        way = other.way;
        depot = other.depot;
        cost = other.cost;
        share = other.share;
        score = other.score;
    }

    /** Edits a tour accordingly. */
    void applyTo(Tour target, Job job, int node) {
        if (job.kind == Job.Kind.SHIPMENT) {
            target.insertAfter(dropAfter, node + 1);
        }
        target.insertAfter(after, node);
        if (way != Way.DIRECT) {
            target.insertAfter(way == Way.LOAD_FIRST ? 0 : way == Way.LOAD_BEFORE ? after : after + 1, depot);
        }
    }
}
