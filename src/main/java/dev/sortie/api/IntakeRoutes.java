package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Request;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;

/** Takes in requests and vehicles, many at once, all or none. */
@Path("/v1/operations/{op}")
@Produces(MediaType.APPLICATION_JSON)
class IntakeRoutes {
    private final Views views;
    private final Writes writes;
    private final Bodies bodies;

    IntakeRoutes(Views views, Writes writes, Bodies bodies) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
    }

    @POST
    @Path("/requests")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response addRequests(@PathParam("op") String op, InputStream body) {
        JsonNode json = bodies.readJson(body);
        List<Request> requests = Json.REQUEST.oneOrMany().read(json);
        List<Event> events = requests.stream().map(request -> Writes.event(op, new Change.PutRequest(request))).toList();
        return writes.apply(op, events, true, Writes.Place.in(json)).withState(() -> {
            JsonNode states = Out.array(requests, request -> Json.REQUEST_STATE.tree(views.request(op, request.id())));
            return json.isArray() ? states : states.get(0);
        });
    }
}
