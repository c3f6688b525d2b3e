package dev.sortie.solver.search;

/** One thread's search: it proposes steps, accepts them by simulated annealing, and remembers the best plan. */
final class Annealer {
    private static final int EXCHANGES_A_STEP = 2;

    final State state;
    final State best;
    final Scope scope;
    final FleetReduction fleet;
    double cost;
    double bestCost;

    private final Model model;
    private final Dice dice;
    private final StringRemoval ruin;
    private final Recreate recreate;
    private final Exchanges exchanges;

    /** The tours in which the working plan differs from the best. */
    private final IntSet unsaved;

    Annealer(State start, long seed) {
        model = start.model;
        dice = new Dice(seed);
        state = new State(model);
        best = new State(model);
        scope = new Scope(model);
        ruin = new StringRemoval(state, scope, dice);
        recreate = new Recreate(state, scope, dice);
        exchanges = new Exchanges(state, scope, dice);
        fleet = new FleetReduction(this, ruin, recreate, dice);
        unsaved = new IntSet(model.rigs.length);
        restartFrom(start);
    }

    /** Makes a plan both the working one and the best. */
    void restartFrom(State plan) {
        best.copy(plan);
        bestCost = best.cost();
        continueFrom(plan);
        unsaved.clear();
    }

    /** Makes a plan the working one. */
    void continueFrom(State plan) {
        state.copy(plan);
        cost = state.cost();
        for (Rig rig : model.rigs) {
            unsaved.add(rig.id);
        }
    }

    /** One ruin and recreate, and a few exchanges. A plan dearer by x is accepted with probability exp(-x / temperature). */
    void step(double temperature) {
        Node seed = pickSeed();
        double threshold = cost - temperature * Math.log(1 - dice.unit());
        conclude(ruin(seed) && recreate.after(seed, threshold), threshold);
        for (int i = 0; i < EXCHANGES_A_STEP; i++) {
            double allowance = -temperature * Math.log(1 - dice.unit());
            seed = pickSeed();
            int tour = state.tourOf[seed.id];
            boolean swaps = model.rigs[0].nextKind < model.rigs.length && tour != Node.NONE && dice.chance(0.1);
            boolean made = swaps ? exchanges.swapVehicles(tour) : exchanges.around(seed, allowance);
            conclude(made && (!model.hasReloads || recreate.reloads.dropNeedless()), cost + allowance);
        }
    }

    Node pickSeed() {
        int id = scope.jobs.get(dice.below(scope.jobs.size));
        if (state.absent.size > 0 && dice.chance(0.2)) {
            int absent = state.absent.get(dice.below(state.absent.size));
            id = scope.jobs.contains(absent) ? absent : id;
        }
        Job job = model.jobs[id];
        return model.nodes[job.firstNode + (job.kind == Job.Kind.SHIPMENT ? dice.below(2) : 0)];
    }

    private boolean ruin(Node seed) {
        int tour = state.tourOf[seed.id];
        boolean shakes = tour != Node.NONE && model.hasReloads && dice.chance(0.05 + 1.0 / (4 + model.jobs.length));
        if (shakes && !recreate.reloads.shake(tour, state.tours[tour].positionOf(seed.id) - dice.below(2))) {
            return false;
        }
        boolean lumpy = model.hasFixedCosts || model.hasCarriers || model.hasReloads;
        if (!shakes
                && tour != Node.NONE
                && lumpy
                && dice.chance(0.3 / (1 + state.tours[tour].size))
                && !ruin.clear(tour)) {
            return false;
        }
        if (shakes && dice.chance(0.3)) {
            return true;
        }
        return ruin.around(seed)
                && (!model.hasReloads || shakes || dice.chance(0.5) || recreate.reloads.dropNeedless());
    }

    private void conclude(boolean feasible, double threshold) {
        if (feasible && state.cost() <= threshold && keepsCommitments()) {
            accept();
        } else {
            state.undo();
        }
    }

    boolean keepsCommitments() {
        for (int i = 0; model.hasShipments && i < state.touchedJobs.size; i++) {
            int job = state.touchedJobs.get(i);
            if (model.jobs[job].kind == Job.Kind.ON_BOARD && state.absent.contains(job)) {
                return false;
            }
        }
        return true;
    }

    /** Keeps the step, and the plan if it is the best so far. */
    void accept() {
        for (int i = 0; i < state.touchedTours.size; i++) {
            unsaved.add(state.touchedTours.get(i));
        }
        state.commit();
        cost = state.cost();
        if (isBelow(cost, bestCost)) {
            bestCost = cost;
            for (int i = 0; i < unsaved.size; i++) {
                best.copyTour(state, unsaved.get(i));
            }
            unsaved.clear();
        }
    }

    /** Returns the best plan, ready to be read or copied. */
    State best() {
        best.reindex();
        return best;
    }

    /** Whether one cost is lower than another by more than the noise of summing them. */
    static boolean isBelow(double cost, double other) {
        return cost < other - 1e-7 - 1e-13 * Math.abs(other);
    }
}
