package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.formats.Value;
import dev.sortie.model.Change;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.stream.state.Recorder;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Requests, one at a time and as a list. {@link ImportRoutes} takes new ones. */
@Path("/v1/operations/{op}")
@Produces(MediaType.APPLICATION_JSON)
class RequestRoutes {
    private static final List<RequestState.Status> STATUSES = List.of(RequestState.Status.values());

    private final Views views;
    private final Writes writes;
    private final Bodies bodies;

    RequestRoutes(Views views, Writes writes, Bodies bodies) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
    }

    @GET
    @Path("/requests")
    @Allowed(Role.VIEWER)
    public JsonNode list(
            @PathParam("op") String op,
            @QueryParam("status") List<String> status,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") @Nullable String limit) {
        Set<RequestState.Status> wanted = status.stream()
                .flatMap(names -> Arrays.stream(names.split(",", -1)))
                .filter(name -> !name.isBlank())
                .map(name -> Query.choice("status", name.strip(), STATUSES))
                .collect(Collectors.toSet());
        Paging paging = Paging.of(after, limit);
        List<RequestState> found =
                views.of(op).requests(wanted.isEmpty() ? Set.copyOf(STATUSES) : wanted, after, paging.lookAhead());
        return paging.page(found, state -> state.request().id(), Json.REQUEST_STATE::tree);
    }

    @GET
    @Path("/requests/{id}")
    @Allowed(Role.VIEWER)
    public JsonNode get(@PathParam("op") String op, @PathParam("id") String id) {
        return Json.REQUEST_STATE.tree(views.request(op, id));
    }

    @PUT
    @Path("/requests/{id}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response put(@PathParam("op") String op, @PathParam("id") String id, InputStream body) {
        return change(op, id, new Change.PutRequest(Json.REQUEST.readNamed(bodies.read(body), id)));
    }

    @DELETE
    @Path("/requests/{id}")
    @Allowed(Role.COORDINATOR)
    public Response cancel(@PathParam("op") String op, @PathParam("id") String id) {
        return change(op, id, new Change.Cancel(id));
    }

    @PUT
    @Path("/requests/{id}/pin")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response pin(@PathParam("op") String op, @PathParam("id") String id, InputStream body) {
        Value vehicle = Value.of(bodies.readJson(body)).object("vehicle").get("vehicle");
        if (views.of(op).vehicle(vehicle.id()).isEmpty()) {
            throw vehicle.refuse("is not a vehicle of this operation", "Check the id, or put the vehicle first.");
        }
        return pinTo(op, id, vehicle.id());
    }

    @DELETE
    @Path("/requests/{id}/pin")
    @Allowed(Role.COORDINATOR)
    public Response unpin(@PathParam("op") String op, @PathParam("id") String id) {
        return pinTo(op, id, null);
    }

    @POST
    @Path("/requests/{id}/hand-off")
    @Allowed(Role.COORDINATOR)
    public Response handOff(@PathParam("op") String op, @PathParam("id") String id) {
        return change(op, id, new Change.HandOff(id));
    }

    private Response pinTo(String op, String id, @Nullable String vehicle) {
        RequestState state = views.request(op, id);
        if (Recorder.isFinished(state)) {
            throw new Refusal(
                    409,
                    new InvalidInput(
                            "request",
                            id,
                            "is finished or cancelled, so it has no pin to change",
                            "Make a new request under a new id."));
        }
        Request was = state.request();
        Request pinned =
                new Request(id, was.work(), was.priority(), was.skills(), was.carrierPrice(), vehicle, was.details());
        return change(op, id, new Change.PutRequest(pinned));
    }

    private Response change(String op, String id, Change change) {
        return writes.apply(op, change).withState(() -> get(op, id));
    }
}
