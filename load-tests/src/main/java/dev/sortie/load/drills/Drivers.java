package dev.sortie.load.drills;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Json;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Position;
import dev.sortie.model.Scenario;
import dev.sortie.simulation.SimulatedVehicle;
import dev.sortie.simulation.Truth;
import dev.sortie.stream.state.Keys;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A scenario's vehicles, which follow the routes of a plain Kafka consumer and send reports and GPS fixes. */
final class Drivers {
    private final String operation;
    private final Truth truth;
    private final List<SimulatedVehicle> vehicles;

    Drivers(Scenario scenario) {
        operation = scenario.operation().id();
        truth = new Truth(scenario.operation(), Atlas.withoutMap());
        vehicles = scenario.vehicles().stream()
                .map(vehicle -> new SimulatedVehicle(vehicle, scenario.operation(), scenario.start()))
                .toList();
    }

    /** Lets a travel change really slow them. */
    void undergo(Change change, Instant at) {
        truth.apply(change, at);
    }

    /** Drives on until {@code now}, and returns what they send. */
    List<Event> advance(Instant now, RouteWatch routes) {
        List<Event> sent = new ArrayList<>();
        for (SimulatedVehicle vehicle : vehicles) {
            JsonNode route = routes.route(Keys.encode(operation), Keys.encode(vehicle.id()));
            if (route != null) {
                vehicle.follow(Json.REVISION.read(route).route());
            }
            for (var reports = vehicle.advance(now, truth.travel());
                    !reports.isEmpty();
                    reports = vehicle.advance(now, truth.travel())) {
                reports.forEach(
                        report -> sent.add(new Event(operation, null, report.at(), null, new Change.Reported(report))));
            }
            sent.add(new Event(
                    operation,
                    null,
                    now,
                    null,
                    new Change.Fix(new Position(vehicle.id(), now, vehicle.location(), null, null))));
        }
        return sent;
    }
}
