package dev.sortie.load.rig;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import dev.sortie.stream.Topics;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A plain {@code read_committed} subscriber to the routes, which notes when each request first appears on one. */
public final class RouteWatch implements Closeable {
    private final Map<String, JsonNode> routes = new ConcurrentHashMap<>();
    private final Map<String, LongConsumer> expected = new ConcurrentHashMap<>();
    private final AtomicLong revisions = new AtomicLong();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final Closeable subscription;

    public RouteWatch(String servers, Topics topics) {
        this(Kafka.plain(servers), topics);
    }

    public RouteWatch(Map<String, Object> connection, Topics topics) {
        subscription = Kafka.follow(connection, topics.routes(), records -> {
            long now = System.nanoTime();
            records.forEach(record -> take(record.key(), JsonText.parse(record.value()), now));
        });
    }

    private void take(String key, JsonNode route, long now) {
        revisions.incrementAndGet();
        JsonNode before = routes.put(key, route);
        if (before != null
                && route.path("version").asLong() <= before.path("version").asLong()) {
            faults.add("the version of %s went from %s to %s"
                    .formatted(key, before.path("version"), route.path("version")));
        }
        for (JsonNode stop : route.path("stops")) {
            LongConsumer waiting = expected.remove(stop.path("request").asText());
            if (waiting != null) {
                waiting.accept(now);
            }
        }
    }

    /** Calls back with the {@link System#nanoTime} at which a route first holds the request. */
    public void expect(String request, LongConsumer seen) {
        expected.put(request, seen);
    }

    public @Nullable JsonNode route(String operation, String vehicle) {
        return routes.get(operation + "/" + vehicle);
    }

    public Collection<JsonNode> routes() {
        return routes.values();
    }

    public long revisions() {
        return revisions.get();
    }

    /** Every time that a route's version failed to rise. */
    public List<String> faults() {
        return faults;
    }

    @Override
    public void close() throws IOException {
        subscription.close();
    }
}
