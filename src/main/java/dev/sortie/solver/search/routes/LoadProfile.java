package dev.sortie.solver.search.routes;

import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import java.util.Arrays;

/**
 * What a route carries at each position. Load stops divide the route into trips. Each load stop takes on just what its
 * trip needs, less what the trip collects in time, and unloads the rest. What a depot lacks must already be on board.
 * For each position the profile also keeps the least and greatest loads before and after it in its trip, from which
 * insertion checks capacity in O(1).
 */
public final class LoadProfile {
    // A row holds, by commodity and then by unit, the figures that begin at these offsets.
    /** The quantity on board when leaving the position. */
    public static final int LOAD = 0;

    /** The least on board from the trip's start up to the position. */
    public final int leastBefore;

    /**
     * The least on board at the later stops of the trip. Until {@link #summarize} has run, it holds what the rest of
     * the trip needs.
     */
    public final int leastAfter;

    /** The capacity in use when leaving the position. */
    public final int weight;

    public final int peakBefore;
    public final int peakAfter;

    /** The position of the trip's load stop, or 0 if the trip runs on what the vehicle started with. */
    final int trip;

    public final int stride;
    public double[] rows = new double[0];

    /** The most that the route has taken from finite stock at any time, by depot and commodity. */
    public final double[] drawn;

    /** What carrying the load costs. */
    double cost;

    private final CommodityIndex goods;
    private final int commodities;
    private final int units;
    private final double[] left;

    LoadProfile(CommodityIndex goods) {
        this.goods = goods;
        commodities = goods.commodities;
        units = goods.units;
        leastBefore = commodities;
        leastAfter = 2 * commodities;
        weight = 3 * commodities;
        peakBefore = weight + units;
        peakAfter = peakBefore + units;
        trip = peakAfter + units;
        stride = trip + 1;
        drawn = new double[goods.finite ? goods.stock.length : 0];
        left = new double[drawn.length];
    }

    void copy(LoadProfile other, int positions) {
        reserve(positions);
        System.arraycopy(other.rows, 0, rows, 0, positions * stride);
        System.arraycopy(other.drawn, 0, drawn, 0, drawn.length);
        cost = other.cost;
    }

    private void reserve(int positions) {
        if (positions * stride > rows.length) {
            rows = new double[2 * positions * stride];
        }
    }

    /**
     * Decides each load stop's quantities; returns the position at which goods or room run out, or
     * {@link WorkingRoute#FEASIBLE}.
     */
    public int derive(WorkingRoute route, double[] stock) {
        reserve(route.size + 1);
        int broken = derive(route, stock, true);
        if (broken == WorkingRoute.FEASIBLE || !goods.finite || route.loadStops < 2) {
            return broken;
        }
        // A later call at a depot may have claimed stock that it never draws, since it arrives with collected goods.
        // Or it may fetch goods that the route itself has left there.
        boolean covered = derive(route, stock, false) == WorkingRoute.FEASIBLE;
        for (int i = 0; i < drawn.length; i++) {
            covered &= drawn[i] <= stock[i];
        }
        return covered ? WorkingRoute.FEASIBLE : derive(route, stock, true);
    }

    private int derive(WorkingRoute route, double[] stock, boolean claimsStock) {
        CompiledVehicle vehicle = route.vehicle;
        if (route.loadStops > 0) {
            deriveNeeds(route, stock, claimsStock);
        }
        Arrays.fill(drawn, 0);
        Arrays.fill(left, 0);
        System.arraycopy(vehicle.startLoad, 0, rows, LOAD, commodities);
        System.arraycopy(vehicle.startWeight, 0, rows, weight, units);
        Portions portions = route.portions;
        int loads = 0;
        for (int p = 1, row = stride; p <= route.size; p++, row += stride) {
            int node = route.node[p];
            if (loads < route.loadStops && route.at(p).isLoad()) {
                if (++loads > vehicle.tripsLeft) {
                    return p;
                }
                reload(node, row);
            } else {
                for (int c = 0; c < commodities; c++) {
                    double kept = rows[row - stride + c] - portions.give[node * commodities + c];
                    if (kept < 0) {
                        return p;
                    }
                    rows[row + c] = kept + portions.take[node * commodities + c];
                }
                for (int u = 0; u < units; u++) {
                    rows[row + weight + u] = rows[row - stride + weight + u] + portions.gain[node * units + u];
                }
            }
            for (int u = 0; u < units; u++) {
                if (rows[row + weight + u] > vehicle.capacity[u] + CommodityIndex.TOLERANCE) {
                    return loads == 0 ? p : endOfTrip(route, p);
                }
            }
        }
        cost = vehicle.paysForLoad ? costOfCarrying(route) : 0;
        return WorkingRoute.FEASIBLE;
    }

