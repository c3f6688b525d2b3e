package dev.sortie.solver.search.routes;

import dev.sortie.solver.search.compiled.ChangeCosts;
import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import java.util.Arrays;

/**
 * One vehicle's stops in flat arrays. Position 0 is its start, 1 to {@link #size} are stops, and {@code size + 1} is
 * its end. An edit keeps the legs up to date and marks a range as changed, and {@link #refresh} then recomputes the
 * rest. {@link #times} holds {@link #STRIDE} numbers for each position, at the offsets below.
 */
public final class WorkingRoute {
    /** The earliest departure from a position; at the end, the arrival. */
    public static final int DEPART = 0;

    /**
     * The latest start at a position that keeps the rest of the route feasible. It is exact on the fast path, and
     * otherwise an upper bound.
     */
    public static final int LATEST = 1;

    /** The free-flow seconds of the leg from a position to the next. */
    public static final int LEG = 2;

    /** That leg's length in the vehicle's price metric. */
    public static final int PRICE = 3;

    public static final int STRIDE = 4;

    /** What the checks return for a feasible route; otherwise they return the position at which it breaks. */
    public static final int FEASIBLE = 0;

    public final Model model;
    final Portions portions;
    public final Schedule schedule = new Schedule();
    public final LoadProfile loadProfile;
    public CompiledVehicle vehicle;
    public int size;
    public int loadStops;
    public int[] node = new int[8];
    public int[] place = new int[8];
    public double[] times = new double[8 * STRIDE];

    /** The capacity that is still free, by unit. It is kept only for a {@link CompiledVehicle#bulk} vehicle. */
    public final double[] room;

    /** All that the route costs, with the terms that steer the search. */
    public double cost;

    /** The first position whose departure may have changed since the last refresh. */
    int changedFrom;

    /** The first position from which the order of stops is as it was at the last refresh. */
    int changedTo;

    private final Node[] nodes;
    private final int[] single = new int[1];
    private double price;

    public WorkingRoute(Model model, Portions portions, CompiledVehicle vehicle) {
        this.model = model;
        this.portions = portions;
        this.vehicle = vehicle;
        nodes = model.nodes;
        loadProfile = new LoadProfile(model.goods);
        room = vehicle.capacity.clone();
        place[0] = vehicle.startPlace;
        place[1] = vehicle.endPlace;
        times[DEPART] = vehicle.ready;
        times[STRIDE + DEPART] = Double.NaN;
        times[STRIDE + LATEST] = vehicle.latestEnd;
        link(0);
        changedFrom = 1;
        changedTo = 1;
    }

    public Node at(int position) {
        return nodes[node[position]];
    }

    public int positionOf(int id) {
        int p = 1;
        while (node[p] != id) {
            p++;
        }
        return p;
    }

    /** Whether it makes as many visits for a request as one vehicle may. */
    public boolean hasAllVisitsFor(CompiledRequest request) {
        if (request.visitsPerVehicle > size) {
            return false;
        }
        int visits = 0;
        for (int p = 1; p <= size; p++) {
            visits += at(p).request == request.id ? 1 : 0;
        }
        return visits >= request.visitsPerVehicle;
    }

    public boolean isIdle() {
        return size == 0 && !vehicle.used;
    }

    public double end() {
        return vehicle.plainTime ? times[(size + 1) * STRIDE + DEPART] : schedule.end;
    }

    /** What an idle route would cost if it drove straight to its end, wages aside. */
    public double openingCost() {
        return vehicle.fixed + vehicle.priceRate * price;
    }

    public double travelCost() {
        return isIdle() ? 0 : vehicle.priceRate * price;
    }

    public void insertAfter(int position, int id) {
        single[0] = id;
        splice(position + 1, 0, single, 0, 1);
    }

    public void remove(int position, int count) {
        splice(position, count, single, 0, 0);
    }

    /** Replaces {@code removed} stops from position {@code at} on with {@code added} nodes of another array. */
    public void splice(int at, int removed, int[] source, int offset, int added) {
        for (int p = at - 1; p < at + removed; p++) {
            price -= times[p * STRIDE + PRICE];
        }
        for (int p = at; p < at + removed; p++) {
            count(node[p], -1);
        }
        int tail = size + 2 - at - removed;
        reserve(size + added - removed + 2);
        System.arraycopy(node, at + removed, node, at + added, tail);
        System.arraycopy(place, at + removed, place, at + added, tail);
        System.arraycopy(times, (at + removed) * STRIDE, times, (at + added) * STRIDE, tail * STRIDE);
        if (!vehicle.plainTime) {
            schedule.shift(at + removed, at + added, tail);
        }
        size += added - removed;
        for (int i = 0; i < added; i++) {
            int id = source[offset + i];
            node[at + i] = id;
            place[at + i] = nodes[id].place;
            count(id, 1);
        }
        for (int p = at - 1; p < at + added; p++) {
            link(p);
        }
        changedFrom = Math.min(changedFrom, at);
        changedTo = Math.max(changedTo + added - removed, at + added);
    }

