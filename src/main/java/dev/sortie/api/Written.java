package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Out;
import dev.sortie.stream.Receipt;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A write that is durable, and the answers that a route may give for it. Until it has been applied, each of them is 202.
 *
 * @param effects one for each event; null if the dispatcher has not answered yet
 * @param warnings what did not apply as given; they join the answer under {@code warnings}
 */
record Written(@Nullable List<Receipt.Effect> effects, List<String> warnings) {
    static final Written PENDING = new Written(null, List.of());

    /** 201 if anything was created and otherwise 200, with the state that has resulted. */
    Response withState(Supplier<JsonNode> state) {
        if (effects == null) {
            return status(202, "accepted");
        }
        return Response.status(effects.contains(Receipt.Effect.CREATED) ? 201 : 200)
                .entity(withWarnings(state.get()))
                .build();
    }

    Response withStatus() {
        if (effects == null) {
            return status(202, "accepted");
        }
        return status(200, effects.stream().allMatch(Receipt.Effect.UNCHANGED::equals) ? "unchanged" : "applied");
    }

    Response withNothing() {
        return effects == null ? status(202, "accepted") : Response.noContent().build();
    }

    private JsonNode withWarnings(JsonNode answer) {
        if (!warnings.isEmpty() && answer instanceof ObjectNode object) {
            ArrayNode all = object.withArray("warnings");
            warnings.forEach(all::add);
        }
        return answer;
    }

    private Response status(int code, String status) {
        return Response.status(code)
                .entity(withWarnings(new Out().put("status", status).node()))
                .build();
    }
}
