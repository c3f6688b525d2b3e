package dev.sortie.solver.search.compiled;

import dev.sortie.model.StopType;
import dev.sortie.model.rules.RouteTrace;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that a vehicle's commitments are feasible for the search. It chooses an order for the drop-offs on board.
 * A window that this order misses is extended just enough, and if it breaks the shift or a route rule, those are
 * lifted. The rest of the search can then treat every limit as hard.
 */
final class OnBoardOrder {
    /** A longer list of drop-offs is left for the search to reorder. */
    private static final int MOST_REORDERED = 16;

    private final CompiledVehicle vehicle;
    private final RequestIndex requests;
    private final RouteTrace trace = new RouteTrace();
    private final double[] slack;

    private OnBoardOrder(CompiledVehicle vehicle, RequestIndex requests) {
        this.vehicle = vehicle;
        this.requests = requests;
        slack = new double[vehicle.rules.size()];
    }

    static void settle(CompiledVehicle vehicle, RequestIndex requests, List<Task> planned) {
        if (vehicle.used || !vehicle.start.shipments().isEmpty()) {
            new OnBoardOrder(vehicle, requests).settle(planned);
        }
    }

    private void settle(List<Task> planned) {
        List<Node> order = new ArrayList<>();
        for (Task task : planned) {
            if (task.type() == StopType.DROPOFF && vehicle.start.shipments().containsKey(task.subject())) {
                addDropoff(task.subject(), order);
            }
        }
        for (String shipment : new TreeSet<>(vehicle.start.shipments().keySet())) {
            addDropoff(shipment, order);
        }
        double excess = drive(order, false);
        if (excess > 0) {
            List<Node> byDue = new ArrayList<>(order);
            byDue.sort(Comparator.comparingDouble(node -> node.due));
            order = lessen(drive(byDue, false) < excess ? byDue : order);
            if (drive(order, false) >= Time.HORIZON / 2) {
                order = withoutCutOff(order);
            }
            drive(order, true);
        }
        vehicle.commitments = new int[order.size()];
        for (int i = 0; i < order.size(); i++) {
            vehicle.commitments[i] = order.get(i).id;
        }
    }

    private void addDropoff(String shipment, List<Node> order) {
        CompiledRequest request = requests.of(shipment);
        if (request != null
                && request.kind == CompiledRequest.Kind.ON_BOARD
                && !order.contains(requests.nodes[request.firstNode])) {
            order.add(requests.nodes[request.firstNode]);
        }
    }

    /** Improves an order by moving each drop-off once to the position at which the limits are broken least. */
    private List<Node> lessen(List<Node> order) {
        if (order.size() > MOST_REORDERED) {
            return order;
        }
        List<Node> best = order;
        double least = drive(order, false);
        for (Node node : order) {
            List<Node> others = new ArrayList<>(best);
            others.remove(node);
            for (int at = 0; at <= others.size() && least > 0; at++) {
                List<Node> tried = new ArrayList<>(others);
                tried.add(at, node);
                double excess = drive(tried, false);
                if (excess < least) {
                    least = excess;
                    best = tried;
                }
            }
        }
        return best;
    }

    /** Leaves out the drop-offs that closures cut off from the others or from the end. They stay on board. */
    private List<Node> withoutCutOff(List<Node> order) {
        List<Node> kept = new ArrayList<>();
        for (Node node : order) {
            int at = kept.size();
            for (; at >= 0; at--) {
                kept.add(at, node);
                if (drive(kept, false) < Time.HORIZON / 2) {
                    break;
                }
                kept.remove(at);
            }
            requests.all[node.request].cutOff = at < 0;
        }
        return kept;
    }

    /**
     * Times an order of drop-offs, taking each break as late as possible, and returns by how much it breaks the limits.
     * With {@code stretch}, it also relaxes the limits that are broken.
     */
    private double drive(List<Node> order, boolean stretch) {
        double time = vehicle.ready;
        double meters = 0;
        trace.begin(time);
        double excess = 0;
        int here = vehicle.startPlace;
        int rest = order.isEmpty() ? vehicle.breaks.length : 0;
        for (int i = 0; i <= order.size(); i++) {
            Node node = i < order.size() ? order.get(i) : null;
            int there = node == null ? vehicle.endPlace : node.place;
            double start = startAt(node, here, i == 0, time);
            double service = node == null ? 0 : node.service;
            for (; rest < vehicle.breaks.length && start + service > vehicle.breaksDue[rest / 3]; rest += 3) {
                time = Math.max(time, vehicle.breaks[rest]) + vehicle.breaks[rest + 2];
                start = startAt(node, here, i == 0, time);
            }
            if (node != null && start > node.due + Time.TOLERANCE) {
                excess += start - node.due;
                node.due = stretch ? start + 100 * Time.TOLERANCE : node.due;
            }
            if (!vehicle.rules.isEmpty()) {
                meters += vehicle.network.meters.between(here, there);
                if (node != null) {
                    trace.add(node.type, requests.all[node.request].demand.request(), start, start + service);
                }
            }
            time = start + service;
            here = there;
        }
        trace.end(time, meters);
        double over = Math.max(0, time - vehicle.shiftEnd - Time.TOLERANCE) + vehicle.rules.measure(trace, slack);
        if (over > 0 && stretch) {
            vehicle.liftLimits(!order.isEmpty() || vehicle.endPlace != vehicle.time.nowhere);
        }
        return excess + over;
    }

    private double startAt(@Nullable Node node, int here, boolean first, double leaves) {
        int there = node == null ? vehicle.endPlace : node.place;
        double arrival = vehicle.network.arrival(here, there, leaves, vehicle.time.between(here, there));
        return node == null ? arrival : vehicle.startAt(node, here, first, arrival);
    }
}