    /**
     * Adds a node to the route's running totals of free capacity and load stops (sign 1), or takes it off them (sign
     * -1).
     */
    void count(int id, int sign) {
        if (vehicle.bulk) {
            for (int u = 0; u < room.length; u++) {
                room[u] += sign * portions.gain[id * room.length + u];
            }
        } else if (nodes[id].isLoad()) {
            loadStops += sign;
        }
    }

    private void link(int p) {
        double seconds = vehicle.time.between(place[p], place[p + 1]);
        double length = vehicle.price == vehicle.time ? seconds : vehicle.price.between(place[p], place[p + 1]);
        times[p * STRIDE + LEG] = seconds;
        times[p * STRIDE + PRICE] = length;
        price += length;
    }

    private void reserve(int positions) {
        if (positions > node.length) {
            node = Arrays.copyOf(node, 2 * positions);
            place = Arrays.copyOf(place, 2 * positions);
            times = Arrays.copyOf(times, 2 * positions * STRIDE);
        }
    }

    /** Copies another route's stops and times, but not its load profile. */
    public void copyStops(WorkingRoute other) {
        vehicle = other.vehicle;
        size = other.size;
        loadStops = other.loadStops;
        price = other.price;
        cost = other.cost;
        changedFrom = other.changedFrom;
        changedTo = other.changedTo;
        reserve(size + 2);
        System.arraycopy(other.node, 0, node, 0, size + 2);
        System.arraycopy(other.place, 0, place, 0, size + 2);
        System.arraycopy(other.times, 0, times, 0, (size + 2) * STRIDE);
        for (int u = 0; u < room.length; u++) {
            room[u] = other.room[u];
        }
        if (!vehicle.plainTime) {
            schedule.copy(other.schedule, size + 2);
        }
    }

    void copy(WorkingRoute other) {
        copyStops(other);
        if (!vehicle.bulk) {
            loadProfile.copy(other.loadProfile, size + 1);
        }
    }

    /**
     * Checks the route after edits, and brings its cost and all that insertion reads up to date.
     *
     * @param stock what this route may draw, by depot and commodity
     * @return {@link #FEASIBLE}, or the position at which it breaks a limit
     */
    int refresh(double[] stock) {
        int broken = vehicle.bulk ? checkRoom() : loadProfile.derive(this, stock);
        if (broken == FEASIBLE) {
            broken = timeAndPrice();
        }
        if (broken == FEASIBLE) {
            if (vehicle.plainTime) {
                PlainTimes.backward(this);
            } else {
                schedule.backward(this);
            }
            if (!vehicle.bulk) {
                loadProfile.summarize(this);
            }
            changedFrom = Integer.MAX_VALUE;
            changedTo = Integer.MIN_VALUE / 2;
        }
        return broken;
    }

    /**
     * Times and prices the route. This is the part of {@link #refresh} that is left once the loads are known to fit.
     */
    public int timeAndPrice() {
        int broken = vehicle.plainTime ? PlainTimes.forward(this) : schedule.forward(this);
        if (isIdle()) {
            cost = 0;
            return FEASIBLE;
        }
        cost = vehicle.fixed + vehicle.priceRate * price;
        if (!vehicle.plainTime) {
            cost += schedule.cost;
        }
        if (vehicle.paysForLoad) {
            cost += loadProfile.cost;
        }
        if (model.changeCosts.active) {
            cost += changeCost();
        }
        return size == 0 ? FEASIBLE : broken;
    }

    /** Whether a route rule is sure to be broken if the route gains so many meters and stops that serve a request. */
    public boolean rulesForbid(double meters, int stops) {
        return !vehicle.rules.isEmpty() && schedule.ruleCheck.forbids(vehicle.rules, meters, stops);
    }

    private double changeCost() {
        double total = 0;
        int before = ChangeCosts.START;
        for (int p = 1; p <= size; p++) {
            Node stop = at(p);
            if (!stop.isLoad()) {
                total += model.changeCosts.of(stop.site, vehicle, before);
                before = stop.site;
            }
        }
        return total;
    }

    /**
     * The change cost that is added by inserting the sites {@code first} and {@code last} in a row after a position.
     */
    public double changeCostOfInserting(int position, int first, int last) {
        ChangeCosts costs = model.changeCosts;
        int p = position;
        while (p > 0 && at(p).isLoad()) {
            p--;
        }
        int before = p == 0 ? ChangeCosts.START : at(p).site;
        double added = costs.of(first, vehicle, before) + (last == first ? 0 : costs.of(last, vehicle, first));
        p = position + 1;
        while (p <= size && at(p).isLoad()) {
            p++;
        }
        if (p <= size) {
            int next = at(p).site;
            added += costs.of(next, vehicle, last) - costs.of(next, vehicle, before);
        }
        return added;
    }

    private int checkRoom() {
        for (double free : room) {
            if (free < -CommodityIndex.TOLERANCE) {
                return size;
            }
        }
        return FEASIBLE;
    }

    /** Whether a bulk vehicle has room for a size. */
    public boolean hasRoomFor(double[] needed) {
        for (int u = 0; u < room.length; u++) {
            if (needed[u] > room[u] + CommodityIndex.TOLERANCE) {
                return false;
            }
        }
        return true;
    }
}
