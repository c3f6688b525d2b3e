package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Caller;
import dev.sortie.api.access.Role;
import dev.sortie.model.Operation;
import dev.sortie.stream.OperationView;
import dev.sortie.stream.Operations;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the operations. */
@Path("/v1/operations")
@Produces(MediaType.APPLICATION_JSON)
class OperationListRoute {
    private final Operations operations;
    private final Caller caller;

    OperationListRoute(Operations operations, Caller caller) {
        this.operations = operations;
        this.caller = caller;
    }

    @GET
    @Allowed(Role.VIEWER)
    public JsonNode list(@QueryParam("after") @Nullable String after, @QueryParam("limit") @Nullable String limit) {
        List<Operation> visible = operations.ids().stream()
                .filter(caller::mayView)
                .flatMap(id -> operations.find(id).stream())
                .map(OperationView::operation)
                .toList();
        return Paging.of(after, limit).select(visible, Operation::id, Views::withoutMatrices);
    }
}
