package dev.sortie.load.peers;

import com.google.ortools.Loader;
import com.google.ortools.constraintsolver.Assignment;
import com.google.ortools.constraintsolver.FirstSolutionStrategy;
import com.google.ortools.constraintsolver.LocalSearchMetaheuristic;
import com.google.ortools.constraintsolver.RoutingDimension;
import com.google.ortools.constraintsolver.RoutingIndexManager;
import com.google.ortools.constraintsolver.RoutingModel;
import com.google.ortools.constraintsolver.RoutingSearchParameters;
import com.google.ortools.constraintsolver.Solver;
import com.google.ortools.constraintsolver.main;
import dev.sortie.formats.classic.Instance;
import java.util.ArrayList;
import java.util.List;

/** OR-Tools' guided local search on one thread, given its matrices natively so that no callback slows it. */
final class OrToolsPeer {
    /** It counts in whole numbers. Times are rounded up, so that what it finds is feasible unrounded. */
    private static final double SCALE = 10_000;

    private static final double FOREVER = 1e9;

    private final Contest contest;
    private final double[][] distances;
    private final List<Instance.Node> nodes;
    private final boolean timed;

    OrToolsPeer(Contest contest, double[][] distances) {
        Loader.loadNativeLibraries();
        this.contest = contest;
        this.distances = distances;
        nodes = contest.instance().nodes();
        timed = Double.isFinite(contest.horizon());
    }

    List<List<Integer>> solve(Stopwatch watch, long seed) {
        int fleet = fleet();
        RoutingIndexManager indexes = new RoutingIndexManager(nodes.size(), fleet, 0);
        RoutingModel model = new RoutingModel(indexes);
        model.setArcCostEvaluatorOfAllVehicles(model.registerTransitMatrix(scaled(false)));
        model.setFixedCostOfAllVehicles(Math.round(contest.vehicleCost() * SCALE));
        model.addDimension(
                model.registerUnaryTransitVector(
                        nodes.stream().mapToLong(Instance.Node::demand).toArray()),
                0,
                (long) contest.instance().capacity(),
                true,
                "load");
        if (timed) {
            addTime(model, indexes, fleet);
        }
        model.solver().reSeed((int) seed);
        model.addAtSolutionCallback(() -> watch.found(model.costVar().min() / SCALE));
        RoutingSearchParameters parameters = parameters(watch);
        watch.restart();
        Assignment found = model.solveWithParameters(parameters);
        List<List<Integer>> routes = new ArrayList<>();
        for (int vehicle = 0; found != null && vehicle < fleet; vehicle++) {
            List<Integer> route = new ArrayList<>();
            for (long at = found.value(model.nextVar(model.start(vehicle)));
                    !model.isEnd(at);
                    at = found.value(model.nextVar(at))) {
                route.add(indexes.indexToNode(at));
            }
            routes.add(route);
        }
        return routes;
    }

    /** Each idle vehicle slows it, so an unlimited fleet is stated as an ample one. */
    private int fleet() {
        double loads = nodes.stream().mapToLong(Instance.Node::demand).sum()
                / contest.instance().capacity();
        return contest.instance().vehicles() > 0
                ? contest.instance().vehicles()
                : (int) Math.min(nodes.size(), 2 * loads + 5 + (timed ? nodes.size() / 20.0 : 0));
    }

    private void addTime(RoutingModel model, RoutingIndexManager indexes, int fleet) {
        long horizon = (long) (Math.min(FOREVER, contest.horizon()) * SCALE);
        model.addDimension(model.registerTransitMatrix(scaled(true)), horizon, horizon, false, "time");
        RoutingDimension time = model.getMutableDimension("time");
        Solver solver = model.solver();
        for (int vehicle = 0; vehicle < fleet; vehicle++) {
            time.cumulVar(model.start(vehicle)).setMin(up(nodes.get(0).earliest()));
        }
        for (int i = 1; i < nodes.size(); i++) {
            Instance.Node node = nodes.get(i);
            long at = indexes.nodeToIndex(i);
            time.cumulVar(at).setRange(up(node.earliest()), (long) (Math.min(FOREVER, node.latest()) * SCALE));
            if (node.pickup()) {
                long end = indexes.nodeToIndex(node.partner());
                model.addPickupAndDelivery(at, end);
                solver.addConstraint(solver.makeEquality(model.vehicleVar(at), model.vehicleVar(end)));
                solver.addConstraint(solver.makeLessOrEqual(time.cumulVar(at), time.cumulVar(end)));
            }
        }
    }

    private long[][] scaled(boolean withService) {
        long[][] matrix = new long[nodes.size()][nodes.size()];
        for (int from = 0; from < nodes.size(); from++) {
            for (int to = 0; to < nodes.size(); to++) {
                matrix[from][to] = withService
                        ? up(distances[from][to]
                                + (from == 0 ? 0 : nodes.get(from).service()))
                        : Math.round(distances[from][to] * SCALE);
            }
        }
        return matrix;
    }

    private RoutingSearchParameters parameters(Stopwatch watch) {
        long nanos = (long) (watch.budgetSeconds() * 1e9);
        RoutingSearchParameters.Builder parameters = main.defaultRoutingSearchParameters().toBuilder()
                .setFirstSolutionStrategy(
                        timed
                                ? FirstSolutionStrategy.Value.PARALLEL_CHEAPEST_INSERTION
                                : FirstSolutionStrategy.Value.PATH_CHEAPEST_ARC)
                .setLocalSearchMetaheuristic(LocalSearchMetaheuristic.Value.GUIDED_LOCAL_SEARCH);
        parameters.getTimeLimitBuilder().setSeconds(nanos / 1_000_000_000).setNanos((int) (nanos % 1_000_000_000));
        return parameters.build();
    }

    private static long up(double time) {
        return (long) Math.ceil(time * SCALE - 1e-4);
    }
}
