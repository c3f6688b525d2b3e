package dev.sortie.load.peers;

import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.algorithm.listener.IterationEndsListener;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.job.Job;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.job.Shipment;
import com.graphhopper.jsprit.core.problem.solution.VehicleRoutingProblemSolution;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TimeWindow;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleType;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import com.graphhopper.jsprit.core.util.Coordinate;
import com.graphhopper.jsprit.core.util.FastVehicleRoutingTransportCostsMatrix;
import dev.sortie.formats.classic.Instance;
import java.util.List;
import java.util.Random;

/** jsprit's default ruin and recreate with fast regret insertion, on one thread. */
final class JspritPeer {
    private final Contest contest;
    private final double[][] distances;
    private final List<Instance.Node> nodes;
    private List<List<Integer>> best = List.of();
    private double bestCost = Double.POSITIVE_INFINITY;

    JspritPeer(Contest contest, double[][] distances) {
        this.contest = contest;
        this.distances = distances;
        nodes = contest.instance().nodes();
    }

    List<List<Integer>> solve(Stopwatch watch, long seed) {
        VehicleRoutingAlgorithm algorithm = Jsprit.Builder.newInstance(problem())
                .setProperty(Jsprit.Parameter.FAST_REGRET, "true")
                .setRandom(new Random(seed))
                .buildAlgorithm();
        // Its threshold falls by iterations, not by time, so the limit should not lie far beyond what the budget
        // allows.
        algorithm.setMaxIterations((int) Math.max(2000, 1000 * watch.budgetSeconds()));
        algorithm.setPrematureAlgorithmTermination(found -> watch.secondsLeft() <= 0);
        double vehicleCost = contest.vehicleCost();
        algorithm.addListener((IterationEndsListener)
                (i, problem, solutions) -> solutions.forEach(each -> keep(each, vehicleCost, watch)));
        watch.restart();
        algorithm.searchSolutions().forEach(each -> keep(each, vehicleCost, watch));
        return best;
    }

    private void keep(VehicleRoutingProblemSolution solution, double vehicleCost, Stopwatch watch) {
        if (!solution.getUnassignedJobs().isEmpty()) {
            return;
        }
        List<List<Integer>> routes = solution.getRoutes().stream()
                .filter(route -> !route.isEmpty())
                .map(route -> route.getActivities().stream()
                        .map(stop -> stop.getLocation().getIndex())
                        .toList())
                .toList();
        double cost = routes.size() * vehicleCost;
        for (List<Integer> route : routes) {
            int here = 0;
            for (int next : route) {
                cost += distances[here][next];
                here = next;
            }
            cost += distances[here][0];
        }
        if (cost < bestCost) {
            bestCost = cost;
            best = routes;
            watch.found(cost);
        }
    }

    private VehicleRoutingProblem problem() {
        var matrix = FastVehicleRoutingTransportCostsMatrix.Builder.newInstance(nodes.size(), false);
        VehicleRoutingProblem.Builder problem = VehicleRoutingProblem.Builder.newInstance();
        for (int from = 0; from < nodes.size(); from++) {
            for (int to = 0; to < nodes.size(); to++) {
                matrix.addTransportTimeAndDistance(from, to, distances[from][to], distances[from][to]);
            }
            if (from > 0 && (nodes.get(from).partner() == 0 || nodes.get(from).pickup())) {
                problem.addJob(job(from));
            }
        }
        VehicleType type = VehicleTypeImpl.Builder.newInstance("type")
                .addCapacityDimension(0, (int) contest.instance().capacity())
                .setFixedCost(contest.vehicleCost())
                .build();
        int fleet = contest.instance().vehicles();
        for (int i = 0; i < Math.max(1, fleet); i++) {
            problem.addVehicle(VehicleImpl.Builder.newInstance("v" + i)
                    .setType(type)
                    .setStartLocation(location(0))
                    .setEarliestStart(nodes.get(0).earliest())
                    .setLatestArrival(Math.min(Double.MAX_VALUE, contest.horizon()))
                    .build());
        }
        return problem.setRoutingCost(matrix.build())
                .setFleetSize(
                        fleet == 0 ? VehicleRoutingProblem.FleetSize.INFINITE : VehicleRoutingProblem.FleetSize.FINITE)
                .build();
    }

    private Job job(int number) {
        Instance.Node node = nodes.get(number);
        if (node.partner() == 0) {
            return Service.Builder.newInstance("c" + number)
                    .setLocation(location(number))
                    .addSizeDimension(0, (int) node.demand())
                    .setServiceTime(node.service())
                    .setTimeWindow(window(node))
                    .build();
        }
        Instance.Node end = nodes.get(node.partner());
        return Shipment.Builder.newInstance("c" + number)
                .addSizeDimension(0, (int) node.demand())
                .setPickupLocation(location(number))
                .setPickupServiceTime(node.service())
                .setPickupTimeWindow(window(node))
                .setDeliveryLocation(location(node.partner()))
                .setDeliveryServiceTime(end.service())
                .setDeliveryTimeWindow(window(end))
                .build();
    }

    private Location location(int number) {
        return Location.Builder.newInstance()
                .setIndex(number)
                .setId(String.valueOf(number))
                .setCoordinate(Coordinate.newInstance(
                        nodes.get(number).x(), nodes.get(number).y()))
                .build();
    }

    private static TimeWindow window(Instance.Node node) {
        return TimeWindow.newInstance(node.earliest(), Math.min(Double.MAX_VALUE, node.latest()));
    }
}
