package dev.sortie.solver.search;

import java.util.Arrays;

/**
 * One rig's stops in flat arrays. Position 0 is its start, 1 to {@link #size} are stops, and {@code size + 1} is its
 * end. An edit keeps the legs up to date and marks a range as changed; {@link #refresh} re-derives the rest. Hot.
 */
final class Tour {
    /** The earliest departure from a position; at the end, the arrival. */
    static final int DEPART = 0;

    /** The latest start at a position that keeps the rest feasible: exact if the rig's time is plain, else generous. */
    static final int LATEST = 1;

    /** The free-flow seconds of the leg from a position to the next. */
    static final int LEG = 2;

    /** That leg's length in the rig's price metric. */
    static final int PRICE = 3;

    static final int STRIDE = 4;

    /** What the checks return for a feasible tour; otherwise they return the position at which it breaks. */
    static final int SOUND = 0;

    final Model model;
    final Portions portions;
    final Schedule schedule = new Schedule();
    final Cargo cargo;
    Rig rig;
    int size;
    int loadStops;
    int[] node = new int[8];
    int[] place = new int[8];
    double[] times = new double[8 * STRIDE];

    /** By unit, for a bulk rig: the room that is still free. */
    final double[] room;

    /** All that the tour costs, with the terms that steer the search. */
    double cost;

    /** Positions from here on may have a new departure. */
    int changedFrom;

    /** Positions from here on have the successors that they had, and those past it their predecessors too. */
    int changedTo;

    private final Node[] nodes;
    private final int[] single = new int[1];
    private double price;

    Tour(Model model, Portions portions, Rig rig) {
        this.model = model;
        this.portions = portions;
        this.rig = rig;
        nodes = model.nodes;
        cargo = new Cargo(model.goods);
        room = rig.capacity.clone();
        place[0] = rig.startPlace;
        place[1] = rig.endPlace;
        times[DEPART] = rig.ready;
        times[STRIDE + DEPART] = Double.NaN;
        times[STRIDE + LATEST] = rig.latestEnd;
        link(0);
        changedFrom = 1;
        changedTo = 1;
    }

    Node at(int position) {
        return nodes[node[position]];
    }

    int positionOf(int id) {
        int p = 1;
        while (node[p] != id) {
            p++;
        }
        return p;
    }

    boolean isIdle() {
        return size == 0 && !rig.used;
    }

    double end() {
        return rig.plainTime ? times[(size + 1) * STRIDE + DEPART] : schedule.end;
    }

    /** What an idle tour would cost if it drove straight to its end, wages aside. */
    double openingCost() {
        return rig.fixed + rig.priceRate * price;
    }

    double travelCost() {
        return isIdle() ? 0 : rig.priceRate * price;
    }

    void insertAfter(int position, int id) {
        single[0] = id;
        splice(position + 1, 0, single, 0, 1);
    }

    void remove(int position, int count) {
        splice(position, count, single, 0, 0);
    }

    /** Replaces {@code removed} stops from position {@code at} on with {@code added} nodes of another array. */
    void splice(int at, int removed, int[] source, int offset, int added) {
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
        if (!rig.plainTime) {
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

    /** Counts a node's goods, or its being a load stop, in or out. */
    void count(int id, int sign) {
        if (rig.bulk) {
            for (int u = 0; u < room.length; u++) {
                room[u] += sign * portions.gain[id * room.length + u];
            }
        } else if (nodes[id].isLoad()) {
            loadStops += sign;
        }
    }

    private void link(int p) {
        double seconds = rig.time.between(place[p], place[p + 1]);
        double length = rig.price == rig.time ? seconds : rig.price.between(place[p], place[p + 1]);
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

    /** Takes over another tour's stops and times, but not its cargo. */
    void copyStops(Tour other) {
        rig = other.rig;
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
        if (!rig.plainTime) {
            schedule.copy(other.schedule, size + 2);
        }
    }

    void copy(Tour other) {
        copyStops(other);
        if (!rig.bulk) {
            cargo.copy(other.cargo, size + 1);
        }
    }

    /**
     * Checks the tour after edits, and brings its cost and all that insertion reads up to date.
     *
     * @param stock what this tour may draw, by depot and commodity
     * @return {@link #SOUND}, or the position at which it breaks a limit
     */
    int refresh(double[] stock) {
        int broken = rig.bulk ? checkRoom() : cargo.derive(this, stock);
        if (broken == SOUND) {
            broken = timeAndPrice();
        }
        if (broken == SOUND) {
            if (rig.plainTime) {
                PlainTimes.backward(this);
            } else {
                schedule.backward(this);
            }
            if (!rig.bulk) {
                cargo.summarize(this);
            }
            changedFrom = Integer.MAX_VALUE;
            changedTo = Integer.MIN_VALUE / 2;
        }
        return broken;
    }

    /** The part of {@link #refresh} that a trial needs once its loads are known to fit. */
    int timeAndPrice() {
        int broken = rig.plainTime ? PlainTimes.forward(this) : schedule.forward(this);
        if (isIdle()) {
            cost = 0;
            return SOUND;
        }
        cost = rig.fixed + rig.priceRate * price;
        if (!rig.plainTime) {
            cost += schedule.cost;
        }
        if (rig.paysForLoad) {
            cost += cargo.cost;
        }
        if (model.stability.active) {
            cost += model.stability.of(this);
        }
        return size == 0 ? SOUND : broken;
    }

    private int checkRoom() {
        for (double free : room) {
            if (free < -Goods.TOLERANCE) {
                return size;
            }
        }
        return SOUND;
    }

    /** Whether a bulk rig has room for a size. */
    boolean hasRoomFor(double[] needed) {
        for (int u = 0; u < room.length; u++) {
            if (needed[u] > room[u] + Goods.TOLERANCE) {
                return false;
            }
        }
        return true;
    }
}
