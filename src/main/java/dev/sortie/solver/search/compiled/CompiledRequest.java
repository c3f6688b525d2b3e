package dev.sortie.solver.search.compiled;

import dev.sortie.model.Priority;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.triage.LargeWork;
import dev.sortie.solver.triage.Tiers;
import org.jspecify.annotations.Nullable;

/** A request in the search's terms: its nodes, its goods, and what it costs to leave out. */
public final class CompiledRequest {
    public enum Kind {
        /** One visit. */
        WHOLE,
        /** Any number of visits, each in a node of its own. */
        SPLIT,
        /** A pickup, and in the next node its drop-off. */
        SHIPMENT,
        /** The drop-off of a shipment on board, which no plan may leave out. */
        ON_BOARD
    }

    public final int id;
    public final Demand demand;
    public final Kind kind;
    public final int firstNode;
    public final int nodeCount;

    /** What it delivers ({@code give}) and collects ({@code take}), by commodity. */
    public final double[] give;

    public final double[] take;

    /** The size of a shipment, or of all that is delivered, by unit. */
    public final double[] size;

    public final double units;

    /** Its place among the requests that must be served, or {@link Tiers#NONE} if {@link #unserved} is a price. */
    public final int tier;

    /** The share of the request, as first made, that remains. */
    public final double share;

    /** The figure for serving none of what remains. */
    public final double unserved;

    /** The outside carrier's price, or infinity if it may not be outsourced. */
    public final double carrier;

    /** The vehicles that may serve it, or null if all may. */
    public boolean @Nullable [] allowed;

    /** The most visits that one vehicle makes for it. Only very large work has such a limit. */
    public int visitsPerVehicle = LargeWork.NO_LIMIT;

    /** Whether it is on board, but closures leave no way to its drop-off. */
    public boolean cutOff;

    CompiledRequest(
            int id,
            Demand demand,
            Kind kind,
            int firstNode,
            int nodeCount,
            CommodityIndex goods,
            Priority priority,
            int tier) {
        this.id = id;
        this.tier = tier;
        share = demand.shareLeft();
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
        unserved = priority.unserved() * share;
        Double price = demand.request().carrierPrice();
        boolean ownOnly = kind == Kind.ON_BOARD || demand.request().pinnedTo() != null;
        carrier = price == null || ownOnly ? Double.POSITIVE_INFINITY : price;
    }

    public boolean collects() {
        for (double units : take) {
            if (units > 0) {
                return true;
            }
        }
        return false;
    }

    public boolean allows(CompiledVehicle vehicle) {
        return allowed == null || allowed[vehicle.id];
    }

    /** What it costs when no vehicle serves any of it. */
    public double absentCost() {
        return prefersCarrier() ? carrier : unserved;
    }

    /** Whether it goes to a carrier when no vehicle serves any of it. */
    public boolean prefersCarrier() {
        return tier == Tiers.NONE ? carrier <= unserved : carrier < Double.POSITIVE_INFINITY;
    }

    /** Whether it must give way to a request of this tier, because it is lower or a carrier would take it. */
    public boolean yieldsTo(int otherTier) {
        return kind != Kind.ON_BOARD
                && otherTier != Tiers.NONE
                && (tier == Tiers.NONE || tier > otherTier || (prefersCarrier() && kind != Kind.SPLIT));
    }
}
