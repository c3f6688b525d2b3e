package dev.sortie.solver.search;

import dev.sortie.model.StopType;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Task;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The costs that steer the search toward the published routes and away from reluctant vehicles. */
final class Stability {
    /** The predecessor of a route's first stop. */
    static final int START = -2;

    final boolean active;
    final double changeCost;

    /** By site: pairs of a rig and a predecessor's site, once for each time that it is published. */
    private final int[] @Nullable [] published;

    Stability(Problem problem, Jobs jobs, Rig[] rigs) {
        Map<String, Integer> rigIds = new HashMap<>();
        boolean reluctant = false;
        for (Rig rig : rigs) {
            rigIds.put(rig.start.id(), rig.id);
            reluctant |= rig.start.reluctance() > 0;
        }
        published = new int[jobs.nodes.length][];
        boolean any = false;
        for (Map.Entry<String, List<Task>> route : problem.published().routes().entrySet()) {
            int rig = rigIds.getOrDefault(route.getKey(), Node.NONE);
            int before = START;
            for (Task task : route.getValue()) {
                StopType type = task.type();
                if (type == StopType.VISIT || type == StopType.PICKUP || type == StopType.DROPOFF) {
                    int site = jobs.siteOf(task);
                    if (site != Node.NONE) {
                        remember(site, rig, before);
                        any = true;
                    }
                    before = site;
                }
            }
        }
        changeCost = any ? problem.operation().changeCost() : 0;
        active = changeCost > 0 || reluctant;
    }

    private void remember(int site, int rig, int before) {
        int[] known = published[site];
        int[] pairs = known == null ? new int[2] : Arrays.copyOf(known, known.length + 2);
        pairs[pairs.length - 2] = rig;
        pairs[pairs.length - 1] = before;
        published[site] = pairs;
    }

    private double of(int site, Rig rig, int before) {
        int[] pairs = published[site];
        if (pairs == null) {
            return rig.start.reluctance();
        }
        double cost = changeCost + rig.start.reluctance();
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i] == rig.id) {
                if (pairs[i + 1] == before) {
                    return 0;
                }
                cost = changeCost;
            }
        }
        return cost;
    }

    double of(Tour tour) {
        double cost = 0;
        int before = START;
        for (int p = 1; p <= tour.size; p++) {
            Node node = tour.at(p);
            if (!node.isLoad()) {
                cost += of(node.site, tour.rig, before);
                before = node.site;
            }
        }
        return cost;
    }

    /** What is added by inserting the sites {@code first} to {@code last}, in a row, after a position. */
    double ofInserting(Tour tour, int position, int first, int last) {
        int p = position;
        while (p > 0 && tour.at(p).isLoad()) {
            p--;
        }
        int before = p == 0 ? START : tour.at(p).site;
        double cost = of(first, tour.rig, before) + (last == first ? 0 : of(last, tour.rig, first));
        p = position + 1;
        while (p <= tour.size && tour.at(p).isLoad()) {
            p++;
        }
        if (p <= tour.size) {
            int next = tour.at(p).site;
            cost += of(next, tour.rig, last) - of(next, tour.rig, before);
        }
        return cost;
    }
}
