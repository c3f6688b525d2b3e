package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.checks.Spelling;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event: {@code {operation, at, type, <type>: {...}}}. In one of type {@code operation} that field is the operation
 * itself, whose id then names it.
 */
final class EventJson {
    private static final List<String> TYPES = List.of(
            "position",
            "request",
            "cancel",
            "report",
            "vehicle",
            "operation",
            "travelChange",
            "adjustment",
            "lift",
            "handOff",
            "retire",
            "close");

    private EventJson() {}

    static Event read(Value value) {
        return read(value, null);
    }

    /** Reads an event; in a scenario, {@code enclosing} is the id of the operation, which the event need not repeat. */
    static Event read(Value value, @Nullable String enclosing) {
        if (!value.has("type")) {
            value.object(Stream.concat(Stream.of("id", "at", "actor", "type"), TYPES.stream())
                    .toArray(String[]::new));
        }
        String type = value.get("type").text();
        if (!TYPES.contains(type)) {
            throw value.get("type").refuse("is not a type of event", Spelling.suggest(type, TYPES));
        }
        value.object("operation", "at", "type", type, "id", "actor");
        Change change = change(type, value.get(type));
        Value named =
                change instanceof Change.PutOperation ? value.get("operation").get("id") : value.get("operation");
        String operation = enclosing == null ? named.id() : named.or(enclosing, Value::id);
        if (enclosing != null && !enclosing.equals(operation)) {
            throw named.refuse("is not the scenario's operation", "Use \"" + enclosing + "\".");
        }
        Value at = enclosing == null ? value.get("at") : value.get("at").required();
        return new Event(
                operation,
                value.get("id").orNull(Value::id),
                at.orNull(Value::instant),
                value.get("actor").orNull(actor -> actor.text(Bounds.LINE_CHARACTERS)),
                change);
    }

    private static Change change(String type, Value body) {
        return switch (type) {
            case "position" -> new Change.Fix(FieldJson.position(body));
            case "request" -> new Change.PutRequest(RequestJson.read(body));
            case "cancel" -> new Change.Cancel(only(body, "request"));
            case "report" -> new Change.Reported(FieldJson.report(body));
            case "vehicle" -> new Change.PutVehicle(VehicleJson.read(body));
            case "operation" -> {
                if (body.node().isTextual()) {
                    throw body.refuse(
                            "must be the whole operation in an event of this type",
                            "Give the object, with its id inside.");
                }
                yield new Change.PutOperation(OperationJson.read(body));
            }
            case "travelChange" -> new Change.PutTravelChange(TravelChangeJson.read(body));
            case "adjustment" -> new Change.Adjust(FieldJson.adjustment(body));
            case "lift" -> new Change.Lift(only(body, "travelChange"));
            case "handOff" -> new Change.HandOff(only(body, "request"));
            case "retire" -> new Change.Retire(only(body, "vehicle"));
            default -> {
                if (body.isGiven()) {
                    body.object();
                }
                yield new Change.Close();
            }
        };
    }

    private static String only(Value body, String field) {
        return body.object(field).get(field).id();
    }

    static JsonNode write(Event event) {
        return new Out()
                .put("operation", event.operation())
                .merge(writeInScenario(event))
                .node();
    }

    static JsonNode writeInScenario(Event event) {
        return new Out()
                .put("id", event.id())
                .put("at", event.at())
                .put("actor", event.actor())
                .put("type", event.change().type())
                .put(event.change().type(), body(event.change()))
                .node();
    }

    private static JsonNode body(Change change) {
        if (change instanceof Change.Fix fix) {
            return FieldJson.write(fix.position());
        } else if (change instanceof Change.PutRequest put) {
            return RequestJson.write(put.request());
        } else if (change instanceof Change.Reported reported) {
            return FieldJson.write(reported.report());
        } else if (change instanceof Change.PutVehicle put) {
            return VehicleJson.write(put.vehicle());
        } else if (change instanceof Change.PutOperation put) {
            return OperationJson.write(put.operation());
        } else if (change instanceof Change.PutTravelChange put) {
            return TravelChangeJson.write(put.travelChange());
        } else if (change instanceof Change.Adjust adjust) {
            return FieldJson.write(adjust.adjustment());
        }
        Out out = new Out();
        if (change instanceof Change.Cancel cancel) {
            out.put("request", cancel.request());
        } else if (change instanceof Change.HandOff handOff) {
            out.put("request", handOff.request());
        } else if (change instanceof Change.Lift lift) {
            out.put("travelChange", lift.travelChange());
        } else if (change instanceof Change.Retire retire) {
            out.put("vehicle", retire.vehicle());
        }
        return out.node();
    }
}
