package dev.sortie.solver.search;

import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;

/** A problem compiled for the search, with a note of which features it uses. Shared by all threads. */
final class Model {
    final Problem problem;
    final Goods goods;
    final Jobs index;
    final Job[] jobs;
    final Node[] nodes;
    final Rig[] rigs;
    final int places;
    final Stability stability;
    final Neighbors neighbors;
    final double makespanPerSecond;
    final boolean hasSplits;
    final boolean hasShipments;
    final boolean hasCarriers;

    /** Whether any route holds load stops, which the search may add, move and drop. */
    final boolean hasReloads;

    final boolean hasFixedCosts;

    /** The problem must have a vehicle. {@code from} only sizes the model and orders the commitments. */
    Model(Problem problem, Solution from) {
        this.problem = problem;
        goods = new Goods(problem);
        Places numbered = new Places(problem.demands().size() + problem.starts().size());
        index = new Jobs(problem, goods, numbered, from);
        jobs = index.all;
        nodes = index.nodes;
        rigs = Fleet.compile(problem, goods, numbered);
        places = numbered.all.size();
        stability = new Stability(problem, index, rigs);
        neighbors = new Neighbors(nodes, rigs[0].time);
        makespanPerSecond = problem.operation().makespanPerHour() / 3600;
        boolean overrun = false;
        for (Rig rig : rigs) {
            Commitments.settle(rig, index, from.tasksOf(rig.start.id()));
            overrun |= rig.overrun;
        }
        boolean splits = false;
        boolean shipments = false;
        boolean carriers = false;
        boolean collects = false;
        for (Job job : jobs) {
            splits |= job.kind == Job.Kind.SPLIT;
            shipments |= job.kind == Job.Kind.SHIPMENT || job.kind == Job.Kind.ON_BOARD;
            carriers |= job.prefersCarrier();
            collects |= !isZero(job.take);
            restrict(job, overrun);
        }
        hasSplits = splits;
        hasShipments = shipments;
        hasCarriers = carriers;
        boolean plainNodes = makespanPerSecond == 0;
        boolean parking = false;
        for (Node node : nodes) {
            plainNodes &= node.isPlain();
            parking |= node.parking > 0;
        }
        boolean reloads = false;
        boolean fixedCosts = false;
        for (Rig rig : rigs) {
            rig.plainTime = plainNodes
                    && !rig.network.timeDependent
                    && !rig.paysWages
                    && !rig.overrun
                    && rig.breaks.length == 0
                    && rig.metersLeft == Double.POSITIVE_INFINITY;
            rig.bulk = goods.commodities + goods.units == 0 || (!shipments && !collects && !parking && loadsOnce(rig));
            reloads |= !rig.bulk && rig.depots.length > 0;
            fixedCosts |= rig.fixed > 0 || rig.paysWages;
        }
        hasReloads = reloads;
        hasFixedCosts = fixedCosts;
    }

    private static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    private void restrict(Job job, boolean anyOverrun) {
        Demand demand = job.demand;
        boolean onBoard = job.kind == Job.Kind.ON_BOARD;
        boolean open = demand.request().skills().isEmpty()
                && demand.request().pinnedTo() == null
                && demand.declinedBy().isEmpty();
        if (open && !onBoard && !anyOverrun) {
            return;
        }
        boolean[] allowed = new boolean[rigs.length];
        for (Rig rig : rigs) {
            allowed[rig.id] = onBoard
                    ? !job.cutOff && rig.start.shipments().containsKey(demand.id())
                    : !rig.overrun && (open || demand.allows(rig.start.vehicle()));
        }
        job.allowed = allowed;
    }

    /** Whether a rig's only load is one that costs nothing, where and when it starts. */
    private boolean loadsOnce(Rig rig) {
        if (rig.tripsLeft != 1 || rig.depots.length != 1 || goods.finite || rig.paysForLoad || rig.breaks.length > 0) {
            return false;
        }
        Node depot = nodes[rig.depots[0]];
        return depot.place == rig.startPlace
                && depot.service == 0
                && depot.startFrom(rig.ready) == rig.ready
                && rig.ready <= depot.due
                && isZero(rig.startLoad)
                && isZero(rig.startWeight);
    }

    /** Whether routes interact only through the jobs that they hold, so that groups of them can be searched apart. */
    boolean isSeparable() {
        return !hasSplits && !goods.finite && makespanPerSecond == 0;
    }
}
