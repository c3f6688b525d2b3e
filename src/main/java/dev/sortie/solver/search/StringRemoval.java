package dev.sortie.solver.search;

/** Takes a few strings of consecutive stops out of the tours that pass near one stop: the ruin of SISR. */
final class StringRemoval {
    private static final double MEAN_REMOVED = 12;
    private static final double LONGEST_STRING = 10;

    /** How often a string keeps a run of stops in its middle, and the chance that this run stops growing. */
    private static final double SPLIT_RATE = 0.5;

    private static final double SPLIT_END = 0.1;

    private final State state;
    private final Model model;
    private final Scope scope;
    private final Dice dice;
    private int[] doomed = new int[0];

    StringRemoval(State state, Scope scope, Dice dice) {
        this.state = state;
        this.scope = scope;
        this.dice = dice;
        model = state.model;
    }

    /** Returns false if a tour was left broken. */
    boolean around(Node seed) {
        int working = Math.max(1, model.rigs.length - state.empty.cardinality());
        double longest =
                Math.min(LONGEST_STRING, Math.max(1, (model.jobs.length - state.absent.size) / (double) working));
        int strings = (int) (dice.unit() * (4 * MEAN_REMOVED / (1 + longest) - 1)) + 1;
        int[] near = model.neighbors.of(seed);
        int spared = state.touchedTours.size;
        for (int i = 0; i < near.length && strings > 0; i++) {
            int id = state.tourOf[near[i]];
            boolean fresh = id != Node.NONE && (!state.touchedTours.contains(id) || spared-- > 0);
            if (fresh && scope.tours[id]) {
                Tour tour = state.edit(id);
                cut(tour, tour.positionOf(near[i]), longest);
                strings--;
            }
        }
        if (model.hasSplits && dice.chance(0.5)) {
            removeOtherVisits();
        }
        return mendTouched();
    }

    /** Empties a tour of all but its commitments. */
    boolean clear(int id) {
        Tour tour = state.edit(id);
        for (int p = tour.size; p > 0; p = Math.min(p - 1, tour.size)) {
            if (!state.isCommitment(tour.at(p))) {
                state.remove(tour, p, 1);
            }
        }
        return state.mend(tour);
    }

    private boolean mendTouched() {
        for (int i = 0; i < state.touchedTours.size; i++) {
            if (!state.mend(state.tours[state.touchedTours.get(i)])) {
                return false;
            }
        }
        return true;
    }

    private void cut(Tour tour, int position, double longest) {
        int length = Math.min(tour.size, (int) (dice.unit() * Math.min(tour.size, longest + 1)) + 1);
        int kept = 0;
        if (length > 1 && length < tour.size && dice.chance(SPLIT_RATE)) {
            kept = 1;
            while (length + kept < tour.size && !dice.chance(SPLIT_END)) {
                kept++;
            }
        }
        int span = length + kept;
        int earliest = Math.max(1, position - span + 1);
        int first = earliest + dice.below(Math.min(position, tour.size - span + 1) - earliest + 1);
        int head = kept == 0 ? length : 1 + dice.below(length - 1);
        if (model.hasShipments || tour.loadStops > 0) {
            removeOneByOne(tour, first, span, head, kept);
            return;
        }
        if (kept > 0) {
            state.remove(tour, first + head + kept, length - head);
        }
        state.remove(tour, first, head);
    }

    /** Leaves load stops in place, and allows for the positions that shift when a shipment's other end goes too. */
    private void removeOneByOne(Tour tour, int first, int span, int head, int kept) {
        doomed = doomed.length < span ? new int[2 * span] : doomed;
        System.arraycopy(tour.node, first, doomed, 0, span);
        for (int i = 0; i < span; i++) {
            if ((i < head || i >= head + kept) && !model.nodes[doomed[i]].isLoad()) {
                removeIfPlanned(doomed[i]);
            }
        }
    }

    /** Frees all of each split job that lost a visit, so that it can be divided anew. */
    private void removeOtherVisits() {
        for (int i = 0; i < state.touchedJobs.size; i++) {
            Job job = model.jobs[state.touchedJobs.get(i)];
            for (int n = 0; job.kind == Job.Kind.SPLIT && n < Math.min(job.nodeCount, 12); n++) {
                removeIfPlanned(job.firstNode + n);
            }
        }
    }

    private void removeIfPlanned(int node) {
        if (state.tourOf[node] != Node.NONE) {
            Tour tour = state.edit(state.tourOf[node]);
            state.remove(tour, tour.positionOf(node), 1);
        }
    }
}
