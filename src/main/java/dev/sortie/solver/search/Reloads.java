package dev.sortie.solver.search;

/** Adds, moves and drops load stops, beyond those that insertion adds when goods or room run out. */
final class Reloads {
    private final State state;
    private final Trial trial;
    private final Dice dice;

    Reloads(State state, Trial trial, Dice dice) {
        this.state = state;
        this.trial = trial;
        this.dice = dice;
    }

    /** Drops from the touched tours each load stop that they are no worse without. */
    boolean dropNeedless() {
        for (int i = 0; i < state.touchedTours.size; i++) {
            Tour tour = state.tours[state.touchedTours.get(i)];
            for (int p = tour.size; p > 0 && tour.loadStops > 0; p = Math.min(p - 1, tour.size)) {
                if (tour.at(p).isLoad() && isNeedless(tour, p)) {
                    tour.remove(p, 1);
                    if (!state.mend(tour)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** One that moves nothing goes even if it saves money by letting a rush hour pass: no driver would make it. */
    private boolean isNeedless(Tour tour, int position) {
        if (tour.loadStops == 1 && tour.cargo.changesAt(position, 1)) {
            return false;
        }
        boolean moves = tour.cargo.changesAt(position, 1) || tour.cargo.changesAt(position, -1);
        return trial.costWithout(tour, position) < (moves ? 1e-9 : Double.POSITIVE_INFINITY);
    }

    /** Takes a random load stop out of a tour, puts one in near a position, or both. Stops that no longer fit leave. */
    boolean shake(int id, int near) {
        Rig rig = state.model.rigs[id];
        if (rig.bulk || rig.depots.length == 0) {
            return true;
        }
        Tour tour = state.edit(id);
        int at = near;
        boolean moves = tour.loadStops > 0 && (tour.loadStops == rig.tripsLeft || dice.chance(0.6));
        if (moves) {
            int p = 0;
            for (int left = dice.below(tour.loadStops);
                    left >= 0;
                    left -= tour.at(p).isLoad() ? 1 : 0) {
                p++;
            }
            tour.remove(p, 1);
            at = dice.chance(0.7) ? p - 1 + dice.below(5) - 2 : near;
        }
        if (!moves || dice.chance(0.8)) {
            tour.insertAfter(Math.max(0, Math.min(at, tour.size)), rig.depots[dice.below(rig.depots.length)]);
        }
        return state.mend(tour);
    }
}
