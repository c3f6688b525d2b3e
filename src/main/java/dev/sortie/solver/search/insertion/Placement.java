package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.routes.WorkingRoute;

/** One way to insert a request into a route. Instances are reused, so that scanning allocates nothing. */
final class Placement {
    int route;

    /** The request's first new node goes after this position. */
    int after;

    /** A drop-off goes after this position, counted before the pickup is in. */
    int dropAfter;

    ReloadOption reload = ReloadOption.NONE;

    /** The node of the new load stop, unless {@link #reload} is {@code NONE}. For a detour it is the one after the request, or none. */
    int depot;

    /** The first {@link #loadsBefore} entries are the load stops that a detour makes before the request, in order. */
    final int[] depotsBefore = new int[DepotDetours.MOST_DEPOTS];

    int loadsBefore;

    /** What it adds to the cost. Until it has had its {@link ExactCheck}, this is a lower bound. */
    double cost;

    /** The share of what remains of the request that it serves. */
    double share;

    /**
     * The figure by which placements are compared: the cost, raised for a placement that serves only part of a request.
     */
    double score;

    void copy(Placement other) {
        route = other.route;
        after = other.after;
        dropAfter = other.dropAfter;
        reload = other.reload;
        depot = other.depot;
        loadsBefore = other.loadsBefore;
        System.arraycopy(other.depotsBefore, 0, depotsBefore, 0, loadsBefore);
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
        if (reload == ReloadOption.DETOUR) {
            if (depot != Node.NONE) {
                target.insertAfter(after + request.nodeCount, depot);
            }
            target.splice(after + 1, 0, depotsBefore, 0, loadsBefore);
        } else if (reload != ReloadOption.NONE) {
            target.insertAfter(
                    reload == ReloadOption.LOAD_FIRST ? 0 : reload == ReloadOption.LOAD_BEFORE ? after : after + 1,
                    depot);
        }
    }
}
