package dev.sortie.solver.search.compiled;

import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import java.util.Arrays;

/**
 * A problem compiled for the search. Its flags say which features the problem uses, so that the others cost no time.
 * All threads share one model.
 */
public final class Model {
    public final Problem problem;
    public final CommodityIndex goods;
    public final RequestIndex index;
    public final CompiledRequest[] requests;
    public final Node[] nodes;
    public final CompiledVehicle[] vehicles;
    public final int places;
    public final ChangeCosts changeCosts;
    public final Neighbors neighbors;
    public final double makespanPerSecond;
    public final boolean hasSplits;
    public final boolean hasShipments;
    public final boolean hasCarriers;
    public final boolean hasCollections;

    /** Whether some request must give way to another. */
    public final boolean hasPrecedence;

    /** Whether any route holds load stops, which the search may add, move and drop. */
    public final boolean hasReloads;

    public final boolean hasFixedCosts;

    /**
     * Compiles a problem, which must have a vehicle. {@code from} is used only to make room for its split visits and to
     * order the drop-offs on board.
     */
    public Model(Problem problem, Solution from) {
        this.problem = problem;
        goods = new CommodityIndex(problem);
        LocationIndex numbered =
                new LocationIndex(problem.demands().size() + problem.starts().size());
        index = new RequestIndex(problem, goods, numbered, from);
        requests = index.all;
        nodes = index.nodes;
        vehicles = Fleet.compile(problem, goods, numbered);
        places = numbered.all.size();
        changeCosts = new ChangeCosts(problem, index, vehicles);
        neighbors = new Neighbors(nodes, vehicles[0].time);
        makespanPerSecond = problem.operation().makespanPerHour() / 3600;
        boolean overrun = false;
        for (CompiledVehicle vehicle : vehicles) {
            OnBoardOrder.settle(vehicle, index, from.tasksOf(vehicle.start.id()));
            overrun |= vehicle.overrun;
        }
        boolean splits = false;
        boolean shipments = false;
        boolean carriers = false;
        boolean collects = false;
        for (CompiledRequest request : requests) {
            splits |= request.kind == CompiledRequest.Kind.SPLIT;
            shipments |= request.kind == CompiledRequest.Kind.SHIPMENT || request.kind == CompiledRequest.Kind.ON_BOARD;
            carriers |= request.prefersCarrier();
            collects |= request.collects();
            restrict(request, overrun);
        }
        hasSplits = splits;
        hasShipments = shipments;
        hasCarriers = carriers;
        hasCollections = collects;
        hasPrecedence = index.tiers.count() > 0 && Arrays.stream(requests).anyMatch(request -> request.yieldsTo(0));
        boolean plainNodes = makespanPerSecond == 0;
        boolean parking = false;
        for (Node node : nodes) {
            plainNodes &= node.isPlain();
            parking |= node.parking > 0;
        }
        boolean reloads = false;
        boolean fixedCosts = false;
        for (CompiledVehicle vehicle : vehicles) {
            vehicle.plainTime = plainNodes
                    && !vehicle.network.timeDependent
                    && !vehicle.paysWages
                    && !vehicle.overrun
                    && vehicle.breaks.length == 0
                    && vehicle.rules.isEmpty();
            vehicle.bulk =
                    goods.commodities + goods.units == 0 || (!shipments && !collects && !parking && loadsOnce(vehicle));
            reloads |= !vehicle.bulk && vehicle.depots.length > 0;
            fixedCosts |= vehicle.fixed > 0 || vehicle.paysWages;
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

    private void restrict(CompiledRequest request, boolean anyOverrun) {
        Demand demand = request.demand;
        boolean onBoard = request.kind == CompiledRequest.Kind.ON_BOARD;
        boolean open = demand.request().skills().isEmpty()
                && demand.request().pinnedTo() == null
                && demand.declinedBy().isEmpty();
        if (open && !onBoard && !anyOverrun) {
            return;
        }
        boolean[] allowed = new boolean[vehicles.length];
        for (CompiledVehicle vehicle : vehicles) {
            allowed[vehicle.id] = onBoard
                    ? !request.cutOff && vehicle.start.shipments().containsKey(demand.id())
                    : !vehicle.overrun && (open || demand.allows(vehicle.start.vehicle()));
        }
        request.allowed = allowed;
    }

    /** Whether a vehicle's only load is one that costs nothing, where and when it starts. */
    private boolean loadsOnce(CompiledVehicle vehicle) {
        if (vehicle.tripsLeft != 1
                || vehicle.depots.length != 1
                || goods.finite
                || vehicle.paysForLoad
                || vehicle.breaks.length > 0) {
            return false;
        }
        Node depot = nodes[vehicle.depots[0]];
        return depot.place == vehicle.startPlace
                && depot.service == 0
                && depot.startFrom(vehicle.ready) == vehicle.ready
                && vehicle.ready <= depot.due
                && isZero(vehicle.startLoad)
                && isZero(vehicle.startWeight);
    }

    /**
     * Whether routes interact only through the requests that they hold, so that groups of them can be searched apart.
     */
    public boolean isSeparable() {
        return !hasSplits && !goods.finite && makespanPerSecond == 0;
    }

    /** Whether some vehicles are not interchangeable. */
    public boolean hasSeveralKinds() {
        return vehicles[0].nextKind < vehicles.length;
    }
}
