package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.Value;
import dev.sortie.model.Event;

/** Reads the events in a body, which leave out the operation because the path names it. */
public final class EventBodies {
    private EventBodies() {}

    public static Event read(Value value, String operation) {
        JsonNode node = value.node();
        if (node instanceof ObjectNode object
                && !value.has("operation")
                && !node.path("type").asText().equals("operation")) {
            object.put("operation", operation);
        }
        Event event = Json.EVENT.read(value);
        if (!event.operation().equals(operation)) {
            throw value.get("operation").refuse("is not the operation in the URL", "Leave it out.");
        }
        return event;
    }
}
