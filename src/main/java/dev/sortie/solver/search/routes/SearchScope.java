package dev.sortie.solver.search.routes;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.IntSet;
import dev.sortie.solver.search.compiled.Model;
import java.util.Arrays;

/** The routes and requests that one thread may change: all of them, or one group of a large problem. */
public final class SearchScope {
    public final boolean[] routes;

    public final IntSet requests;

    public SearchScope(Model model) {
        requests = new IntSet(model.requests.length);
        routes = new boolean[model.vehicles.length];
        Arrays.fill(routes, true);
        for (CompiledRequest request : model.requests) {
            requests.add(request.id);
        }
    }

    public void clear() {
        Arrays.fill(routes, false);
        requests.clear();
    }
}
