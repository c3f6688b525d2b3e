package dev.sortie.solver.search;

/** Prices an edit exactly on a copy of the tour, for the features whose effect no O(1) figure gives. */
final class Trial {
    private final State state;
    private final Tour copy;
    private final double[] stock;

    Trial(State state) {
        this.state = state;
        copy = new Tour(state.model, state.portions, state.model.rigs[0]);
        stock = new double[state.model.goods.finite ? state.stock.length : 0];
    }

    /** What a placement adds to the plan's cost, or infinity if it is not feasible. */
    double costOf(Tour tour, Placement placement, Job job, int node, double makespan) {
        copy.copyStops(tour);
        placement.applyTo(copy, job, node);
        double added = price(tour, state.model.goods.finite || tour.rig.paysForLoad);
        return added + state.model.makespanPerSecond * Math.max(0, copy.end() - makespan);
    }

    /** What dropping one stop adds to the tour's cost, or infinity if the rest is then not feasible. */
    double costWithout(Tour tour, int position) {
        copy.copyStops(tour);
        copy.remove(position, 1);
        return price(tour, true);
    }

    private double price(Tour original, boolean loads) {
        if (loads && !original.rig.bulk) {
            for (int i = 0; i < stock.length; i++) {
                stock[i] = state.stock[i] + original.cargo.drawn[i];
            }
            if (copy.cargo.derive(copy, stock) != Tour.SOUND) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return copy.timeAndPrice() == Tour.SOUND ? copy.cost - original.cost : Double.POSITIVE_INFINITY;
    }
}
