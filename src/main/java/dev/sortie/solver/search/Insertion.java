package dev.sortie.solver.search;

/** Cheapest insertion of one job: chooses the tours to scan, and applies the best placement found. */
final class Insertion {
    /** The tours that hold one of a stop's this many nearest neighbors count as near it. */
    private static final int NEAR = 25;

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

    private final double[] givenBefore;
    private final double[] takenBefore;

    /** The tours to scan, nearest first. */
    private final int[] candidates;

    private int listed;

    /** By tour plus one: the number of the last search that listed it. */
    private final int[] lastListed;

    private int search;

    Insertion(State state, Scope scope, Trial trial, Dice dice) {
        this.state = state;
        this.scope = scope;
        model = state.model;
        choice = new Choice(state, trial, dice);
        visits = new VisitScan(model, choice);
        shipments = new ShipmentScan(model, choice);
        givenBefore = new double[model.goods.commodities];
        takenBefore = new double[model.goods.commodities];
        candidates = new int[model.rigs.length + 1];
        lastListed = new int[model.rigs.length + 1];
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
        listed = 0;
        // The slot for "in no tour" counts as listed, which spares the loop over neighbors a branch.
        lastListed[0] = search;
        boolean far = everywhere || job.allowed != null;
        if (only != Node.NONE) {
            list(only);
        } else {
            if (!everywhere) {
                listNear(node);
            }
            if (!everywhere && job.kind == Job.Kind.SHIPMENT) {
                listNear(model.nodes[node.id + 1]);
            }
            if (far) {
                listWorking();
            }
            listEmpty();
        }
        scanListed(job, node);
        if (only == Node.NONE && !far && thorough && !choice.found()) {
            listed = 0;
            listWorking();
            scanListed(job, node);
        }
    }

    private void list(int id) {
        candidates[listed] = id;
        listed += lastListed[id + 1] == search ? 0 : 1;
        lastListed[id + 1] = search;
    }

    private void listNear(Node node) {
        int[] near = model.neighbors.of(node);
        int[] tourOf = state.tourOf;
        int last = Math.min(near.length, model.hasSplits ? 5 * NEAR : NEAR);
        for (int i = 0; i < last; i++) {
            list(tourOf[near[i]]);
        }
    }

    private void listWorking() {
        for (int id = state.empty.nextClearBit(0); id < model.rigs.length; id = state.empty.nextClearBit(id + 1)) {
            list(id);
        }
    }

    /** One empty tour of each kind. */
    private void listEmpty() {
        for (int id = state.empty.nextSetBit(0); id >= 0; ) {
            Rig rig = model.rigs[id];
            if (scope.tours[id] && (mayOpen || rig.used)) {
                list(id);
            }
            int next = scope.tours[id] ? rig.nextKind : id + 1;
            id = next < model.rigs.length ? state.empty.nextSetBit(next) : Node.NONE;
        }
    }

    private void scanListed(Job job, Node node) {
        boolean shipment = job.kind == Job.Kind.SHIPMENT;
        for (int i = 0; i < listed; i++) {
            int id = candidates[i];
            Tour tour = state.tours[id];
            if (scope.tours[id] && job.allows(tour.rig)) {
                if (shipment) {
                    shipments.scan(tour, job);
                } else {
                    visits.scan(tour, job, node);
                }
                choice.settle(tour);
            }
        }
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
        for (int c = 0; c < givenBefore.length; c++) {
            givenBefore[c] = state.portions.give[node * givenBefore.length + c];
            takenBefore[c] = state.portions.take[node * givenBefore.length + c];
            more.give[c] += givenBefore[c];
            more.take[c] += takenBefore[c];
        }
        state.reportion(state.edit(tour.rig.id), model.nodes[node], more.give, more.take);
        if (state.refresh(tour) == Tour.SOUND) {
            return true;
        }
        state.reportion(tour, model.nodes[node], givenBefore, takenBefore);
        return state.mend(tour);
    }
}
