package dev.sortie.solver.search.annealing;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.routes.SearchScope;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Divides a plan's routes into compact groups of about equal size, differently each time. */
final class Partition {
    private Partition() {}

    /** Fills each scope with one group, and a share of the empty routes and the absent requests. */
    static void divide(WorkingPlan plan, SearchScope[] scopes, SplitMix random) {
        Model model = plan.model;
        List<WorkingRoute> working = new ArrayList<>();
        int turn = random.below(scopes.length);
        for (SearchScope scope : scopes) {
            scope.clear();
        }
        for (WorkingRoute route : plan.routes) {
            if (route.size > 0) {
                working.add(route);
            } else {
                scopes[turn++ % scopes.length].routes[route.vehicle.id] = true;
            }
        }
        bisect(working, scopes, 0, scopes.length, random);
        for (CompiledRequest request : model.requests) {
            int owner = turn++ % scopes.length;
            int route = plan.routeOf[request.firstNode];
            for (int s = 0; s < scopes.length && route != Node.NONE; s++) {
                owner = scopes[s].routes[route] ? s : owner;
            }
            scopes[owner].requests.add(request.id);
        }
    }

    /** Orders routes by how much nearer they lie to one random stop than to another, and cuts the order in two. */
    private static void bisect(List<WorkingRoute> routes, SearchScope[] scopes, int first, int count, SplitMix random) {
        if (count == 1 || routes.size() < 2) {
            for (WorkingRoute route : routes) {
                scopes[first].routes[route.vehicle.id] = true;
            }
            return;
        }
        int one = anyPlace(routes, random);
        int other = anyPlace(routes, random);
        long[] keys = new long[routes.size()];
        int stops = 0;
        for (int i = 0; i < keys.length; i++) {
            WorkingRoute route = routes.get(i);
            double lean = 0;
            for (int p = 1; p <= route.size; p++) {
                lean += route.vehicle.time.between(one, route.place[p])
                        - route.vehicle.time.between(other, route.place[p]);
            }
            keys[i] = (long) (lean / route.size) << 24 | i;
            stops += route.size;
        }
        Arrays.sort(keys);
        int half = count / 2;
        List<WorkingRoute> near = new ArrayList<>();
        List<WorkingRoute> far = new ArrayList<>();
        int taken = 0;
        for (long key : keys) {
            WorkingRoute route = routes.get((int) (key & 0xFFFFFF));
            (taken + route.size / 2 < (long) stops * half / count ? near : far).add(route);
            taken += route.size;
        }
        bisect(near, scopes, first, half, random);
        bisect(far, scopes, first + half, count - half, random);
    }

    private static int anyPlace(List<WorkingRoute> routes, SplitMix random) {
        WorkingRoute route = routes.get(random.below(routes.size()));
        return route.place[1 + random.below(route.size)];
    }
}
