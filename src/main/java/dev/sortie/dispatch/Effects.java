package dev.sortie.dispatch;

import dev.sortie.model.FinishedStop;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that has changed since the last {@link Dispatcher#drain}. Apply the views in the order in which they stand here.
 *
 * @param stored records to write, each under its key
 * @param deleted keys to delete
 * @param closed whether the operation ended: forget every earlier view of it
 * @param operation null unless it changed; the same goes for {@code plan} and {@code stock}
 * @param retired vehicles that left the fleet; the last revision of each is an empty route
 * @param requests finished ones among them, for the last time
 * @param lifted travel changes that were lifted or have run out
 * @param stock by depot and commodity, for all the depots whose stock is finite
 * @param droppedFixes the reason for each GPS fix that the filter dropped
 * @param faults what planning threw, to be logged; the last good plan stands
 * @param warnings those of every accepted event, to be logged, since an event from a topic gets no answer
 */
public record Effects(
        List<Stored> stored,
        List<String> deleted,
        List<Revision> revisions,
        boolean closed,
        @Nullable OperationState operation,
        List<String> retired,
        List<VehicleState> vehicles,
        List<Sighting> sightings,
        List<RequestState> requests,
        List<String> lifted,
        List<TravelChange> travelChanges,
        @Nullable PlanSummary plan,
        @Nullable Map<String, Map<String, Long>> stock,
        List<FinishedStop> history,
        List<DeadLetter> deadLetters,
        List<String> droppedFixes,
        List<RuntimeException> faults,
        List<String> warnings) {

    /** Effects with no warnings. */
    public Effects(
            List<Stored> stored,
            List<String> deleted,
            List<Revision> revisions,
            boolean closed,
            @Nullable OperationState operation,
            List<String> retired,
            List<VehicleState> vehicles,
            List<Sighting> sightings,
            List<RequestState> requests,
            List<String> lifted,
            List<TravelChange> travelChanges,
            @Nullable PlanSummary plan,
            @Nullable Map<String, Map<String, Long>> stock,
            List<FinishedStop> history,
            List<DeadLetter> deadLetters,
            List<String> droppedFixes,
            List<RuntimeException> faults) {
        this(
                stored,
                deleted,
                revisions,
                closed,
                operation,
                retired,
                vehicles,
                sightings,
                requests,
                lifted,
                travelChanges,
                plan,
                stock,
                history,
                deadLetters,
                droppedFixes,
                faults,
                List.of());
    }
}
