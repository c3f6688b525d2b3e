package dev.sortie.api.whatif;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Snapshot;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.model.Event;
import dev.sortie.model.VehicleState;
import dev.sortie.solver.Budget;
import java.time.Instant;
import java.util.List;

/** A copy of an operation on which time stands still. Nothing done to it reaches the live one. For one thread. */
final class OperationCopy {
    private final Dispatcher copy;
    private final Instant wall;

    OperationCopy(Dispatcher copy, Instant wall) {
        this.copy = copy;
        this.wall = wall;
    }

    /** Another copy, with the changes made as the live operation would make them. */
    OperationCopy with(List<Event> changes) {
        OperationCopy changed = new OperationCopy(copy.copy(), wall);
        Outcome.Refusal refusal = changes.isEmpty()
                ? null
                : changed.copy.apply(changes, Intent.PUT, wall).refusal();
        if (refusal != null) {
            throw refusal.toInvalidInput().under("changes[" + refusal.index() + "]");
        }
        return changed;
    }

    /** Improves the plan as the background search would. */
    OperationCopy improved(Budget budget) {
        Snapshot snapshot = copy.snapshot(wall);
        if (snapshot != null) {
            copy.offer(snapshot.search(budget), wall);
        }
        return this;
    }

    List<VehicleState> vehicles() {
        return copy.vehicles();
    }

    Summary summary() {
        return Summary.of(copy.plan(), FleetSizes.available(vehicles()).size());
    }

    JsonNode toJson() {
        return new Out()
                .put("summary", summary().toJson())
                .put("plan", Json.PLAN.tree(copy.plan()))
                .node();
    }
}
