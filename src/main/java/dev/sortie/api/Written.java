package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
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
 */
record Written(@Nullable List<Receipt.Effect> effects) {
    static final Written PENDING = new Written(null);

    /** 201 if anything was created and otherwise 200, with the state that has resulted. */
    Response withState(Supplier<JsonNode> state) {
        if (effects == null) {
            return status(202, "accepted");
        }
        return Response.status(effects.contains(Receipt.Effect.CREATED) ? 201 : 200)
                .entity(state.get())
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

    private static Response status(int code, String status) {
        return Response.status(code)
                .entity(new Out().put("status", status).node())
                .build();
    }
}
