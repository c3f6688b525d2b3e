package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.model.Change;
import dev.sortie.model.TravelChange;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Slowdowns and closures. */
@Path("/v1/operations/{op}")
@Produces(MediaType.APPLICATION_JSON)
class TravelChangeRoutes {
    private final Views views;
    private final Writes writes;
    private final Bodies bodies;

    TravelChangeRoutes(Views views, Writes writes, Bodies bodies) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
    }

    @GET
    @Path("/travel-changes")
    @Allowed(Role.VIEWER)
    public JsonNode list(
            @PathParam("op") String op,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") @Nullable String limit) {
        return Paging.of(after, limit).select(views.of(op).travelChanges(), TravelChange::id, Json.TRAVEL_CHANGE::tree);
    }

    @GET
    @Path("/travel-changes/{id}")
    @Allowed(Role.VIEWER)
    public JsonNode get(@PathParam("op") String op, @PathParam("id") String id) {
        return Json.TRAVEL_CHANGE.tree(find(op, id).orElseThrow(() -> Refusal.notFound("travelChange", id)));
    }

    /** A change that has already run out is not kept, so the answer is then the change as it was sent. */
    @PUT
    @Path("/travel-changes/{id}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response put(@PathParam("op") String op, @PathParam("id") String id, InputStream body) {
        TravelChange change = Json.TRAVEL_CHANGE.readNamed(bodies.read(body), id);
        return writes.apply(op, new Change.PutTravelChange(change))
                .withState(() -> Json.TRAVEL_CHANGE.tree(find(op, id).orElse(change)));
    }

    @DELETE
    @Path("/travel-changes/{id}")
    @Allowed(Role.COORDINATOR)
    public Response lift(@PathParam("op") String op, @PathParam("id") String id) {
        return writes.apply(op, new Change.Lift(id)).withNothing();
    }

    private Optional<TravelChange> find(String op, String id) {
        return views.of(op).travelChanges().stream()
                .filter(change -> change.id().equals(id))
                .findFirst();
    }
}
