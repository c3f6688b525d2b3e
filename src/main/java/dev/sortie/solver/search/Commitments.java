package dev.sortie.solver.search;

import dev.sortie.model.StopType;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes commitments outrank limits. Each rig gets an order of the drop-offs on board; whatever window, shift or
 * distance limit that order breaks is stretched just enough. From then on every limit in the engine is hard.
 */
final class Commitments {
    private Commitments() {}

    static void settle(Rig rig, Jobs jobs, List<Task> planned) {
        if (!rig.used && rig.start.shipments().isEmpty()) {
            return;
        }
        List<Node> order = new ArrayList<>();
        for (Task task : planned) {
            if (task.type() == StopType.DROPOFF && rig.start.shipments().containsKey(task.subject())) {
                addDropoff(jobs, task.subject(), order);
            }
        }
        for (String shipment : new TreeSet<>(rig.start.shipments().keySet())) {
            addDropoff(jobs, shipment, order);
        }
        double excess = drive(rig, order, false);
        if (excess > 0) {
            List<Node> byDue = new ArrayList<>(order);
            byDue.sort(Comparator.comparingDouble(node -> node.due));
            order = lessen(rig, drive(rig, byDue, false) < excess ? byDue : order);
            if (drive(rig, order, false) >= Time.HORIZON / 2) {
                order = withoutCutOff(rig, jobs, order);
            }
            drive(rig, order, true);
        }
        rig.commitments = new int[order.size()];
        for (int i = 0; i < order.size(); i++) {
            rig.commitments[i] = order.get(i).id;
        }
    }

    private static void addDropoff(Jobs jobs, String shipment, List<Node> order) {
        Job job = jobs.of(shipment);
        if (job != null && job.kind == Job.Kind.ON_BOARD && !order.contains(jobs.nodes[job.firstNode])) {
            order.add(jobs.nodes[job.firstNode]);
        }
    }

    /** Moves each drop-off once to where the limits are broken least. Long lists are left to the search. */
    private static List<Node> lessen(Rig rig, List<Node> order) {
        if (order.size() > 16) {
            return order;
        }
        List<Node> best = order;
        double least = drive(rig, order, false);
        for (Node node : order) {
            List<Node> others = new ArrayList<>(best);
            others.remove(node);
            for (int at = 0; at <= others.size() && least > 0; at++) {
                List<Node> tried = new ArrayList<>(others);
                tried.add(at, node);
                double excess = drive(rig, tried, false);
                if (excess < least) {
                    least = excess;
                    best = tried;
                }
            }
        }
        return best;
    }

    /** Leaves out the drop-offs that closures cut off from the others or from the end. They stay on board. */
    private static List<Node> withoutCutOff(Rig rig, Jobs jobs, List<Node> order) {
        List<Node> kept = new ArrayList<>();
        for (Node node : order) {
            int at = kept.size();
            for (; at >= 0; at--) {
                kept.add(at, node);
                if (drive(rig, kept, false) < Time.HORIZON / 2) {
                    break;
                }
                kept.remove(at);
            }
            jobs.all[node.job].cutOff = at < 0;
        }
        return kept;
    }

    /** Returns by how much an order breaks the limits, taking each break at the last chance. */
    private static double drive(Rig rig, List<Node> order, boolean stretch) {
        double time = rig.ready;
        double meters = 0;
        double excess = 0;
        int here = rig.startPlace;
        int rest = order.isEmpty() ? rig.breaks.length : 0;
        for (int i = 0; i <= order.size(); i++) {
            Node node = i < order.size() ? order.get(i) : null;
            int there = node == null ? rig.endPlace : node.place;
            double start = startAt(rig, node, here, i == 0, time);
            double service = node == null ? 0 : node.service;
            for (; rest < rig.breaks.length && start + service > rig.breaks[rest + 1]; rest += 3) {
                time = Math.max(time, rig.breaks[rest]) + rig.breaks[rest + 2];
                start = startAt(rig, node, here, i == 0, time);
            }
            if (node != null && start > node.due + Time.TOLERANCE) {
                excess += start - node.due;
                node.due = stretch ? start + 100 * Time.TOLERANCE : node.due;
            }
            meters += rig.metersLeft < Double.POSITIVE_INFINITY ? rig.network.meters.between(here, there) : 0;
            time = start + service;
            here = there;
        }
        double over = Math.max(0, time - rig.shiftEnd - Time.TOLERANCE) + Math.max(0, meters - rig.metersLeft);
        if (over > 0 && stretch) {
            rig.liftLimits(!order.isEmpty() || rig.endPlace != rig.time.nowhere);
        }
        return excess + over;
    }

    private static double startAt(Rig rig, @Nullable Node node, int here, boolean first, double leaves) {
        int there = node == null ? rig.endPlace : node.place;
        double arrival = rig.network.arrival(here, there, leaves, rig.time.between(here, there));
        return node == null ? arrival : node.startFrom(arrival + (rig.parks(node, here, first) ? node.parking : 0));
    }
}
