package dev.sortie.solver.search;

/**
 * Tells in O(1) whether a visit's goods fit after a position, or how much of them does. It is exact where stock is
 * unlimited; where it is finite, a trial has the last word.
 */
final class Stowage {
    /** By commodity: the quantities that {@link #fitMost} chose. */
    final double[] give;

    final double[] take;

    private final Goods goods;
    private final int commodities;
    private final int units;
    private final double[] roomBefore;
    private final double[] roomAfter;

    Stowage(Goods goods) {
        this.goods = goods;
        commodities = goods.commodities;
        units = goods.units;
        give = new double[commodities];
        take = new double[commodities];
        roomBefore = new double[units];
        roomAfter = new double[units];
    }

    boolean fits(Tour tour, int position, Way way, Job job) {
        if (commodities == 0) {
            return true;
        }
        Cargo cargo = tour.cargo;
        int row = position * cargo.stride;
        boolean loaded = isLoaded(cargo, position, way);
        measureRoom(tour, row, way);
        for (int c = 0; c < commodities; c++) {
            // The trip must start with this much more (or may with less) for no stop to run short.
            double extra = job.give[c] - Math.min(cargo.rows[row + c], leastAfter(cargo, row, way, c) + job.take[c]);
            if (!loaded && extra > 0) {
                return false;
            }
            extra = loaded ? Math.max(extra, -leastBefore(cargo, row, way, c)) : 0;
            occupy(roomBefore, c, extra);
            occupy(roomAfter, c, extra - job.give[c] + job.take[c]);
        }
        for (int u = 0; u < units; u++) {
            if (roomBefore[u] < 0 || roomAfter[u] < 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Chooses as much of the wanted quantities as fits, into {@link #give} and {@link #take}.
     *
     * @param depot the new load stop's node, unless the way is direct
     * @return how many units that is
     */
    double fitMost(Tour tour, int position, Way way, int depot, double[] toGive, double[] toTake, double[] stock) {
        double total = 0;
        if (tour.rig.bulk) {
            for (int u = 0; u < units; u++) {
                roomBefore[u] = tour.room[u] + Goods.TOLERANCE;
            }
            for (int c = 0; c < commodities; c++) {
                give[c] = fill(roomBefore, c, toGive[c]);
                take[c] = 0;
                total += give[c];
            }
            return total;
        }
        Cargo cargo = tour.cargo;
        int row = position * cargo.stride;
        boolean loaded = isLoaded(cargo, position, way);
        measureRoom(tour, row, way);
        for (int c = 0; c < commodities; c++) {
            double spare = Math.min(cargo.rows[row + c], leastAfter(cargo, row, way, c));
            double leftBehind = loaded ? Math.min(spare, leastBefore(cargo, row, way, c)) : 0;
            give[c] = Math.min(toGive[c], spare - leftBehind);
            occupy(roomBefore, c, -leftBehind);
            occupy(roomAfter, c, -leftBehind - give[c]);
        }
        for (int c = 0; c < commodities; c++) {
            if (loaded) {
                double supply = goods.finite ? supply(tour, position, way, depot, c, stock) : toGive[c];
                give[c] += fill(roomBefore, c, Math.min(toGive[c] - give[c], supply));
            }
            take[c] = fill(roomAfter, c, toTake[c]);
            total += give[c] + take[c];
        }
        return total;
    }

    /** What the trip's load stop could add: the depot's stock, and goods that would otherwise be left there. */
    private double supply(Tour tour, int position, Way way, int depot, int commodity, double[] stock) {
        Cargo cargo = tour.cargo;
        if (way == Way.LOAD_BEFORE || way == Way.LOAD_FIRST) {
            int row = position * cargo.stride;
            double spare = Math.min(leastBefore(cargo, row, way, commodity), leastAfter(cargo, row, way, commodity));
            return stock[depot * commodities + commodity] + spare;
        }
        int load = cargo.tripOf(position);
        int at = load * cargo.stride + commodity;
        return stock[tour.node[load] * commodities + commodity]
                + Math.max(0, cargo.rows[at - cargo.stride] - cargo.rows[at]);
    }

    private static boolean isLoaded(Cargo cargo, int position, Way way) {
        return way == Way.LOAD_BEFORE || way == Way.LOAD_FIRST || cargo.tripOf(position) > 0;
    }

    private void measureRoom(Tour tour, int row, Way way) {
        Cargo cargo = tour.cargo;
        int before = row + (way == Way.LOAD_BEFORE ? cargo.weight : cargo.peakBefore);
        int after = row + (way == Way.LOAD_AFTER ? cargo.weight : cargo.peakAfter);
        for (int u = 0; u < units; u++) {
            double capacity = tour.rig.capacity[u] + Goods.TOLERANCE;
            roomBefore[u] = capacity - cargo.rows[before + u];
            roomAfter[u] = capacity - cargo.rows[after + u];
        }
    }

    private static double leastBefore(Cargo cargo, int row, Way way, int commodity) {
        return cargo.rows[row + (way == Way.LOAD_BEFORE ? Cargo.LOAD : cargo.leastBefore) + commodity];
    }

    private static double leastAfter(Cargo cargo, int row, Way way, int commodity) {
        return way == Way.LOAD_AFTER ? Double.POSITIVE_INFINITY : cargo.rows[row + cargo.leastAfter + commodity];
    }

    private void occupy(double[] room, int commodity, double quantity) {
        for (int u = 0; u < units; u++) {
            room[u] -= quantity * goods.size[commodity * units + u];
        }
    }

    /** Puts as many of a commodity into the room as fit, up to those wanted. */
    private double fill(double[] room, int commodity, double wanted) {
        double quantity = wanted;
        for (int u = 0; u < units; u++) {
            double each = goods.size[commodity * units + u];
            if (each > 0 && quantity * each > room[u]) {
                quantity = Math.max(0, Math.floor(room[u] / each));
            }
        }
        occupy(room, commodity, quantity);
        return quantity;
    }
}
