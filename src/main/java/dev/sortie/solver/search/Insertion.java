package dev.sortie.solver.search;

import java.util.BitSet;

/** Cheapest insertion of one job: chooses the tours to scan, and applies the best placement found. */
final class Insertion {
    /** The tours that hold one of a stop's this many nearest neighbors count as near it. */
    private static final int NEAR = (int) Tune.of("near", 30);

    final Choice choice;

    /** Whether to scan every tour, or only the near ones unless none of them has a place. */
    boolean everywhere = true;

    /** Whether an idle vehicle may be put to work. */
    boolean mayOpen = true;

    private final State state;
    private final Model model;
    private final Scope scope;
    private final VisitScan visits;
    private final ShipmentScan shipments;

    /** By tour: the number of the last search that scanned it. */
    private final long[] scanned;

    private long search;

    Insertion(State state, Scope scope, Trial trial, Dice dice) {
        this.state = state;
        this.scope = scope;
        model = state.model;
        choice = new Choice(state, trial, dice);
        visits = new VisitScan(model, choice);
        shipments = new ShipmentScan(model, choice);
        scanned = new long[model.rigs.length];
    }

    /**
     * Serves a job, or as much of a split job as pays.
     *
     * @param worth what serving all that remains of it may add
     * @param headroom what the step can still afford; a dearer placement would only have the step undone
     * @param only the one tour to try, or {@link Node#NONE}
     * @return false if a tour was left broken
     */
    boolean insert(Job job, double worth, double headroom, int only) {
        if (job.kind != Job.Kind.SPLIT) {
            choice.begin(job, job.firstNode, Math.min(worth, headroom));
            find(job, model.nodes[job.firstNode], only, worth <= headroom);
            return !choice.found() || apply(job, job.firstNode);
        }
        state.touch(job);
        double left = worth;
        for (int node = job.firstNode; node < job.firstNode + job.nodeCount && state.absent.contains(job.id); node++) {
            if (state.tourOf[node] != Node.NONE && !topUp(job, node)) {
                return false;
            }
        }
        for (int node = job.firstNode; node < job.firstNode + job.nodeCount && state.absent.contains(job.id); node++) {
            if (state.tourOf[node] == Node.NONE) {
                choice.begin(job, node, left);
                find(job, model.nodes[node], left == worth ? only : Node.NONE, true);
                if (!choice.found()) {
                    break;
                }
                if (!apply(job, node)) {
                    return false;
                }
                left = state.penaltyOf(job.id);
            }
        }
        return true;
    }

    private void find(Job job, Node node, int only, boolean thorough) {
        search++;
        if (only != Node.NONE) {
            scan(only, job, node);
            return;
        }
        if (!everywhere && job.allowed == null) {
            scanNear(job, node, node);
            if (job.kind == Job.Kind.SHIPMENT) {
                scanNear(job, node, model.nodes[node.id + 1]);
            }
        }
        BitSet empty = state.empty;
        boolean far = everywhere || job.allowed != null;
        if (far) {
            scanWorking(job, node);
        }
        for (int id = empty.nextSetBit(0); id >= 0; ) {
            Rig rig = model.rigs[id];
            boolean mine = scope.tours.get(id);
            if (mine && (mayOpen || rig.used)) {
                scan(id, job, node);
            }
            id = empty.nextSetBit(mine ? rig.nextKind : id + 1);
        }
        if (!far && thorough && !choice.found()) {
            scanWorking(job, node);
        }
    }

    private void scanNear(Job job, Node node, Node around) {
        int[] near = model.neighbors.of(around);
        int[] tourOf = state.tourOf;
        for (int i = 0, seen = 0; i < near.length && seen < NEAR; i++) {
            int id = tourOf[near[i]];
            if (id != Node.NONE) {
                seen++;
                if (scanned[id] != search) {
                    scan(id, job, node);
                }
            }
        }
    }

    private void scanWorking(Job job, Node node) {
        for (int id = state.empty.nextClearBit(0); id < scanned.length; id = state.empty.nextClearBit(id + 1)) {
            if (scanned[id] != search) {
                scan(id, job, node);
            }
        }
    }

    private void scan(int id, Job job, Node node) {
        scanned[id] = search;
        Tour tour = state.tours[id];
        if (!scope.tours.get(id) || !job.allows(tour.rig)) {
            return;
        }
        if (job.kind == Job.Kind.SHIPMENT) {
            shipments.scan(tour, job);
        } else {
            visits.scan(tour, job, node);
        }
        choice.settle(tour);
    }

    private boolean apply(Job job, int node) {
        Placement best = choice.best;
        Tour tour = state.edit(best.tour);
        choice.choosePortion(tour, best);
        best.applyTo(tour, job, node);
        if (job.kind == Job.Kind.SHIPMENT) {
            state.assign(model.nodes[node + 1], best.tour);
        }
        state.assign(model.nodes[node], best.tour);
        return state.mend(tour);
    }

    /** Adds to a visit of a split job whatever more fits there, which costs no further stop. */
    private boolean topUp(Job job, int node) {
        Tour tour = state.tours[state.tourOf[node]];
        choice.begin(job, node, 0);
        if (choice.shareThatFits(tour, tour.positionOf(node) - 1, Way.DIRECT, 0) == 0) {
            return true;
        }
        Stowage more = choice.stowage;
        for (int c = 0; c < more.give.length; c++) {
            more.give[c] += state.portions.give[node * more.give.length + c];
            more.take[c] += state.portions.take[node * more.give.length + c];
        }
        state.edit(tour.rig.id);
        tour.count(node, -1);
        state.portions.set(node, more.give, more.take);
        tour.count(node, 1);
        state.settle(job);
        return state.mend(tour);
    }
}
