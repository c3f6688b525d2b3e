package dev.sortie.solver.search;

import java.util.Arrays;

/**
 * Frees whole vehicles where fixed costs dwarf the rest, which annealing on cost rarely manages. It empties one tour and
 * works until the others have taken its jobs, accepting a step if the jobs left over have been absent less often.
 */
final class FleetReduction {
    /** It is worth its time when a vehicle's fixed cost is this many times its running cost. */
    private static final double DOMINANCE = 3;

    private final Annealer annealer;
    private final State state;
    private final StringRemoval ruin;
    private final Recreate recreate;
    private final Dice dice;

    /** By job: the steps that it has spent absent. */
    private final long[] absences;

    private int tolerated = -1;

    FleetReduction(Annealer annealer, StringRemoval ruin, Recreate recreate, Dice dice) {
        this.annealer = annealer;
        this.ruin = ruin;
        this.recreate = recreate;
        this.dice = dice;
        state = annealer.state;
        absences = new long[state.model.jobs.length];
    }

    /** Whether fixed costs dominate a plan, and capacity alone does not rule out a smaller fleet. */
    static boolean mayPay(State plan) {
        Model model = plan.model;
        double fixed = 0;
        int working = 0;
        double[] spare = new double[model.goods.units];
        double[] least = new double[spare.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (Tour tour : plan.tours) {
            if (tour.size > 0 && !tour.rig.used) {
                fixed += tour.rig.fixed;
                working++;
                for (int u = 0; u < spare.length; u++) {
                    spare[u] += tour.rig.bulk ? tour.room[u] : Double.POSITIVE_INFINITY;
                    least[u] = Math.min(least[u], tour.rig.capacity[u]);
                }
            }
        }
        for (int u = 0; u < spare.length; u++) {
            if (spare[u] + Goods.TOLERANCE < least[u]) {
                return false;
            }
        }
        return working > 1 && !model.hasCarriers && fixed > DOMINANCE * (plan.toursCost() - fixed);
    }

    /** Forgets the attempt under way, after the working plan was replaced by a complete one. */
    void reset() {
        tolerated = -1;
    }

    void step() {
        if (tolerated < 0 || state.absent.size <= tolerated) {
            tolerated = state.absent.size;
            conclude(emptyOneTour());
            return;
        }
        int before = state.absent.size;
        long weightBefore = weight();
        boolean sound = ruin.around(annealer.pickSeed()) && recreate.withoutOpening();
        conclude(sound && (state.absent.size < before || weight() <= weightBefore));
        for (int i = 0; i < state.absent.size; i++) {
            absences[state.absent.get(i)]++;
        }
    }

    private void conclude(boolean accepted) {
        if (accepted && annealer.keepsCommitments()) {
            annealer.accept();
        } else {
            state.undo();
        }
    }

    private long weight() {
        long total = 0;
        for (int i = 0; i < state.absent.size; i++) {
            total += absences[state.absent.get(i)] + 1;
        }
        return total;
    }

    /** Empties the tour whose jobs have been the easiest to place. */
    private boolean emptyOneTour() {
        int easiest = Node.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (Tour tour : state.tours) {
            double weight = dice.unit();
            for (int p = 1; p <= tour.size; p++) {
                weight += tour.at(p).isLoad() ? 0 : absences[tour.at(p).job] + 1;
            }
            if (tour.size > 0 && !tour.rig.used && weight < least) {
                least = weight;
                easiest = tour.rig.id;
            }
        }
        return easiest != Node.NONE && ruin.clear(easiest);
    }
}
