package dev.sortie.simulation;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Snapshot;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Scenario;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.solver.Budget;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a scenario through the dispatcher. The clock jumps from one thing that happens to the next and stands still
 * while the dispatcher searches, which learns of each event only at its time.
 */
public final class Simulation {

    /** How far a run has come: {@code finished} of the scenario's {@code requests} are over. */
    public record Status(Instant now, int finished, int requests) {}

    /**
     * What a run came to.
     *
     * @param plan what the vehicles did
     * @param warnings a sentence for each event that was refused or applied only in part, and each fault in planning
     */
    public record Result(Plan plan, int searches, int revisions, List<String> warnings) {}

    /** The first plan is made from nothing, and in the service too it is searched several times before anyone leaves. */
    private static final int OPENING_SEARCHES = 5;

    private final Scenario scenario;
    private final Budget budget;
    private final boolean frozen;
    private final Dispatcher dispatcher;
    private final Truth truth;
    private final Tally tally;
    private final Deque<Event> events = new ArrayDeque<>();
    private final Map<String, SimulatedVehicle> drivers = new LinkedHashMap<>();
    private final Map<String, Vehicle> vehicles = new HashMap<>();
    private final Map<String, Route> routes = new HashMap<>();
    private final Map<String, Location> starts = new HashMap<>();
    private final Set<String> carriers = new HashSet<>();
    private final Set<String> finished = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private Instant now;
    private int searches;
    private int revisions;

    /**
     * Prepares a run.
     *
     * @param budget of each search
     * @param frozen whether travel changes are hidden from the dispatcher
     */
    public Simulation(Scenario scenario, Supplier<Atlas> atlases, Budget budget, boolean frozen) {
        this.scenario = scenario;
        this.budget = budget;
        this.frozen = frozen;
        now = Instant.ofEpochMilli(scenario.start().toEpochMilli());
        dispatcher = new Dispatcher(scenario.operation().id(), atlases, Archive.inMemory());
        truth = new Truth(scenario.operation(), atlases.get());
        tally = new Tally(dispatcher, now);
        // Closing would only wipe out the day that is to be shown.
        scenario.events().stream()
                .filter(event -> !(event.change() instanceof Change.Close))
                .sorted(Comparator.comparing(this::timeOf))
                .forEachOrdered(events::add);
    }

    /** Runs until the events and the work have run out. Call it once. */
    public Result run(Consumer<Status> progress) {
        int requests = (int) Stream.concat(
                        scenario.requests().stream(),
                        events.stream()
                                .flatMap(event -> event.change() instanceof Change.PutRequest put
                                        ? Stream.of(put.request())
                                        : Stream.empty()))
                .map(Request::id)
                .distinct()
                .count();
        open();
        boolean woundDown = false;
        for (Instant next = now; next != null; next = nextInstant()) {
            now = next;
            drive(false);
            while (!events.isEmpty() && !timeOf(events.element()).isAfter(now)) {
                happen(events.remove());
            }
            search(searches == 0 ? OPENING_SEARCHES : 1);
            if (events.isEmpty() && !woundDown) {
                dispatcher.windDown(now);
                woundDown = true;
            }
            dispatcher.tick(now);
            deliver();
            drive(true);
            progress.accept(new Status(now, finished.size(), requests));
        }
        dispatcher.tick(now.plusSeconds(61));
        deliver();
        return new Result(
                tally.close(drivers.values().stream().map(this::dayOf).toList()),
                searches,
                revisions,
                List.copyOf(warnings));
    }

    private void open() {
        List<Change> known = new ArrayList<>(List.of(new Change.PutOperation(scenario.operation())));
        scenario.travelChanges().forEach(change -> known.add(new Change.PutTravelChange(change)));
        scenario.vehicles().forEach(vehicle -> known.add(new Change.PutVehicle(vehicle)));
        scenario.requests().forEach(request -> known.add(new Change.PutRequest(request)));
        known.forEach(change -> truth.apply(change, now));
        List<Event> told = known.stream()
                .filter(this::told)
                .map(change -> event(null, now, change))
                .toList();
        Outcome.Refusal refusal = dispatcher.apply(told, Intent.PUT, now).refusal();
        if (refusal != null) {
            throw refusal.toInvalidInput();
        }
        deliver();
    }

    /** Searches once if the dispatcher wants to, and up to {@code most} times while each search finds a better plan. */
    private void search(int most) {
        boolean better = true;
        for (int i = 0; i < most && better && dispatcher.wantsSearch(); i++) {
            Snapshot snapshot = dispatcher.snapshot(now);
            better = snapshot != null && dispatcher.offer(snapshot.search(budget), now);
            searches += snapshot == null ? 0 : 1;
        }
    }

    private void happen(Event event) {
        Change change = event.change();
        truth.apply(change, now);
        if (told(change)) {
            send(event(event.id(), now, change));
        }
    }

    private boolean told(Change change) {
        return !frozen || !(change instanceof Change.PutTravelChange || change instanceof Change.Lift);
    }

