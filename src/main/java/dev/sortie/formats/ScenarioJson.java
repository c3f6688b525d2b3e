package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Scenario;
import dev.sortie.model.checks.Checks;

/** A scenario, read and checked whole. */
final class ScenarioJson {
    private ScenarioJson() {}

    static Scenario read(Value value) {
        value.object("operation", "start", "vehicles", "requests", "travelChanges", "events");
        Operation operation = OperationJson.read(value.get("operation"));
        Scenario scenario = new Scenario(
                operation,
                value.get("start").instant(),
                value.get("vehicles").list(VehicleJson::read),
                value.get("requests").list(RequestJson::read),
                value.get("travelChanges").list(TravelChangeJson::read),
                value.get("events").list(event -> EventJson.read(event, operation.id())));
        try {
            Checks.scenario(scenario);
        } catch (InvalidInput refusal) {
            throw refusal.under(value.path());
        }
        return new Scenario(
                operation,
                scenario.start(),
                scenario.vehicles(),
                scenario.requests().stream().map(operation::resolve).toList(),
                scenario.travelChanges(),
                scenario.events());
    }

    static JsonNode write(Scenario scenario) {
        return new Out()
                .put("operation", OperationJson.write(scenario.operation()))
                .put("start", scenario.start())
                .list("vehicles", scenario.vehicles(), VehicleJson::write)
                .list("requests", scenario.requests(), RequestJson::write)
                .list("travelChanges", scenario.travelChanges(), TravelChangeJson::write)
                .list("events", scenario.events(), EventJson::writeInScenario)
                .omitEmpty("travelChanges", "events")
                .node();
    }
}
