package dev.sortie.api;

import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.limits.Limits;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.formats.tables.Imported;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.TableTooLarge;
import dev.sortie.formats.tables.Tables;
import dev.sortie.model.Change;
import dev.sortie.model.Operation;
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
import java.time.Instant;
import java.util.Map;

/** Takes in requests and vehicles, as JSON or as a table, all or none. */
@Path("/v1/operations/{op}")
@Consumes({
    MediaType.APPLICATION_JSON,
    "text/csv",
    "text/tab-separated-values",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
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

    private interface TableReader<T> {
        Imported<T> read(byte[] file, Operation operation, Instant now, TableOptions options);
    }

    ImportRoutes(Views views, Writes writes, Bodies bodies, Limits limits) {
        this.views = views;
        this.writes = writes;
        this.bodies = bodies;
        this.limits = limits;
    }

    @POST
    @Path("/requests")
    @Allowed(Role.COORDINATOR)
    public Response addRequests(
            @PathParam("op") String op, HttpServerRequest call, HttpHeaders headers, InputStream body) {
        Upload<Request> upload = isJson(headers)
                ? Upload.ofJson(bodies.readJson(body), Json.REQUEST)
                : Upload.ofTable(table(op, call, headers, body, Tables::requests), Request::id);
        if (Query.flag("preview", call)) {
            return upload.preview(Json.REQUEST, Checks.of(views.of(op).operation())::request);
        }
        return writes.apply(op, upload.events(op, Change.PutRequest::new), true, upload.place())
                .withState(() -> upload.states(request -> Json.REQUEST_STATE.tree(views.request(op, request.id()))));
    }

    @POST
    @Path("/vehicles")
    @Allowed(Role.COORDINATOR)
    public Response addVehicles(
            @PathParam("op") String op, HttpServerRequest call, HttpHeaders headers, InputStream body) {
        Upload<Vehicle> upload = isJson(headers)
                ? Upload.ofJson(bodies.readJson(body), Json.VEHICLE)
                : Upload.ofTable(table(op, call, headers, body, Tables::vehicles), Vehicle::id);
        Checks.distinct("", upload.items(), Vehicle::id);
        if (Query.flag("preview", call)) {
            return upload.preview(Json.VEHICLE, Checks.of(views.of(op).operation())::vehicle);
        }
        return writes.apply(op, upload.events(op, Change.PutVehicle::new), false, upload.place())
                .withState(() -> upload.states(vehicle -> Json.VEHICLE_STATE.tree(views.vehicle(op, vehicle.id()))));
    }

    private <T> Imported<T> table(
            String op, HttpServerRequest call, HttpHeaders headers, InputStream body, TableReader<T> reader) {
        OperationView view = views.of(op);
        String charset = headers.getMediaType().getParameters().get(MediaType.CHARSET_PARAMETER);
        // Many clients say UTF-8 whatever the file is, and real UTF-8 is recognized without being told.
        Map<String, String> declared =
                charset == null || charset.equalsIgnoreCase("UTF-8") ? Map.of() : Map.of("encoding", charset);
        TableOptions options = TableOptions.of(
                name -> call.getParam(name, declared.getOrDefault(name, "")),
                limits.batchSize(),
                (long) limits.workbookMegabytes() << 20);
        try {
            return reader.read(bodies.read(body), view.operation(), view.now(), options);
        } catch (TableTooLarge tooLarge) {
            throw new Refusal(413, String.valueOf(tooLarge.getMessage()), "Or raise the setting under sortie.limits.");
        }
    }

    private static boolean isJson(HttpHeaders headers) {
        return headers.getMediaType() == null || headers.getMediaType().isCompatible(MediaType.APPLICATION_JSON_TYPE);
    }
}
