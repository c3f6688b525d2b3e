package dev.sortie.model.checks;

import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a scenario's things against its operation, and its events against all that the scenario ever holds. */
final class ScenarioChecks {
    private final Set<String> vehicles = new HashSet<>();
    private final Set<String> trackers = new HashSet<>();
    private final Set<String> requests = new HashSet<>();

    private ScenarioChecks(Scenario scenario) {
        scenario.vehicles().forEach(this::learn);
        scenario.requests().forEach(request -> requests.add(request.id()));
        for (Event event : scenario.events()) {
            if (event.change() instanceof Change.PutVehicle put) {
                learn(put.vehicle());
            } else if (event.change() instanceof Change.PutRequest put) {
                requests.add(put.request().id());
            }
        }
    }

    static void check(Scenario scenario) {
        try {
            Checks.operation(scenario.operation());
        } catch (InvalidInput refusal) {
            throw refusal.under("operation");
        }
        ScenarioChecks names = new ScenarioChecks(scenario);
        Checks checks = Checks.of(scenario.operation());
        Checks.distinct("vehicles", scenario.vehicles(), Vehicle::id);
        Checks.distinct("requests", scenario.requests(), Request::id);
        Checks.distinct("travelChanges", scenario.travelChanges(), TravelChange::id);
        Checks.each("vehicles", scenario.vehicles(), checks::vehicle);
        Checks.each("requests", scenario.requests(), request -> {
            checks.request(request);
            names.mentions(new Change.PutRequest(request));
        });
        Checks.each("travelChanges", scenario.travelChanges(), checks::travelChange);
        names.events(scenario.events(), checks);
    }

    private void events(List<Event> events, Checks initial) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, events.size()).boxed().toList());
        order.sort(Comparator.comparing(
                i -> Objects.requireNonNullElse(events.get(i).at(), Instant.MIN)));
        Checks checks = initial;
        for (int i : order) {
            Change change = events.get(i).change();
            try {
                checks.change(change);
                mentions(change);
            } catch (InvalidInput refusal) {
                throw refusal.under("events[" + i + "]." + change.type());
            }
            if (change instanceof Change.PutOperation put) {
                checks = Checks.of(put.operation());
            }
        }
    }

    private void learn(Vehicle vehicle) {
        vehicles.add(vehicle.id());
        trackers.add(vehicle.id());
        trackers.addAll(vehicle.devices());
    }

    private void mentions(Change change) {
        if (change instanceof Change.PutRequest put) {
            exists("pinnedTo", "vehicle", put.request().pinnedTo(), vehicles);
        } else if (change instanceof Change.Cancel cancel) {
            exists("request", "request", cancel.request(), requests);
        } else if (change instanceof Change.HandOff handOff) {
            exists("request", "request", handOff.request(), requests);
        } else if (change instanceof Change.Fix fix) {
            exists("vehicle", "vehicle", fix.position().vehicle(), trackers);
        } else if (change instanceof Change.Reported reported) {
            exists("vehicle", "vehicle", reported.report().vehicle(), vehicles);
        } else if (change instanceof Change.Retire retire) {
            exists("vehicle", "vehicle", retire.vehicle(), vehicles);
        } else if (change instanceof Change.Adjust adjust) {
            exists("vehicle", "vehicle", adjust.adjustment().vehicle(), vehicles);
        }
    }

    private static void exists(String field, String kind, @Nullable String name, Set<String> names) {
        if (name != null) {
            Checks.known(field, InvalidInput.Kind.OTHER, kind, name, names);
        }
    }
}
