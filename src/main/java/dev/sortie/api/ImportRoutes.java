package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.limits.Limits;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Codec;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.formats.tables.imports.Importer;
import dev.sortie.formats.tables.imports.KnownIds;
import dev.sortie.formats.tables.imports.KnownIds.Policy;
import dev.sortie.formats.tables.imports.RequestImporter;
import dev.sortie.formats.tables.imports.VehicleImporter;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import dev.sortie.model.checks.Checks;
import dev.sortie.stream.OperationView;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Takes in requests and vehicles, as JSON or as a table, all or none. */
@Path("/v1/operations/{op}")
@Consumes({
    MediaType.APPLICATION_JSON,
    "text/csv",
    "text/tab-separated-values",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "application/geo+json",
    "application/vnd.google-earth.kml+xml",
    "application/vnd.google-earth.kmz",
    MediaType.APPLICATION_XML,
    // What browsers on Windows call a CSV file, and what clients call any file. The content decides.
    "application/vnd.ms-excel",
    MediaType.APPLICATION_OCTET_STREAM
})
@Produces(MediaType.APPLICATION_JSON)
class ImportRoutes {
    private final Views views;
    private final Writes writes;
    private final Bodies bodies;
    private final Limits limits;

    private final Imports imports;
    private final AddressLookup addresses;

    ImportRoutes(Views views, Writes writes, Bodies bodies, Limits limits, Imports imports, AddressLookup addresses) {
        this.addresses = addresses;
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
        this.limits = limits;
        this.imports = imports;
    }

    @POST
    @Path("/requests")
    @Allowed(Role.COORDINATOR)
    public Response addRequests(
            @PathParam("op") String op, HttpServerRequest call, HttpHeaders headers, InputStream body) {
        Upload upload = upload(call, headers, body);
        if (upload instanceof Upload.Items items && isPlain(call)) {
            try {
                return write(
                        op,
                        items.json(),
                        Json.REQUEST,
                        Change.PutRequest::new,
                        request -> Json.REQUEST_STATE.tree(views.request(op, request.id())));
            } catch (Refusal refusal) {
                // A request that differs only by a later pin is the same request, which the comparison below finds.
                if (refusal.status() != 409) {
                    throw refusal;
                }
            }
        }
        Policy known =
                policy(call, "known", List.of(Policy.REFUSE, Policy.AMEND, Policy.SKIP, Policy.REPEAT), Policy.REFUSE);
        Policy finished = policy(call, "finished", List.of(Policy.SKIP, Policy.REPEAT), known);
        OperationView view = views.of(op);
        OperationData data = new OperationData(view, addresses);
        Importer<Request> importer = new RequestImporter(data.context(), data, new KnownIds(known, finished));
        return imports.answer(
                new Imports.Target<>(
                        op,
                        importer,
                        Request::id,
                        Change.PutRequest::new,
                        id -> view.request(id).map(Json.REQUEST_STATE::tree)),
                upload,
                call);
    }

    @POST
    @Path("/vehicles")
    @Allowed(Role.COORDINATOR)
    public Response addVehicles(
            @PathParam("op") String op, HttpServerRequest call, HttpHeaders headers, InputStream body) {
        Upload upload = upload(call, headers, body);
        if (upload instanceof Upload.Items items && isPlain(call)) {
            Checks.distinct("", Json.VEHICLE.oneOrMany().read(items.json()), Vehicle::id);
            return write(
                    op,
                    items.json(),
                    Json.VEHICLE,
                    Change.PutVehicle::new,
                    vehicle -> Json.VEHICLE_STATE.tree(views.vehicle(op, vehicle.id())));
        }
        Policy known = policy(
                call,
                "known",
                List.of(Policy.REFUSE, Policy.AMEND, Policy.SKIP),
                upload instanceof Upload.Table ? Policy.AMEND : Policy.REPLACE);
        OperationView view = views.of(op);
        OperationData data = new OperationData(view, addresses);
        Importer<Vehicle> importer = new VehicleImporter(data.context(), data, KnownIds.of(known));
        return imports.answer(
                new Imports.Target<>(
                        op,
                        importer,
                        Vehicle::id,
                        Change.PutVehicle::new,
                        id -> view.vehicle(id).map(Json.VEHICLE_STATE::tree)),
                upload,
                call);
    }

    private Upload upload(HttpServerRequest call, HttpHeaders headers, InputStream body) {
        Upload upload = Upload.of(bodies.read(body), call, headers.getMediaType(), limits);
        if (upload instanceof Upload.Items items && items.json().isArray()) {
            bodies.requireBatch(items.json().size());
        }
        return upload;
    }

    /** Sends JSON straight to the dispatcher, which spares a busy producer the comparison with what is stored. */
    private <T> Response write(
            String op, JsonNode json, Codec<T> codec, Function<T, Change> change, Function<T, JsonNode> state) {
        List<T> items = codec.oneOrMany().read(json);
        List<Event> events =
                items.stream().map(item -> Writes.event(op, change.apply(item))).toList();
        boolean createOnly = events.stream().allMatch(event -> event.change() instanceof Change.PutRequest);
        return writes.apply(op, events, createOnly, Writes.Place.in(json))
                .withState(() -> json.isArray() ? Out.array(items, state) : state.apply(items.get(0)));
    }

    private static boolean isPlain(HttpServerRequest call) {
        return !Query.flag("preview", call)
                && Stream.of("known", "finished", "expect")
                        .allMatch(name -> call.getParam(name, "").isEmpty());
    }

    private static Policy policy(HttpServerRequest call, String name, List<Policy> choices, Policy fallback) {
        String given = call.getParam(name, "");
        return given.isEmpty() ? fallback : Query.choice(name, given, choices);
    }
}
