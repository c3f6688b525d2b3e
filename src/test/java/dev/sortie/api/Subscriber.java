package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads server-sent events. */
public final class Subscriber implements AutoCloseable {
    private final HttpResponse<InputStream> response;
    private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>();
    private final Thread reader = new Thread(this::read);

    public record Message(String name, String id, JsonNode data) {}

    Subscriber(HttpResponse<InputStream> response) {
        this.response = response;
        reader.setDaemon(true);
        reader.start();
    }

    public int status() {
        return response.statusCode();
    }

    public Message next() throws InterruptedException {
        return Objects.requireNonNull(messages.poll(Api.PATIENCE.toSeconds(), TimeUnit.SECONDS), "no event came");
    }

    /** Skips to the first message whose data passes a test. */
    public Message until(Predicate<JsonNode> wanted) throws InterruptedException {
        return until(message -> {}, wanted);
    }

    /** The same, showing each message on the way to {@code observer}. */
    public Message until(Consumer<Message> observer, Predicate<JsonNode> wanted) throws InterruptedException {
        Instant limit = Instant.now().plus(Api.PATIENCE);
        Message message = next();
        observer.accept(message);
        while (!wanted.test(message.data())) {
            assertThat(Instant.now()).as("the wait for an event").isBefore(limit);
            message = next();
            observer.accept(message);
        }
        return message;
    }

    public void awaitEnd() {
        await().atMost(Api.PATIENCE).until(() -> !reader.isAlive());
    }

    @Override
    public void close() throws IOException {
        response.body().close();
        reader.interrupt();
    }

    private void read() {
        Map<String, String> fields = new HashMap<>();
        try (var lines = new BufferedReader(new InputStreamReader(response.body(), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.contains(": ")) {
                    String[] field = line.split(": ", 2);
                    fields.put(field[0], field[1]);
                } else if (line.isEmpty() && fields.containsKey("data")) {
                    messages.add(new Message(
                            fields.getOrDefault("event", "message"),
                            fields.getOrDefault("id", ""),
                            JsonText.parse(fields.get("data"))));
                    fields.clear();
                }
            }
        } catch (IOException cutOff) {
            // The thread's end is what awaitEnd looks for.
        }
    }
}