    /** Works backward to what must be on board when leaving each position, drawing on later depots first. */
    private void deriveNeeds(WorkingRoute route, double[] stock, boolean claimsStock) {
        System.arraycopy(stock, 0, left, 0, left.length);
        Portions portions = route.portions;
        Arrays.fill(rows, route.size * stride + leastAfter, route.size * stride + leastAfter + commodities, 0);
        for (int p = route.size, at = p * stride + leastAfter; p > 0; p--, at -= stride) {
            int first = route.node[p] * commodities;
            boolean load = route.at(p).isLoad();
            boolean revisits = load && !claimsStock && route.positionOf(route.node[p]) < p;
            for (int c = 0; c < commodities; c++) {
                double need = rows[at + c];
                if (!load) {
                    need = Math.max(0, need - portions.take[first + c]) + portions.give[first + c];
                } else if (goods.finite) {
                    boolean lacks = left[first + c] == 0
                            && !(revisits && (route.vehicle.startLoad[c] > 0 || route.model.hasCollections));
                    double supplied = claimsStock || lacks ? Math.min(need, left[first + c]) : need;
                    left[first + c] -= claimsStock ? supplied : 0;
                    need -= supplied;
                } else {
                    need = 0;
                }
                rows[at - stride + c] = need;
            }
        }
    }

    private void reload(int depot, int row) {
        System.arraycopy(rows, row - stride + weight, rows, row + weight, units);
        for (int c = 0; c < commodities; c++) {
            double carried = rows[row - stride + c];
            double need = rows[row + leastAfter + c];
            double supplied = need - rows[row - stride + leastAfter + c];
            double change = Math.min(need, carried + supplied) - carried;
            rows[row + c] = carried + change;
            for (int u = 0; u < units; u++) {
                rows[row + weight + u] += change * goods.size[c * units + u];
            }
            if (goods.finite) {
                int at = depot * commodities + c;
                left[at] += change;
                drawn[at] = Math.max(drawn[at], left[at]);
            }
        }
    }

    private static int endOfTrip(WorkingRoute route, int position) {
        int p = position;
        while (p < route.size && !route.at(p + 1).isLoad()) {
            p++;
        }
        return p;
    }

    private double costOfCarrying(WorkingRoute route) {
        double total = 0;
        for (int p = 0; p <= route.size; p++) {
            double meters = route.vehicle.network.meters.between(route.place[p], route.place[p + 1]);
            for (int u = 0; u < units; u++) {
                total += meters * route.vehicle.perLoadMeter[u] * rows[p * stride + weight + u];
            }
        }
        return total;
    }

    /** Works out the least and greatest loads in each trip. A problem with only shipments needs none of them. */
    void summarize(WorkingRoute route) {
        if (commodities == 0) {
            return;
        }
        for (int first = 0, last; first <= route.size; first = last + 1) {
            last = route.loadStops == 0 ? route.size : endOfTrip(route, first);
            for (int p = first; p <= last; p++) {
                rows[p * stride + trip] = first;
            }
            for (int c = 0; c < commodities; c++) {
                summarizeCommodity(route, c, first, last);
            }
            for (int u = 0; u < units; u++) {
                summarizeUnit(u, first, last);
            }
        }
    }

    private void summarizeCommodity(WorkingRoute route, int c, int first, int last) {
        double[] give = route.portions.give;
        double least = rows[first * stride + c];
        rows[first * stride + leastBefore + c] = least;
        for (int p = first + 1; p <= last; p++) {
            double low = rows[(p - 1) * stride + c] - give[route.node[p] * commodities + c];
            least = Math.min(least, low);
            rows[p * stride + leastBefore + c] = least;
            rows[(p - 1) * stride + leastAfter + c] = low;
        }
        least = Double.POSITIVE_INFINITY;
        rows[last * stride + leastAfter + c] = least;
        for (int at = (last - 1) * stride + leastAfter + c; at >= first * stride; at -= stride) {
            least = Math.min(least, rows[at]);
            rows[at] = least;
        }
    }

    private void summarizeUnit(int u, int first, int last) {
        double before = 0;
        double after = 0;
        for (int early = first * stride + u, late = last * stride + u;
                late >= first * stride;
                early += stride, late -= stride) {
            before = Math.max(before, rows[early + weight]);
            rows[early + peakBefore] = before;
            after = Math.max(after, rows[late + weight]);
            rows[late + peakAfter] = after;
        }
    }

    /** Whether a size fits beside what is on board when leaving a position. */
    public boolean hasRoomAt(int position, double[] size, double[] capacity) {
        for (int u = 0; u < units; u++) {
            if (rows[position * stride + weight + u] + size[u] > capacity[u] + CommodityIndex.TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    /** Whether any commodity is on board when leaving a position. */
    public boolean hasGoodsAt(int position) {
        for (int c = 0; c < commodities; c++) {
            if (rows[position * stride + c] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether some commodity is taken on (sign 1) or off (sign -1) at a position. */
    public boolean changesAt(int position, int sign) {
        for (int c = 0; c < commodities; c++) {
            if (sign * (rows[position * stride + c] - rows[(position - 1) * stride + c]) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether the goods that a load stop takes on would not fit at the load stop before it. */
    public boolean overfillsTripBefore(int position, double[] capacity) {
        int earlier = tripOf(position - 1);
        for (int u = 0; earlier > 0 && u < units; u++) {
            double total = rows[earlier * stride + weight + u];
            for (int c = 0; c < commodities; c++) {
                total += Math.max(0, rows[position * stride + c] - rows[(position - 1) * stride + c])
                        * goods.size[c * units + u];
            }
            if (total > capacity[u] + CommodityIndex.TOLERANCE) {
                return true;
            }
        }
        return false;
    }

    public int tripOf(int position) {
        return (int) rows[position * stride + trip];
    }
}
