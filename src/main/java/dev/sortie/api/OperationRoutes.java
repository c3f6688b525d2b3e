package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.formats.Json;
import dev.sortie.formats.Value;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;

/** An operation's settings, clock and stock, and batches of events. */
@Path("/v1/operations/{op}")
@Produces(MediaType.APPLICATION_JSON)
class OperationRoutes {
    private final Views views;
    private final Writes writes;
    private final Bodies bodies;

    OperationRoutes(Views views, Writes writes, Bodies bodies) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response put(@PathParam("op") String op, InputStream body) {
        Operation operation = Json.OPERATION.readNamed(bodies.read(body), op);
        return writes.apply(op, new Change.PutOperation(operation)).withState(() -> get(op));
    }

    @GET
    @Allowed(Role.VIEWER)
    public JsonNode get(@PathParam("op") String op) {
        return Json.OPERATION.tree(views.of(op).operation());
    }

    @DELETE
    @Allowed(Role.COORDINATOR)
    public Response close(@PathParam("op") String op) {
        return writes.apply(op, new Change.Close()).withNothing();
    }

    @GET
    @Path("/clock")
    @Allowed(Role.DRIVER)
    public JsonNode clock(@PathParam("op") String op) {
        return Views.clock(views.of(op));
    }

    @GET
    @Path("/stock")
    @Allowed(Role.VIEWER)
    public JsonNode stock(@PathParam("op") String op) {
        return Views.stock(views.of(op));
    }

    @POST
    @Path("/adjustments")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response adjust(@PathParam("op") String op, InputStream body) {
        return writes.apply(op, new Change.Adjust(Json.ADJUSTMENT.read(bodies.read(body))))
                .withStatus();
    }

    @POST
    @Path("/events")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response applyEvents(@PathParam("op") String op, InputStream body) {
        List<Event> events = Value.of(bodies.readJson(body)).required().list(event -> EventBodies.read(event, op));
        return writes.apply(op, events, false, Writes.Place.IN_ARRAY).withStatus();
    }
}
