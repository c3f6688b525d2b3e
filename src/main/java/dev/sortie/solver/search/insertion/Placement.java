package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.routes.WorkingRoute;

/** One reload to put a request into a route. Reused, not allocated, while scanning. */
final class Placement {
    int route;

    /** The request's first new node goes after this position. */
    int after;

    /** A drop-off goes after this position, counted before the pickup is in. */
    int dropAfter;

    ReloadOption reload = ReloadOption.NONE;

    /** The node of the new load stop, unless the reload is direct. */
    int depot;

    /** What it adds to the cost; for one that still awaits its exactCheck, a lower bound. */
    double cost;

    /** The share of what remains of the request that it serves. */
    double share;

    /** The cost, weighted against serving only a part. */
    double score;

    void copy(Placement other) {
        route = other.route;
        after = other.after;
        dropAfter = other.dropAfter;
        reload = other.reload;
        depot = other.depot;
        cost = other.cost;
        share = other.share;
        score = other.score;
    }

    /** Edits a route accordingly. */
    void applyTo(WorkingRoute target, CompiledRequest request, int node) {
        if (request.kind == CompiledRequest.Kind.SHIPMENT) {
            target.insertAfter(dropAfter, node + 1);
        }
        target.insertAfter(after, node);
        if (reload != ReloadOption.NONE) {
            target.insertAfter(
                    reload == ReloadOption.LOAD_FIRST ? 0 : reload == ReloadOption.LOAD_BEFORE ? after : after + 1,
                    depot);
        }
    }
}
