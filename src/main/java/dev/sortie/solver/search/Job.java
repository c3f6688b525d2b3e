package dev.sortie.solver.search;

import dev.sortie.model.Priority;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import org.jspecify.annotations.Nullable;

/** A request as the engine sees it: its nodes, its goods, and what leaving it out costs. */
final class Job {
    enum Kind {
        /** One visit. */
        WHOLE,
        /** Any number of visits, each in a node of its own. */
        SPLIT,
        /** A pickup, and in the next node its drop-off. */
        SHIPMENT,
        /** The drop-off of a shipment on board, which no plan may leave out. */
        ON_BOARD
    }

    final int id;
    final Demand demand;
    final Kind kind;
    final int firstNode;
    final int nodeCount;

    /** By commodity. */
    final double[] give;

    final double[] take;

    /** By unit: the size of a shipment, or of what is delivered. */
    final double[] size;

    final double units;

    /** The cost of serving none of what remains. */
    final double unserved;

    /** What the carrier asks, or infinity. */
    final double carrier;

    /** The rigs that may serve it, or null if all may. */
    boolean @Nullable [] allowed;

    /** Whether it is on board, but closures leave no way to its drop-off. */
    boolean cutOff;

    Job(int id, Demand demand, Kind kind, int firstNode, int nodeCount, Goods goods, Priority priority) {
        this.id = id;
        this.demand = demand;
        this.kind = kind;
        this.firstNode = firstNode;
        this.nodeCount = nodeCount;
        if (demand.request().work() instanceof Work.Need need) {
            give = goods.byCommodity(need.deliver());
            take = goods.byCommodity(need.collect());
            size = goods.sizeOf(give);
            units = need.units();
        } else {
            give = new double[goods.commodities];
            take = give;
            size = goods.byUnit(((Work.Shipment) demand.request().work()).size(), 0);
            units = 0;
        }
        unserved = priority.unserved() * (demand.wholeUnits() > 0 ? units / demand.wholeUnits() : 1);
        Double price = demand.request().carrierPrice();
        boolean ownOnly = kind == Kind.ON_BOARD || demand.request().pinnedTo() != null;
        carrier = price == null || ownOnly ? Double.POSITIVE_INFINITY : price;
    }

    boolean allows(Rig rig) {
        return allowed == null || allowed[rig.id];
    }

    /** What it costs when no vehicle serves any of it. */
    double absentCost() {
        return Math.min(unserved, carrier);
    }

    boolean prefersCarrier() {
        return carrier <= unserved;
    }
}
