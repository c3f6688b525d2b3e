package dev.sortie.solver.search.compiled;

import dev.sortie.solver.Problem;
import dev.sortie.solver.Task;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The search's form of {@link dev.sortie.solver.Stability}: what it costs to move a published stop, or to give a new
 * stop to a reluctant vehicle.
 */
public final class ChangeCosts {
    /** The predecessor of a route's first stop. */
    public static final int START = -2;

    public final boolean active;
    public final double changeCost;

    /** For each site, a pair of numbers for each time that it is published: the vehicle, and the site before it. */
    private final int[] @Nullable [] published;

    ChangeCosts(Problem problem, RequestIndex requests, CompiledVehicle[] vehicles) {
        Map<String, Integer> vehicleIds = new HashMap<>();
        boolean reluctant = false;
        for (CompiledVehicle vehicle : vehicles) {
            vehicleIds.put(vehicle.start.id(), vehicle.id);
            reluctant |= vehicle.start.reluctance() > 0;
        }
        published = new int[requests.nodes.length][];
        boolean any = false;
        for (Map.Entry<String, List<Task>> route : problem.published().routes().entrySet()) {
            int vehicle = vehicleIds.getOrDefault(route.getKey(), Node.NONE);
            int before = START;
            for (Task task : route.getValue()) {
                if (task.servesRequest()) {
                    int site = requests.siteOf(task);
                    if (site != Node.NONE) {
                        remember(site, vehicle, before);
                        any = true;
                    }
                    before = site;
                }
            }
        }
        changeCost = any ? problem.operation().changeCost() : 0;
        active = changeCost > 0 || reluctant;
    }

    private void remember(int site, int vehicle, int before) {
        int[] known = published[site];
        int[] pairs = known == null ? new int[2] : Arrays.copyOf(known, known.length + 2);
        pairs[pairs.length - 2] = vehicle;
        pairs[pairs.length - 1] = before;
        published[site] = pairs;
    }

    /** What a stop costs on a vehicle when it follows the site {@code before}. */
    public double of(int site, CompiledVehicle vehicle, int before) {
        int[] pairs = published[site];
        if (pairs == null) {
            return vehicle.start.reluctance();
        }
        double cost = changeCost + vehicle.start.reluctance();
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i] == vehicle.id) {
                if (pairs[i + 1] == before) {
                    return 0;
                }
                cost = changeCost;
            }
        }
        return cost;
    }
}
