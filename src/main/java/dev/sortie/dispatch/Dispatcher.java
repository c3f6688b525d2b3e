package dev.sortie.dispatch;

import dev.sortie.model.Event;
import dev.sortie.model.Plan;
import dev.sortie.model.RequestState;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of an operation: a state machine with no threads, clock or storage of its own. Every call takes the
 * wall time, from which the operation's own clock follows. After any call, {@link #drain} gives what it changed. Not
 * thread-safe.
 */
public final class Dispatcher {
    private final String id;

    /** A dispatcher that knows nothing yet, not even its operation's settings. */
    public Dispatcher(String operation, Supplier<Atlas> atlases, Archive archive) {
        this.id = operation;
    }

    /** Picks up where the dispatcher that wrote these records left off. */
    public static Dispatcher restore(
            String operation, Supplier<Atlas> atlases, Archive archive, Iterable<? extends Stored> records) {
        throw unfinished();
    }

    /** An independent copy with an empty archive, which may be handed to another thread. */
    public Dispatcher copy() {
        throw unfinished();
    }

    /** Applies all of the events or none, and re-plans once. */
    public Outcome apply(List<Event> events, Intent intent, Instant wall) {
        throw unfinished();
    }

    /**
     * Applies an event from a topic. One that names something not yet known is held for 60 s of wall time. One that is
     * refused, now or after its hold, comes out as a {@link DeadLetter}.
     *
     * @param receipt anything that the host needs to write that dead letter; stored while the event is held
     */
    public Outcome receive(Event event, Supplier<String> receipt, Instant wall) {
        throw unfinished();
    }

    /** Does what has fallen due: departures, drift, silence, expiry, and the one re-plan that a burst of fixes needs. */
    public void tick(Instant wall) {
        throw unfinished();
    }

    /** Whether there are new facts to search, or the last search did well enough to try again. */
    public boolean wantsSearch() {
        throw unfinished();
    }

    /** Begins a search. Null if there is nothing to plan. */
    public @Nullable Snapshot snapshot(Instant wall) {
        throw unfinished();
    }

    /** Brings a proposal up to date, and publishes it if it still wins after {@code changeCost}. */
    public boolean offer(Proposal proposal, Instant wall) {
        throw unfinished();
    }

    /** Times every route afresh, because travel times that were estimates are now known. */
    public void travelTimesChanged(Instant wall) {
        throw unfinished();
    }

    /** Hands over, and forgets, all that has changed. */
    public Effects drain() {
        throw unfinished();
    }

    /** Null before the operation is put and after it is closed. */
    public @Nullable OperationState operation() {
        throw unfinished();
    }

    public Plan plan() {
        throw unfinished();
    }

    public List<VehicleState> vehicles() {
        throw unfinished();
    }

    public @Nullable VehicleState vehicle(String id) {
        throw unfinished();
    }

    /** The unfinished requests, oldest first. */
    public List<RequestState> requests() {
        throw unfinished();
    }

    /** A request's state, also for 7 days after it is finished. */
    public @Nullable RequestState request(String id) {
        throw unfinished();
    }

    /** Those in force or announced. */
    public List<TravelChange> travelChanges() {
        throw unfinished();
    }

    /** By depot and commodity, for the depots whose stock is finite. */
    public Map<String, Map<String, Long>> stock() {
        throw unfinished();
    }

    public Counts counts() {
        throw unfinished();
    }

    private static UnsupportedOperationException unfinished() {
        return new UnsupportedOperationException("The dispatcher's body is not written yet");
    }
}
