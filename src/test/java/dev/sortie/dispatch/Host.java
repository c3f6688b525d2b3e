package dev.sortie.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.records.Times;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Operation;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.VehicleState;
import dev.sortie.solver.Budget;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hosts a dispatcher for a test as the service would: keeps the clock, the stored records and all that came out. */
public final class Host {
    public final Map<String, Stored> store = new TreeMap<>();
    final Archive archive = Archive.inMemory();
    public final List<Revision> revisions = new ArrayList<>();
    public final List<FinishedStop> history = new ArrayList<>();
    public final List<DeadLetter> deadLetters = new ArrayList<>();
    public final List<RuntimeException> faults = new ArrayList<>();
    final Map<String, RequestState> requestViews = new TreeMap<>();
    final Map<String, VehicleState> vehicleViews = new TreeMap<>();
    public Dispatcher dispatcher;
    public Effects last;
    public Instant now = Given.START;
    public boolean expectsFaults;

    public Host(Operation operation, VehicleBuilder... vehicles) {
        this(Atlas.withoutMap());
        accept(new Change.PutOperation(operation));
        Arrays.stream(vehicles).forEach(this::put);
    }

    public Host(VehicleBuilder... vehicles) {
        this(Given.operation(), vehicles);
    }

    public Host(Atlas atlas) {
        dispatcher = new Dispatcher("op", () -> atlas, archive);
        last = dispatcher.drain();
    }

    public static Event event(@Nullable Instant at, Change change) {
        return new Event("op", null, at, null, change);
    }

    public Outcome apply(Intent intent, Change... changes) {
        return drained(dispatcher.apply(
                Arrays.stream(changes).map(change -> event(null, change)).toList(), intent, now));
    }

    public Outcome apply(Change... changes) {
        return apply(Intent.PUT, changes);
    }

    public Outcome accept(Change... changes) {
        Outcome outcome = apply(changes);
        assertThat(outcome.refusal()).isNull();
        return outcome;
    }

    public Outcome receive(Event event) {
        return drained(dispatcher.receive(event, () -> "receipt", now));
    }

    public void put(VehicleBuilder vehicle) {
        accept(new Change.PutVehicle(vehicle.build()));
    }

    public Outcome put(Request... requests) {
        return accept(Arrays.stream(requests).map(Change.PutRequest::new).toArray(Change[]::new));
    }

    public void put(TravelChange change) {
        accept(new Change.PutTravelChange(change));
    }

    /** Moves the clock to a minute of the day, and ticks. */
    public void at(double minute) {
        now = Given.minute(minute);
        tick();
    }

    public void tick() {
        dispatcher.tick(now);
        drained(true);
    }

    public Outcome report(String vehicle, Stop stop, Report.Status status) {
        return apply(new Change.Reported(new Report(vehicle, stop.id(), status, null, null, null)));
    }

    /** Reports the first stop as done at the time that the plan gives. */
    public void finish(String vehicle) {
        Stop stop = first(vehicle);
        now = Times.later(now, stop.departure());
        assertThat(report(vehicle, stop, Report.Status.DONE).refusal()).isNull();
        tick();
    }

    public Outcome fix(String vehicle, double minute, double x, double y) {
        now = Times.later(now, Given.minute(minute));
        return accept(new Change.Fix(new Position(vehicle, Given.minute(minute), Given.km(x, y), null, null)));
    }

    @Nullable
    Snapshot snapshot() {
        Snapshot snapshot = dispatcher.snapshot(now);
        drained(true);
        return snapshot;
    }

    public Proposal search() {
        return Objects.requireNonNull(snapshot()).search(Budget.steps(300, 1));
    }

    public boolean offer(Proposal proposal) {
        return drained(dispatcher.offer(proposal, now));
    }

    /** Searches for as long as the dispatcher wants to. */
    public void improve() {
        while (dispatcher.wantsSearch()) {
            Snapshot snapshot = snapshot();
            if (snapshot != null) {
                offer(snapshot.search(Budget.steps(300, 1)));
            }
        }
    }

    public Dispatcher restored() {
        return Dispatcher.restore("op", Atlas::withoutMap, archive, store.values());
    }

    public VehicleState vehicle(String id) {
        return Objects.requireNonNull(dispatcher.vehicle(id), id);
    }

    public Route route(String vehicle) {
        return vehicle(vehicle).route();
    }

    public Stop first(String vehicle) {
        return route(vehicle).stops().get(0);
    }

    /** A route as words, such as {@code pickup p}. */
    public List<String> steps(String vehicle) {
        return route(vehicle).stops().stream()
                .map(stop -> stop.type().name().toLowerCase(Locale.ROOT)
                        + (stop.request() == null ? "" : " " + stop.request()))
                .toList();
    }

    public RequestState request(String id) {
        return Objects.requireNonNull(dispatcher.request(id), id);
    }

    public Unassigned.Reason reason(String request) {
        return Objects.requireNonNull(request(request).unassigned(), request).reason();
    }

    public <T> T drained(T result) {
        last = dispatcher.drain();
        last.deleted().forEach(store::remove);
        last.stored().forEach(record -> store.put(record.key(), record));
        revisions.addAll(last.revisions());
        history.addAll(last.history());
        deadLetters.addAll(last.deadLetters());
        faults.addAll(last.faults());
        last.retired().forEach(vehicleViews::remove);
        last.vehicles().forEach(state -> vehicleViews.put(state.vehicle().id(), state));
        last.sightings()
                .forEach(seen -> vehicleViews.computeIfPresent(seen.vehicle(), (id, state) -> seen.update(state)));
        last.requests().forEach(state -> requestViews.put(state.request().id(), state));
        if (!expectsFaults && !faults.isEmpty()) {
            throw new AssertionError("Planning failed", faults.get(0));
        }
        return result;
    }

    /** Reports a stop with the goods that came off and went on. */
    public Outcome report(
            String vehicle, Stop stop, Report.Status status, Map<String, Long> off, Map<String, Long> on) {
        return apply(new Change.Reported(new Report(vehicle, stop.id(), status, null, off, on)));
    }

    /** Finishes every stop of a vehicle's route on time. */
    public void finishAll(String vehicle) {
        while (!route(vehicle).stops().isEmpty()) {
            finish(vehicle);
        }
    }

    /** All the water in depots and on vehicles. */
    public long waterHeld() {
        return Stream.concat(
                        dispatcher.stock().values().stream(),
                        dispatcher.vehicles().stream().map(VehicleState::load))
                .mapToLong(goods -> goods.getOrDefault("water", 0L))
                .sum();
    }
}
