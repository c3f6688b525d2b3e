package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.model.Operation;
import dev.sortie.model.RequestState;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.OperationView;
import dev.sortie.stream.Operations;
import dev.sortie.stream.Unavailable;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.TreeMap;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Finds the operation that a path names. */
@Singleton
public final class Views {
    private final Operations operations;

    Views(Operations operations) {
        this.operations = operations;
    }

    /** The operation as it stands, or a 404. */
    public OperationView of(String operation) {
        return operations.find(operation).orElseThrow(() -> Refusal.notFound("operation", operation));
    }

    VehicleState vehicle(String operation, String id) {
        return of(operation).vehicle(id).orElseThrow(() -> Refusal.notFound("vehicle", id));
    }

    RequestState request(String operation, String id) {
        return of(operation).request(id).orElseThrow(() -> Refusal.notFound("request", id));
    }

    /** An operation for lists and live feeds, where a matrix would be megabytes that nobody reads. */
    public static JsonNode withoutMatrices(Operation operation) {
        JsonNode json = Json.OPERATION.tree(operation);
        for (JsonNode profile : json.path("profiles")) {
            if (profile.path("matrix") instanceof ObjectNode matrix) {
                matrix.removeAll().putArray("seconds");
            }
        }
        return json;
    }

    /** The operation's present time, how fast it runs, and its zone. */
    public static JsonNode clock(OperationView view) {
        Operation operation = view.operation();
        Operation.Clock clock = operation.clock();
        return new Out()
                .put("now", view.now())
                .put("rate", clock == null ? 1 : clock.rate())
                .put("timeZone", operation.timeZone().getId())
                .node();
    }

    public static JsonNode stock(OperationView view) {
        Out depots = new Out();
        new TreeMap<>(view.stock()).forEach(depots::numbers);
        return depots.node();
    }

    @ServerExceptionMapper
    public Response unavailable(Unavailable failure) {
        return new Refusal(
                        503,
                        String.valueOf(failure.getMessage()).replaceFirst("[.]?$", "."),
                        "Send the call again shortly.")
                .header("Retry-After", "2")
                .toResponse();
    }
}
