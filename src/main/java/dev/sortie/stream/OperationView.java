package dev.sortie.stream;

import dev.sortie.dispatch.Dispatcher;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One operation as it stands. Each call reads one consistent state from local disk or memory; two calls may see
 * different ones. Lists are sorted by id, and {@code after} is the last id of the page before.
 */
public interface OperationView {
    Operation operation();

    /** The present time on the operation's clock. */
    Instant now();

    Optional<VehicleState> vehicle(String id);

    List<VehicleState> vehicles();

    /** The id of the vehicle that has this id, or this tracker among its devices. */
    Optional<String> vehicleOf(String idOrDevice);

    Optional<RequestState> request(String id);

    /** Requests that have one of the statuses; finished ones are kept for seven days. */
    List<RequestState> requests(Set<RequestState.Status> statuses, @Nullable String after, int limit);

    Plan plan();

    /** The latest revision of a vehicle's route. */
    Optional<Revision> revision(String vehicle);

    /** What each depot with finite stock holds, by commodity. */
    Map<String, Map<String, Long>> stock();

    List<TravelChange> travelChanges();

    /** Finished stops that pass the filter, oldest first. */
    List<Numbered<FinishedStop>> history(Predicate<FinishedStop> filter, @Nullable String after, int limit);

    /** A dispatcher of the caller's own, in the operation's present state. What it does is stored nowhere. */
    Dispatcher copy();

    /** The last finished stops, oldest first. */
    List<Numbered<FinishedStop>> recentHistory(int limit);
}
