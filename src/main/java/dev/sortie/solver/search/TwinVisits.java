package dev.sortie.solver.search;

/** Joins visits of a split job that follow one another. They may cost nothing apart, but a driver wants one stop. */
final class TwinVisits {
    private TwinVisits() {}

    static void merge(State state) {
        for (int id = 0; state.model.hasSplits && id < state.tours.length; id++) {
            for (int p = state.tours[id].size; p > 1; p--) {
                Tour tour = state.tours[id];
                if (!tour.at(p).isLoad() && tour.at(p).site == tour.at(p - 1).site) {
                    join(state, state.edit(id), p);
                }
            }
        }
    }

    private static void join(State state, Tour tour, int second) {
        int commodities = state.model.goods.commodities;
        Node kept = tour.at(second - 1);
        double[] give = new double[commodities];
        double[] take = new double[commodities];
        for (int p = second - 1; p <= second; p++) {
            for (int c = 0; c < commodities; c++) {
                give[c] += state.portions.give[tour.node[p] * commodities + c];
                take[c] += state.portions.take[tour.node[p] * commodities + c];
            }
        }
        state.remove(tour, second, 1);
        state.reportion(tour, kept, give, take);
        if (state.refresh(tour) == Tour.SOUND) {
            state.commit();
        } else {
            state.undo();
        }
    }
}
