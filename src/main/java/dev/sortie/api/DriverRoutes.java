package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Caller;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.checks.Checks;
import dev.sortie.stream.OperationView;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What drivers and their phones send from the road. */
@Path("/v1/operations/{op}")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
class DriverRoutes {
    private final Views views;
    private final Writes writes;
    private final Bodies bodies;
    private final Caller caller;

    DriverRoutes(Views views, Writes writes, Bodies bodies, Caller caller) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
        this.caller = caller;
    }

    /** The answer does not wait for the dispatcher, so what it would refuse is refused here. */
    @POST
    @Path("/positions")
    @Allowed(Role.DRIVER)
    public Response addPositions(@PathParam("op") String op, InputStream body) {
        OperationView view = views.of(op);
        JsonNode json = bodies.readJson(body);
        Writes.Place place = Writes.Place.in(json);
        Checks checks = Checks.of(view.operation());
        List<Event> events = new ArrayList<>();
        for (Position position : Json.POSITION.oneOrMany().read(json)) {
            Optional<String> vehicle = view.vehicleOf(position.vehicle());
            caller.requireVehicle(op, vehicle.orElse(position.vehicle()));
            if (vehicle.isEmpty()) {
                var unknown = new InvalidInput(
                        "vehicle", position.vehicle(), "no vehicle has this id or device", "Put the vehicle first.");
                throw new Refusal(404, place.of(unknown, events.size()));
            }
            Change fix = new Change.Fix(position);
            try {
                checks.change(fix);
            } catch (InvalidInput fault) {
                throw place.of(fault, events.size());
            }
            events.add(Writes.event(op, fix));
        }
        return writes.append(op, events).withStatus();
    }

    @POST
    @Path("/reports")
    @Allowed(Role.DRIVER)
    public Response report(@PathParam("op") String op, InputStream body) {
        Report report = Json.REPORT.read(bodies.read(body));
        caller.requireVehicle(op, report.vehicle());
        return writes.apply(op, new Change.Reported(report)).withStatus();
    }
}
