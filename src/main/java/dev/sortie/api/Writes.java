package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Caller;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.stream.EventLog;
import dev.sortie.stream.Receipt;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;

/** Sends the present call's changes to the log in its caller's name, and waits for what becomes of them. */
@Singleton
final class Writes {
    private final EventLog log;
    private final Caller caller;
    private final Bodies bodies;
    private final CurrentVertxRequest call;

    Writes(EventLog log, Caller caller, Bodies bodies, CurrentVertxRequest call) {
        this.log = log;
        this.caller = caller;
        this.bodies = bodies;
        this.call = call;
    }

    Written apply(String operation, Change change) {
        return apply(operation, List.of(event(operation, change)), false, (fault, index) -> fault);
    }

    /**
     * Applies events, all or none, and throws the {@link Refusal} if it is none.
     *
     * @param place says where in the body a fault lies, given the index of its event
     */
    Written apply(String operation, List<Event> events, boolean createOnly, Place place) {
        bodies.requireBatch(events.size());
        if (events.isEmpty()) {
            return new Written(List.of(), List.of());
        }
        Receipt receipt = await(log.submit(operation, signed(events), createOnly));
        if (receipt instanceof Receipt.Refused refused) {
            InvalidInput fault = refused.fault();
            if (refused.reason() == Receipt.Reason.NOT_FOUND && fault.field().equals("operation")) {
                throw Refusal.notFound("operation", operation);
            }
            int index = Math.max(0, refused.index());
            throw new Refusal(status(refused.reason(), events.get(index).change()), place.of(fault, index));
        }
        return receipt instanceof Receipt.Applied applied
                ? new Written(applied.effects(), applied.warnings())
                : Written.PENDING;
    }

    /** Returns as soon as the events are durable. */
    Written append(String operation, List<Event> events) {
        if (!events.isEmpty()) {
            await(log.append(operation, signed(events)));
        }
        return Written.PENDING;
    }

    static Event event(String operation, Change change) {
        return new Event(operation, null, null, null, change);
    }

    /** Restates a fault in one event of a batch as a fault in the body that the batch came from. */
    interface Place {
        Place IN_ARRAY = (fault, index) -> fault.under("[" + index + "]");

        InvalidInput of(InvalidInput fault, int index);

        static Place in(JsonNode body) {
            return body.isArray() ? IN_ARRAY : (fault, index) -> fault;
        }
    }

    private List<Event> signed(List<Event> events) {
        String key = call.getCurrent().request().getHeader("Idempotency-Key");
        List<Event> signed = new ArrayList<>(events.size());
        for (Event event : events) {
            String id = event.id() != null || key == null ? event.id() : name(key, signed.size(), event);
            signed.add(new Event(event.operation(), id, event.at(), caller.name(), event.change()));
        }
        return signed;
    }

    /** The content is part of the name, so a key that is reused by mistake cannot make another write vanish. */
    private static String name(String key, int index, Event event) {
        String whole = key + "\n" + index + "\n" + Json.EVENT.text(event);
        return UUID.nameUUIDFromBytes(whole.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private static int status(Receipt.Reason reason, Change change) {
        boolean describesAThing = change instanceof Change.PutRequest || change instanceof Change.PutVehicle;
        return switch (reason) {
            case INVALID -> 400;
            case NOT_FOUND -> describesAThing ? 400 : 404;
            case CONFLICT -> 409;
            case TOO_LARGE -> 422;
            case FAILED -> 500;
        };
    }

    private static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }
}
