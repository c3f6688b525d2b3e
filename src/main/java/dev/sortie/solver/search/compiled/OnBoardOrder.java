package dev.sortie.solver.search.compiled;

import dev.sortie.model.StopType;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes commitments outrank limits. Each vehicle gets an order of the drop-offs on board; whatever window, shift or
 * distance limit that order breaks is stretched just enough. From then on every limit in the engine is hard.
 */
final class OnBoardOrder {
    private OnBoardOrder() {}

    static void settle(CompiledVehicle vehicle, RequestIndex requests, List<Task> planned) {
        if (!vehicle.used && vehicle.start.shipments().isEmpty()) {
            return;
        }
        List<Node> order = new ArrayList<>();
        for (Task task : planned) {
            if (task.type() == StopType.DROPOFF && vehicle.start.shipments().containsKey(task.subject())) {
                addDropoff(requests, task.subject(), order);
            }
        }
        for (String shipment : new TreeSet<>(vehicle.start.shipments().keySet())) {
            addDropoff(requests, shipment, order);
        }
        double excess = drive(vehicle, order, false);
        if (excess > 0) {
            List<Node> byDue = new ArrayList<>(order);
            byDue.sort(Comparator.comparingDouble(node -> node.due));
            order = lessen(vehicle, drive(vehicle, byDue, false) < excess ? byDue : order);
            if (drive(vehicle, order, false) >= Time.HORIZON / 2) {
                order = withoutCutOff(vehicle, requests, order);
            }
            drive(vehicle, order, true);
        }
        vehicle.commitments = new int[order.size()];
        for (int i = 0; i < order.size(); i++) {
            vehicle.commitments[i] = order.get(i).id;
        }
    }

    private static void addDropoff(RequestIndex requests, String shipment, List<Node> order) {
        CompiledRequest request = requests.of(shipment);
        if (request != null
                && request.kind == CompiledRequest.Kind.ON_BOARD
                && !order.contains(requests.nodes[request.firstNode])) {
            order.add(requests.nodes[request.firstNode]);
        }
    }

    /** Moves each drop-off once to where the limits are broken least. Long lists are left to the search. */
    private static List<Node> lessen(CompiledVehicle vehicle, List<Node> order) {
        if (order.size() > 16) {
            return order;
        }
        List<Node> best = order;
        double least = drive(vehicle, order, false);
        for (Node node : order) {
            List<Node> others = new ArrayList<>(best);
            others.remove(node);
            for (int at = 0; at <= others.size() && least > 0; at++) {
                List<Node> tried = new ArrayList<>(others);
                tried.add(at, node);
                double excess = drive(vehicle, tried, false);
                if (excess < least) {
                    least = excess;
                    best = tried;
                }
            }
        }
        return best;
    }

    /** Leaves out the drop-offs that closures cut off from the others or from the end. They stay on board. */
    private static List<Node> withoutCutOff(CompiledVehicle vehicle, RequestIndex requests, List<Node> order) {
        List<Node> kept = new ArrayList<>();
        for (Node node : order) {
            int at = kept.size();
            for (; at >= 0; at--) {
                kept.add(at, node);
                if (drive(vehicle, kept, false) < Time.HORIZON / 2) {
                    break;
                }
                kept.remove(at);
            }
            requests.all[node.request].cutOff = at < 0;
        }
        return kept;
    }

    /** Returns by how much an order breaks the limits, taking each break at the last chance. */
    private static double drive(CompiledVehicle vehicle, List<Node> order, boolean stretch) {
        double time = vehicle.ready;
        double meters = 0;
        double excess = 0;
        int here = vehicle.startPlace;
        int rest = order.isEmpty() ? vehicle.breaks.length : 0;
        for (int i = 0; i <= order.size(); i++) {
            Node node = i < order.size() ? order.get(i) : null;
            int there = node == null ? vehicle.endPlace : node.place;
            double start = startAt(vehicle, node, here, i == 0, time);
            double service = node == null ? 0 : node.service;
            for (; rest < vehicle.breaks.length && start + service > vehicle.breaks[rest + 1]; rest += 3) {
                time = Math.max(time, vehicle.breaks[rest]) + vehicle.breaks[rest + 2];
                start = startAt(vehicle, node, here, i == 0, time);
            }
            if (node != null && start > node.due + Time.TOLERANCE) {
                excess += start - node.due;
                node.due = stretch ? start + 100 * Time.TOLERANCE : node.due;
            }
            meters += vehicle.metersLeft < Double.POSITIVE_INFINITY ? vehicle.network.meters.between(here, there) : 0;
            time = start + service;
            here = there;
        }
        double over = Math.max(0, time - vehicle.shiftEnd - Time.TOLERANCE) + Math.max(0, meters - vehicle.metersLeft);
        if (over > 0 && stretch) {
            vehicle.liftLimits(!order.isEmpty() || vehicle.endPlace != vehicle.time.nowhere);
        }
        return excess + over;
    }

    private static double startAt(
            CompiledVehicle vehicle, @Nullable Node node, int here, boolean first, double leaves) {
        int there = node == null ? vehicle.endPlace : node.place;
        double arrival = vehicle.network.arrival(here, there, leaves, vehicle.time.between(here, there));
        return node == null ? arrival : node.startFrom(arrival + (vehicle.parks(node, here, first) ? node.parking : 0));
    }
}
