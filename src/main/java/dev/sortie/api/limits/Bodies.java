package dev.sortie.api.limits;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.JsonText;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;

/** Reads the bodies of calls, up to the limits on size. */
@Singleton
public final class Bodies {
    private static final String FROM_THE_ROAD = "sortie.fromTheRoad";
    private static final int ROAD_MEGABYTES = 4;
    private static final int MAX_MEGABYTES = 1024;

    /** A body takes many times its size once it is parsed, so only a few larger than this are handled at once. */
    private static final int LARGE_BYTES = 1 << 20;

    private final Semaphore largeBodies = new Semaphore(4);
    private final Limits limits;
    private final CurrentVertxRequest current;

    Bodies(Limits limits, CurrentVertxRequest current) {
        this.limits = limits;
        this.current = current;
    }

    /** Holds the present call to the smaller limit of the routes that phones and trackers may call. */
    public void expectFromTheRoad() {
        current.getCurrent().put(FROM_THE_ROAD, true);
    }

    /** Reads a whole body, whether or not its length was announced. Blocks. */
    public byte[] read(InputStream body) {
        RoutingContext call = current.getCurrent();
        try {
            byte[] start = body.readNBytes(LARGE_BYTES + 1);
            requireLength(start.length);
            if (start.length <= LARGE_BYTES) {
                return start;
            }
            admitLarge(call);
            boolean fromTheRoad = call.get(FROM_THE_ROAD, false) && ROAD_MEGABYTES < megabytes();
            var whole = new ByteArrayOutputStream();
            whole.write(start);
            whole.write(body.readNBytes(((fromTheRoad ? ROAD_MEGABYTES : megabytes()) << 20) - LARGE_BYTES));
            if (fromTheRoad && whole.size() > ROAD_MEGABYTES << 20) {
                throw tooLarge(ROAD_MEGABYTES, "Send it in parts.");
            }
            requireLength(whole.size());
            return whole.toByteArray();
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
        if (bytes > megabytes() << 20) {
            throw tooLarge(megabytes(), "Send it in parts, or raise sortie.limits.body-megabytes.");
        }
    }

    public void requireBatch(int items) {
        if (items > limits.batchSize()) {
            throw new Refusal(
                    413,
                    "The call holds " + items + " items, and the most is " + limits.batchSize() + ".",
                    "Send them in parts, or raise sortie.limits.batch-size.");
        }
    }

    private void admitLarge(RoutingContext call) {
        if (!largeBodies.tryAcquire()) {
            throw new Refusal(429, "This instance is busy with other large bodies.", "Send it again shortly.")
                    .header("Retry-After", "2");
        }
        CallEnd.then(call, largeBodies::release);
    }

    private int megabytes() {
        return Math.min(limits.bodyMegabytes(), MAX_MEGABYTES);
    }

    private static Refusal tooLarge(int megabytes, String fix) {
        return new Refusal(413, "The body is larger than " + megabytes + " MB.", fix).header("Connection", "close");
    }
}
