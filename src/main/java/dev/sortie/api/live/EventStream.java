package dev.sortie.api.live;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.limits.CallEnd;
import dev.sortie.formats.JsonText;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The connection to one subscriber. Sending never blocks: what the subscriber has not taken piles up until {@link
 * Subscribers} cuts it off. Safe for many threads.
 */
final class EventStream {
    /** Large events go in pieces, so that a slow link is seen to make progress. */
    private static final int PIECE_BYTES = 64 << 10;

    private final HttpServerRequest request;
    private final BooleanSupplier authorized;
    private final AtomicLong backlog = new AtomicLong();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile long progressNanos = System.nanoTime();

    EventStream(RoutingContext call, BooleanSupplier authorized) {
        this.request = call.request();
        this.authorized = authorized;
        CallEnd.then(call, () -> ended.complete(null));
    }

    /** Sends one event; without a name it is the plain {@code message}. */
    void send(@Nullable String name, @Nullable String id, JsonNode data) {
        String head = (name == null ? "" : "event: " + name + "\n") + (id == null ? "" : "id: " + id + "\n");
        write(Buffer.buffer(head + "data: ").appendBytes(JsonText.bytes(data)).appendString("\n\n"));
    }

    /** Sends a comment, which keeps proxies from closing a quiet stream. */
    void keepAlive() {
        write(Buffer.buffer(":\n\n"));
    }

    /** Bytes sent that the subscriber has not taken. */
    long backlogBytes() {
        return backlog.get();
    }

    /** How long it is since the subscriber took anything, or had nothing to take and was sent something. */
    Duration sinceProgress() {
        return Duration.ofNanos(System.nanoTime() - progressNanos);
    }

    boolean authorized() {
        return authorized.getAsBoolean();
    }

    void onEnd(Runnable action) {
        var unused = ended.thenRun(action);
    }

    /** Ends the stream after what has been sent. */
    void end() {
        synchronized (this) {
            if (ended.isDone() || request.response().ended()) {
                return;
            }
            keepAlive();
            request.response().end();
        }
        ended.complete(null);
    }

    /** Drops the connection and its backlog. Vert.x's own close would wait for the backlog to be taken. */
    void cutOff() {
        if (request.version() != HttpVersion.HTTP_2 && request.connection() instanceof ConnectionBase connection) {
            var unused = connection.channelHandlerContext().close();
        } else {
            request.response().reset();
        }
        ended.complete(null);
    }

    private synchronized void write(Buffer bytes) {
        HttpServerResponse response = request.response();
        if (ended.isDone() || response.ended()) {
            return;
        }
        if (!response.headWritten()) {
            response.setChunked(true)
                    .putHeader("Content-Type", "text/event-stream")
                    .putHeader("Cache-Control", "no-store")
                    .putHeader("X-Accel-Buffering", "no");
        }
        if (backlog.getAndAdd(bytes.length()) == 0) {
            progressNanos = System.nanoTime();
        }
        for (int from = 0; from < bytes.length(); from += PIECE_BYTES) {
            int to = Math.min(bytes.length(), from + PIECE_BYTES);
            int length = to - from;
            response.write(bytes.slice(from, to)).onComplete(taken -> {
                progressNanos = System.nanoTime();
                backlog.addAndGet(-length);
            });
        }
    }
}
