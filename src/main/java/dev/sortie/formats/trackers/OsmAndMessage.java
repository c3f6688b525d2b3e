package dev.sortie.formats.trackers;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Value;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The OsmAnd protocol, as the OsmAnd app and Traccar Client speak it: a query, a form, or Traccar Client's JSON. */
public final class OsmAndMessage {
    private OsmAndMessage() {}

    /**
     * Reads one call. The body is told by its content, since apps are careless with its media type.
     *
     * @param query as it stands in the URL, still percent-encoded
     */
    public static Reading read(@Nullable String query, byte[] body) {
        ObjectNode parameters = JsonNodeFactory.instance.objectNode();
        addParameters(query == null ? "" : query, parameters);
        String text =
                new String(body, StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
        if (text.startsWith("{") || text.startsWith("[")) {
            Value json = Loose.object(body);
            if (json.has("device_id") || json.get("location").node().isContainerNode()) {
                return nested(json, Value.of(parameters));
            }
            parameters.setAll((ObjectNode) json.node());
        } else {
            addParameters(text, parameters);
        }
        return flat(parameters);
    }

    private static Reading nested(Value json, Value parameters) {
        Value location = json.get("location");
        if (location.node().isArray()) {
            throw location.refuse("must be one position", "Switch the app's batch upload off.");
        }
        Value coords = location.get("coords");
        return Reading.of(
                Loose.device(json.get("device_id"), parameters.get("id"), parameters.get("deviceid")),
                Loose.time(location.get("timestamp")),
                Loose.number(coords.get("latitude")),
                Loose.number(coords.get("longitude")),
                Loose.number(coords.get("speed")),
                SpeedUnit.MPS,
                Loose.number(coords.get("accuracy")));
    }

    private static Reading flat(ObjectNode parameters) {
        Value message = Value.of(parameters);
        String device = Loose.device(message.get("id"), message.get("deviceid"));
        String location = parameters.path("location").asText("");
        if (!message.has("lat") && !location.isBlank()) {
            String[] parts = location.split(",", -1);
            if (parts.length != 2) {
                throw message.get("location").refuse("must be two numbers", "Send it like 42.5063,1.5218.");
            }
            parameters.put("lat", parts[0]).put("lon", parts[1]);
        }
        if (Loose.denied(message.get("valid"))) {
            return Reading.noFix(device);
        }
        return Reading.of(
                device,
                Loose.time(message.get("timestamp")),
                Loose.number(message.get("lat")),
                Loose.number(message.get("lon")),
                Loose.number(message.get("speed")),
                message.get("speedUnit").or(SpeedUnit.KNOTS, unit -> unit.choice(SpeedUnit.class)),
                Loose.number(message.get("accuracy")));
    }

    private static void addParameters(String encoded, ObjectNode into) {
        for (String pair : encoded.split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                into.put(decode(pair.substring(0, equals)), decode(pair.substring(equals + 1)));
            }
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException strayPercent) {
            // Such as batt=80%, in a parameter that is not read.
            return text;
        }
    }
}
