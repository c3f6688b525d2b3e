package dev.sortie.simulation;

import dev.sortie.model.Change;
import dev.sortie.model.Operation;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How travel really is, whether or not the planner is told. */
public final class Truth {
    private final Atlas atlas;
    private final Map<String, TravelChange> changes = new LinkedHashMap<>();
    private Operation operation;
    private Travel travel;

    public Truth(Operation operation, Atlas atlas) {
        this.operation = operation;
        this.atlas = atlas;
        travel = atlas.travel(operation, List.of());
    }

    public Travel travel() {
        return travel;
    }

    /** Takes in a change that happens at a time. Those that have no bearing on travel are passed over. */
    public void apply(Change change, Instant at) {
        if (change instanceof Change.PutTravelChange put) {
            TravelChange given = put.travelChange();
            changes.put(
                    given.id(),
                    new TravelChange(
                            given.id(),
                            given.from() == null ? at : given.from(),
                            given.until(),
                            given.speedFactor(),
                            given.area(),
                            given.observed()));
        } else if (change instanceof Change.Lift lift) {
            changes.remove(lift.travelChange());
        } else if (change instanceof Change.PutOperation put) {
            operation = put.operation();
        } else {
            return;
        }
        travel = atlas.travel(operation, changes.values());
    }
}
