package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Caller;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.formats.Json;
import dev.sortie.formats.Value;
import dev.sortie.model.Change;
import dev.sortie.model.Vehicle;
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
import org.jspecify.annotations.Nullable;

/** The fleet. */
@Path("/v1/operations/{op}")
@Produces(MediaType.APPLICATION_JSON)
class VehicleRoutes {
    private final Views views;
    private final Writes writes;
    private final Bodies bodies;
    private final Caller caller;

    VehicleRoutes(Views views, Writes writes, Bodies bodies, Caller caller) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
        this.caller = caller;
    }

    @GET
    @Path("/vehicles")
    @Allowed(Role.VIEWER)
    public JsonNode list(
            @PathParam("op") String op,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") @Nullable String limit) {
        return Paging.of(after, limit)
                .select(views.of(op).vehicles(), state -> state.vehicle().id(), Json.VEHICLE_STATE::tree);
    }

    @GET
    @Path("/vehicles/{id}")
    @Allowed(Role.DRIVER)
    public JsonNode get(@PathParam("op") String op, @PathParam("id") String id) {
        caller.requireVehicle(op, id);
        return Json.VEHICLE_STATE.tree(views.vehicle(op, id));
    }

    @PUT
    @Path("/vehicles/{id}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response put(@PathParam("op") String op, @PathParam("id") String id, InputStream body) {
        return store(op, Json.VEHICLE.readNamed(bodies.read(body), id));
    }

    @PUT
    @Path("/vehicles/{id}/status")
    @Consumes(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public Response putStatus(@PathParam("op") String op, @PathParam("id") String id, InputStream body) {
        Vehicle.Status status =
                Value.of(bodies.readJson(body)).object("status").get("status").choice(Vehicle.Status.class);
        return store(
                op, views.vehicle(op, id).vehicle().toBuilder().status(status).build());
    }

    @DELETE
    @Path("/vehicles/{id}")
    @Allowed(Role.COORDINATOR)
    public Response retire(@PathParam("op") String op, @PathParam("id") String id) {
        return writes.apply(op, new Change.Retire(id)).withNothing();
    }

    private Response store(String op, Vehicle vehicle) {
        return writes.apply(op, new Change.PutVehicle(vehicle)).withState(() -> get(op, vehicle.id()));
    }
}
