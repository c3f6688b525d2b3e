package dev.sortie.cli.demo;

import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import dev.sortie.model.Position;
import dev.sortie.model.Route;
import dev.sortie.model.Scenario;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.simulation.SimulatedVehicle;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Travel;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One operation's world. Its events happen at their times, and its vehicles follow the routes that they are sent, with
 * a GPS fix at each step and a report at each stop. It also takes in what a coordinator adds: a new vehicle gets a
 * driver, and a closure really blocks the way.
 */
public final class SimulatedFleet {
    private static final long LOOK_AROUND_NANOS = Duration.ofSeconds(1).toNanos();

    private final Scenario scenario;
    private final Iterator<Event> events;
    private final OperationClient client;
    private final Atlas atlas;
    private final Map<String, SimulatedVehicle> vehicles = new LinkedHashMap<>();
    private Operation operation;
    private List<TravelChange> changes = List.of();
    private Travel truth;
    private @Nullable Event upcoming;
    private Instant now;
    private Instant reading;
    private long readAtNanos;

    /**
     * Prepares a scenario. Without a {@code clock}, its times must be real ones.
     *
     * @param events what happens after its start, in order of time: its own events, or any others
     * @param url the service's, without a closing slash
     * @param key a coordinator's, if the service needs one
     */
    public SimulatedFleet(Scenario scenario, Iterator<Event> events, Atlas atlas, String url, @Nullable String key) {
        this.scenario = scenario;
        this.events = events;
        this.atlas = atlas;
        operation = scenario.operation();
        client = new OperationClient(url, operation.id(), key);
        truth = atlas.travel(operation, changes);
        upcoming = events.hasNext() ? events.next() : null;
        now = scenario.start();
        reading = now;
    }

    String id() {
        return operation.id();
    }

    void open() throws IOException {
        client.create(scenario);
        lookAround();
        now = reading;
        scenario.vehicles()
                .forEach(vehicle -> vehicles.put(vehicle.id(), new SimulatedVehicle(vehicle, operation, now)));
    }

    void follow(Route route) throws IOException {
        if (!vehicles.containsKey(route.vehicle())) {
            Vehicle joined = client.vehicle(route.vehicle());
            if (joined == null) {
                return;
            }
            operation = client.operation();
            truth = atlas.travel(operation, changes);
            vehicles.put(joined.id(), new SimulatedVehicle(joined, operation, now));
        }
        Objects.requireNonNull(vehicles.get(route.vehicle())).follow(route);
    }

    /** Brings the world up to the operation's present time, and gives all that has happened since the last step. */
    List<Event> step() throws IOException {
        if (System.nanoTime() - readAtNanos > LOOK_AROUND_NANOS) {
            lookAround();
        }
        Operation.Clock clock = operation.clock();
        Instant present =
                reading.plusNanos((long) ((System.nanoTime() - readAtNanos) * (clock == null ? 1 : clock.rate())));
        now = present.isAfter(now) ? present.truncatedTo(ChronoUnit.MILLIS) : now;
        List<Event> happened = new ArrayList<>();
        while (upcoming != null && (upcoming.at() == null || !upcoming.at().isAfter(now))) {
            happened.add(new Event(id(), upcoming.id(), upcoming.at(), null, upcoming.change()));
            upcoming = events.hasNext() ? events.next() : null;
        }
        vehicles.forEach((name, vehicle) -> {
            // On a fast clock, one step may hold both an arrival and the end of the work there.
            for (var reports = vehicle.advance(now, truth); !reports.isEmpty(); reports = vehicle.advance(now, truth)) {
                reports.forEach(
                        report -> happened.add(new Event(id(), null, report.at(), null, new Change.Reported(report))));
            }
            happened.add(new Event(
                    id(), null, now, null, new Change.Fix(new Position(name, now, vehicle.location(), null, null))));
        });
        return happened;
    }

    /** Reads the clock and the roads. Observed slowdowns are the service's guesses about this world, not part of it. */
    private void lookAround() throws IOException {
        reading = client.now();
        readAtNanos = System.nanoTime();
        List<TravelChange> real = client.travelChanges().stream()
                .filter(change -> !change.observed())
                .toList();
        if (!real.equals(changes)) {
            changes = real;
            truth = atlas.travel(operation, real);
        }
    }
}
