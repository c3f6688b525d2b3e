package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.routes.LoadProfile;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * Tells whether a visit's goods fit after a position, or how much of them does, in time that does not grow with the
 * route. It is exact where stock is unlimited. Where stock is finite, an {@link ExactCheck} confirms it.
 */
final class CapacityCheck {
    /**
     * The quantities that {@link #fitMost} chose to deliver ({@code give}) and to collect ({@code take}), by commodity.
     */
    final double[] give;

    final double[] take;

    private final CommodityIndex goods;
    private final int commodities;
    private final int units;
    private final double[] roomBefore;
    private final double[] roomAfter;

    CapacityCheck(CommodityIndex goods) {
        this.goods = goods;
        commodities = goods.commodities;
        units = goods.units;
        give = new double[commodities];
        take = new double[commodities];
        roomBefore = new double[units];
        roomAfter = new double[units];
    }

    boolean fits(WorkingRoute route, int position, ReloadOption reload, CompiledRequest request) {
        if (commodities == 0) {
            return true;
        }
        LoadProfile loadProfile = route.loadProfile;
        int row = position * loadProfile.stride;
        boolean loaded = isLoaded(loadProfile, position, reload);
        measureRoom(route, row, reload);
        for (int c = 0; c < commodities; c++) {
            // The trip must start with this much more (or may with less) for no stop to run short.
            double extra = request.give[c]
                    - Math.min(loadProfile.rows[row + c], leastAfter(loadProfile, row, reload, c) + request.take[c]);
            if (!loaded && extra > 0) {
                return false;
            }
            extra = loaded ? Math.max(extra, -leastBefore(loadProfile, row, reload, c)) : 0;
            occupy(roomBefore, c, extra);
            occupy(roomAfter, c, extra - request.give[c] + request.take[c]);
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
     * @param depot the new load stop's node, unless {@code reload} is {@code NONE}
     * @return how many units that is
     */
    double fitMost(
            WorkingRoute route,
            int position,
            ReloadOption reload,
            int depot,
            double[] toGive,
            double[] toTake,
            double[] stock) {
        double total = 0;
        if (route.vehicle.bulk) {
            for (int u = 0; u < units; u++) {
                roomBefore[u] = route.room[u] + CommodityIndex.TOLERANCE;
            }
            for (int c = 0; c < commodities; c++) {
                give[c] = fill(roomBefore, c, toGive[c]);
                take[c] = 0;
                total += give[c];
            }
            return total;
        }
        LoadProfile loadProfile = route.loadProfile;
        int row = position * loadProfile.stride;
        boolean loaded = isLoaded(loadProfile, position, reload);
        measureRoom(route, row, reload);
        for (int c = 0; c < commodities; c++) {
            double spare = Math.min(loadProfile.rows[row + c], leastAfter(loadProfile, row, reload, c));
            double leftBehind = loaded ? Math.min(spare, leastBefore(loadProfile, row, reload, c)) : 0;
            give[c] = Math.min(toGive[c], spare - leftBehind);
            occupy(roomBefore, c, -leftBehind);
            occupy(roomAfter, c, -leftBehind - give[c]);
        }
        for (int c = 0; c < commodities; c++) {
            if (loaded) {
                double supply = goods.finite ? supply(route, position, reload, depot, c, stock) : toGive[c];
                give[c] += fill(roomBefore, c, Math.min(toGive[c] - give[c], supply));
            }
            take[c] = fill(roomAfter, c, toTake[c]);
            total += give[c] + take[c];
        }
        return total;
    }

    /** What the trip's load stop could add: the depot's stock, and goods that would otherwise be left there. */
    private double supply(
            WorkingRoute route, int position, ReloadOption reload, int depot, int commodity, double[] stock) {
        LoadProfile loadProfile = route.loadProfile;
        if (reload == ReloadOption.LOAD_BEFORE || reload == ReloadOption.LOAD_FIRST) {
            int row = position * loadProfile.stride;
            double spare = Math.min(
                    leastBefore(loadProfile, row, reload, commodity), leastAfter(loadProfile, row, reload, commodity));
            return stock[depot * commodities + commodity] + spare;
        }
        int load = loadProfile.tripOf(position);
        int at = load * loadProfile.stride + commodity;
        return stock[route.node[load] * commodities + commodity]
                + Math.max(0, loadProfile.rows[at - loadProfile.stride] - loadProfile.rows[at]);
    }

    private static boolean isLoaded(LoadProfile loadProfile, int position, ReloadOption reload) {
        return reload == ReloadOption.LOAD_BEFORE
                || reload == ReloadOption.LOAD_FIRST
                || loadProfile.tripOf(position) > 0;
    }

    private void measureRoom(WorkingRoute route, int row, ReloadOption reload) {
        LoadProfile loadProfile = route.loadProfile;
        int before = row + (reload == ReloadOption.LOAD_BEFORE ? loadProfile.weight : loadProfile.peakBefore);
        int after = row + (reload == ReloadOption.LOAD_AFTER ? loadProfile.weight : loadProfile.peakAfter);
        for (int u = 0; u < units; u++) {
            double capacity = route.vehicle.capacity[u] + CommodityIndex.TOLERANCE;
            roomBefore[u] = capacity - loadProfile.rows[before + u];
            roomAfter[u] = capacity - loadProfile.rows[after + u];
        }
    }

    private static double leastBefore(LoadProfile loadProfile, int row, ReloadOption reload, int commodity) {
        return loadProfile
                .rows[
                row + (reload == ReloadOption.LOAD_BEFORE ? LoadProfile.LOAD : loadProfile.leastBefore) + commodity];
    }

    private static double leastAfter(LoadProfile loadProfile, int row, ReloadOption reload, int commodity) {
        return reload == ReloadOption.LOAD_AFTER
                ? Double.POSITIVE_INFINITY
                : loadProfile.rows[row + loadProfile.leastAfter + commodity];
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
