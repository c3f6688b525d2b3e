package dev.sortie.api.limits;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.JsonText;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;

/** Reads the bodies of calls, up to the limits on size. */
@Singleton
public final class Bodies {
    private final Limits limits;

    Bodies(Limits limits) {
        this.limits = limits;
    }

    /** Reads a whole body, whether or not its length was announced. Blocks. */
    public byte[] read(InputStream body) {
        try {
            byte[] bytes = body.readNBytes(maxBytes() + 1);
            requireLength(bytes.length);
            return bytes;
        } catch (IOException broken) {
            throw new Refusal(400, "The body ended early.", "Send it again.");
        }
    }

    /** Reads a body as JSON. If it is an array, that is a batch. */
    public JsonNode readJson(InputStream body) {
        JsonNode json = JsonText.parse(read(body));
        requireBatch(json.isArray() ? json.size() : 1);
        return json;
    }

    public void requireLength(long bytes) {
        if (bytes > maxBytes()) {
            throw new Refusal(413, "The body is larger than " + limits.bodyMegabytes() + " MB.",
                            "Send it in parts, or raise sortie.limits.body-megabytes.")
                    .header("Connection", "close");
        }
    }

    public void requireBatch(int items) {
        if (items > limits.batchSize()) {
            throw new Refusal(413, "The call holds " + items + " items, and the most is " + limits.batchSize() + ".",
                    "Send them in parts, or raise sortie.limits.batch-size.");
        }
    }

    private int maxBytes() {
        return Math.min(limits.bodyMegabytes(), 1024) << 20;
    }
}