    /** Lets every vehicle do all that is due now, passing each report to the dispatcher and each revision back. */
    private void drive(boolean leaveNow) {
        for (boolean more = true; more; ) {
            more = false;
            List<Report> reports = new ArrayList<>();
            for (SimulatedVehicle driver : drivers.values()) {
                reports.addAll(driver.advance(now, truth.travel(), leaveNow));
                tally.count(driver, Objects.requireNonNull(vehicles.get(driver.id())), truth.travel());
            }
            for (Report report : reports) {
                send(event(null, null, new Change.Reported(report)));
                more = true;
            }
        }
    }

    private void send(Event event) {
        dispatcher.receive(event, () -> "", now);
        deliver();
    }

    private void deliver() {
        Effects effects = dispatcher.drain();
        for (VehicleState state : effects.vehicles()) {
            Vehicle vehicle = state.vehicle();
            vehicles.put(vehicle.id(), vehicle);
            if (state.shipments().isEmpty()) {
                carriers.remove(vehicle.id());
            } else {
                carriers.add(vehicle.id());
            }
            drivers.computeIfAbsent(vehicle.id(), id -> hire(vehicle)).become(vehicle);
            followCorrectedStart(state);
        }
        effects.sightings().stream()
                .map(sighting -> dispatcher.vehicle(sighting.vehicle()))
                .filter(Objects::nonNull)
                .forEach(this::followCorrectedStart);
        for (Revision revision : effects.revisions()) {
            routes.put(revision.route().vehicle(), revision.route());
            Objects.requireNonNull(drivers.get(revision.route().vehicle())).follow(revision.route());
            revisions++;
        }
        for (RequestState state : effects.requests()) {
            tally.note(state);
            if (state.status() == RequestState.Status.DONE
                    || state.status() == RequestState.Status.CANCELLED
                    || state.handedOff()) {
                finished.add(state.request().id());
            }
        }
        effects.deadLetters()
                .forEach(letter -> warnings.add("An event was refused by " + now + ": " + letter.reason()));
        effects.warnings().forEach(warning -> warnings.add("At " + now + ": " + warning));
        effects.faults().forEach(fault -> warnings.add("Planning failed at " + now + ": " + fault));
    }

    /** Begins a vehicle's day anew at its corrected start, if the dispatcher has put it there. */
    private void followCorrectedStart(VehicleState state) {
        Vehicle vehicle = state.vehicle();
        Location start = operation().locate(vehicle.start());
        Location before = starts.put(vehicle.id(), start);
        if (before != null
                && !before.equals(start)
                && state.location().equals(start)
                && Objects.requireNonNull(drivers.get(vehicle.id()))
                        .logbook()
                        .entries()
                        .isEmpty()) {
            SimulatedVehicle driver = hire(vehicle);
            driver.follow(state.route());
            drivers.put(vehicle.id(), driver);
        }
    }

    private SimulatedVehicle hire(Vehicle vehicle) {
        SimulatedVehicle driver = new SimulatedVehicle(vehicle, operation(), now);
        driver.lookOutWith(stop -> {
            SimulatedVehicle courier =
                    drivers.get(Objects.requireNonNull(stop.meeting()).partner());
            return courier != null && courier.location().equals(stop.location());
        });
        tally.joined(vehicle.id(), now);
        return driver;
    }

    private @Nullable Instant nextInstant() {
        return Stream.concat(
                        Stream.concat(events.stream().limit(1).map(this::timeOf), endsOfDuty()),
                        drivers.values().stream()
                                .map(driver -> driver.nextStep(truth.travel()))
                                .filter(Objects::nonNull))
                .min(Comparator.naturalOrder())
                .map(next -> next.isBefore(now) ? now : next)
                .orElse(null);
    }

    /** The ends of shift at which a vehicle still holds a shipment, since another vehicle may then fetch it. */
    private Stream<Instant> endsOfDuty() {
        return carriers.stream()
                .map(vehicle ->
                        Objects.requireNonNull(vehicles.get(vehicle)).shift().to())
                .filter(end -> end != null && end.isAfter(now));
    }

    private Route dayOf(SimulatedVehicle driver) {
        Anchor end = Objects.requireNonNull(vehicles.get(driver.id())).end();
        Route last = routes.getOrDefault(driver.id(), new Route(driver.id(), 0, scenario.start(), List.of()));
        return driver.logbook().toRoute(last, end == null ? null : operation().locate(end));
    }

    private Operation operation() {
        return Objects.requireNonNull(dispatcher.operation()).operation();
    }

    /** To the next millisecond, which is as fine as the dispatcher's clock goes. */
    private Instant timeOf(Event event) {
        return Instant.ofEpochMilli(Objects.requireNonNullElse(event.at(), scenario.start())
                .plusNanos(999_999)
                .toEpochMilli());
    }

    /** An operation's own clock is left out: the virtual one stands in for it. */
    private Event event(@Nullable String id, @Nullable Instant at, Change change) {
        Change plain = change instanceof Change.PutOperation put
                ? new Change.PutOperation(
                        put.operation().toBuilder().clock(null).build())
                : change;
        return new Event(scenario.operation().id(), id, at, null, plain);
    }
}
