package dev.sortie.formats.trackers;

import dev.sortie.formats.Value;
import org.jspecify.annotations.Nullable;

/**
 * A position that a Traccar server forwards, by HTTP or Kafka.
 *
 * @param operation the device's attribute of that name, if it has one
 */
public record TraccarMessage(Reading reading, @Nullable String operation) {
    public static TraccarMessage read(byte[] json) {
        Value message = Loose.object(json);
        String device = Loose.device(message.get("device").get("uniqueId"));
        Value operation = message.get("device").get("attributes").get("operation");
        Value position = message.get("position");
        Reading reading = Loose.denied(position.get("valid"))
                ? Reading.noFix(device)
                : Reading.of(
                        device,
                        Loose.time(position.get("fixTime")),
                        Loose.number(position.get("latitude")),
                        Loose.number(position.get("longitude")),
                        Loose.number(position.get("speed")),
                        SpeedUnit.KNOTS,
                        Loose.number(position.get("accuracy")));
        return new TraccarMessage(
                reading, operation.isGiven() ? operation.node().asText() : null);
    }
}
