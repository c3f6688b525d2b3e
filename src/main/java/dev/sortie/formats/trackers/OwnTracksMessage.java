package dev.sortie.formats.trackers;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Value;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What OwnTracks posts in HTTP mode. */
public final class OwnTracksMessage {
    private OwnTracksMessage() {}

    /**
     * Reads one call; empty for an empty body and for any message but a location.
     *
     * @param device from the URL or the {@code X-Limit-D} header; without it, the end of the message's topic or its
     *     {@code tid} names the device
     */
    public static Optional<Reading> read(@Nullable String device, byte[] body) {
        if (new String(body, StandardCharsets.UTF_8).isBlank()) {
            return Optional.empty();
        }
        Value message = Value.of(JsonText.parse(body));
        Value type = message.get("_type");
        if (type.node().asText().equals("encrypted")) {
            throw type.refuse("encrypted messages cannot be read", "Clear the app's encryption key, and use HTTPS.");
        }
        if (!type.node().asText().equals("location")) {
            return Optional.empty();
        }
        String topic = message.get("topic").node().asText("");
        Value names = Value.of(JsonNodeFactory.instance
                .objectNode()
                .put("d", device)
                .put("topic", topic.substring(topic.lastIndexOf('/') + 1)));
        return Optional.of(Reading.of(
                Loose.device(names.get("d"), names.get("topic"), message.get("tid")),
                Loose.time(message.get("tst")),
                Loose.number(message.get("lat")),
                Loose.number(message.get("lon")),
                Loose.number(message.get("vel")),
                SpeedUnit.KPH,
                Loose.number(message.get("acc"))));
    }
}
