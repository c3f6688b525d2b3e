package dev.sortie.api.problem;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.Internal;
import dev.sortie.model.InvalidInput;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A call that the service turns down, with the HTTP status and the problem detail that say why. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String MEDIA_TYPE = "application/problem+json";

    private final int status;
    private final ObjectNode problem = JsonNodeFactory.instance.objectNode();
    private final transient Map<String, String> headers = new LinkedHashMap<>();

    /** A refusal that concerns no one field; {@code what} and {@code fix} are whole sentences. */
    public Refusal(int status, String what, String fix) {
        this(status, what + " " + fix);
        problem.put("fix", fix);
    }

    /** A refusal that names a field, its value and the fix. */
    public Refusal(int status, InvalidInput fault) {
        this(status, String.valueOf(fault.getMessage()));
        describe(fault, problem);
    }

    private Refusal(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        problem.put("type", "about:blank")
                .put("title", HttpResponseStatus.valueOf(status).reasonPhrase())
                .put("status", status)
                .put("detail", detail);
    }

    /** The 404 for an id that names nothing; {@code kind} is a word such as {@code vehicle}. */
    public static Refusal notFound(String kind, String id) {
        return new Refusal(
                404, new InvalidInput(kind, id, "there is no such " + kind, "Check the id, or create it first."));
    }

    public Refusal header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** Lists every fault of an input that has several. */
    public Refusal errors(List<InvalidInput> faults) {
        var errors = problem.putArray("errors");
        faults.forEach(fault -> describe(fault, errors.addObject().put("problem", fault.problem())));
        return this;
    }

    /** Adds a member of its own to the problem detail. */
    @Internal
    public Refusal member(String name, JsonNode value) {
        problem.set(name, value);
        return this;
    }

    public int status() {
        return status;
    }

    /** Answers a call that has not reached a resource method. */
    public void send(HttpServerResponse response) {
        headers.forEach(response::putHeader);
        response.setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE).end(problem.toString());
    }

    public Response toResponse() {
        var response = Response.status(status).type(MEDIA_TYPE).entity(problem.toString());
        headers.forEach(response::header);
        return response.build();
    }

    private static void describe(InvalidInput fault, ObjectNode into) {
        if (!fault.field().isEmpty()) {
            into.put("field", fault.field());
        }
        if (fault.value() != null) {
            into.put("value", fault.value());
        }
        into.put("fix", fault.fix());
    }
}
