package dev.sortie.api;

import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Caller;
import dev.sortie.api.access.Role;
import dev.sortie.formats.Json;
import dev.sortie.formats.exports.CsvExports;
import dev.sortie.formats.exports.GeoJsonExport;
import dev.sortie.formats.exports.RouteSheet;
import dev.sortie.model.Cost;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.Numbered;
import dev.sortie.stream.OperationView;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The plan, single routes and the history, in each of their formats. */
@Path("/v1/operations/{op}")
class PlanRoutes {
    private static final List<Format> PLAN_FORMATS = List.of(Format.values());

    private final Views views;
    private final LegLines lines;
    private final Caller caller;

    PlanRoutes(Views views, LegLines lines, Caller caller) {
        this.views = views;
        this.lines = lines;
        this.caller = caller;
    }

    @GET
    @Path("/plan")
    @Allowed(Role.VIEWER)
    public Response plan(
            @PathParam("op") String op, @QueryParam("format") @Nullable String named, HttpHeaders headers) {
        Format format = Format.choose(named, headers, PLAN_FORMATS);
        OperationView view = views.of(op);
        Plan plan = view.plan();
        return format == Format.JSON ? format.answer(Json.PLAN.tree(plan)) : export(format, plan, view, view::vehicles);
    }

    @GET
    @Path("/vehicles/{id}/route")
    @Allowed(Role.DRIVER)
    public Response route(
            @PathParam("op") String op,
            @PathParam("id") String id,
            @QueryParam("format") @Nullable String named,
            HttpHeaders headers) {
        caller.requireVehicle(op, id);
        Format format = Format.choose(named, headers, PLAN_FORMATS);
        VehicleState state = views.vehicle(op, id);
        Route route = state.route();
        if (format == Format.JSON) {
            return format.answer(Json.ROUTE.tree(route));
        }
        Plan alone = new Plan(op, route.version(), List.of(route), List.of(), List.of(), Cost.ZERO);
        return export(format, alone, views.of(op), () -> List.of(state));
    }

    @GET
    @Path("/history")
    @Allowed(Role.DRIVER)
    public Response history(@PathParam("op") String op, HttpServerRequest call, HttpHeaders headers) {
        Predicate<String> vehicles = caller.vehicles(op, call.getParam("vehicle"));
        String request = call.getParam("request");
        Predicate<FinishedStop> wanted = line -> vehicles.test(line.vehicle())
                && (request == null || request.equals(line.stop().request()));
        Format format = Format.choose(call.getParam("format"), headers, List.of(Format.JSON, Format.CSV));
        Paging paging = Paging.of(call.getParam("after"), call.getParam("limit"));
        OperationView view = views.of(op);
        if (format == Format.CSV) {
            List<FinishedStop> all = view.history(wanted, null, Integer.MAX_VALUE).stream()
                    .map(Numbered::value)
                    .toList();
            return format.answer(CsvExports.history(all, view.operation().timeZone()), "history");
        }
        List<Numbered<FinishedStop>> found = view.history(wanted, paging.after(), paging.lookAhead());
        return format.answer(paging.page(found, Numbered::id, line -> Json.FINISHED_STOP.tree(line.value())));
    }

    private Response export(Format format, Plan plan, OperationView view, Supplier<List<VehicleState>> fleet) {
        if (format == Format.GEOJSON) {
            return format.answer(GeoJsonExport.of(plan.routes(), lines.of(view, fleet.get())));
        }
        ZoneId zone = view.operation().timeZone();
        return format.answer(format == Format.CSV ? CsvExports.plan(plan, zone) : RouteSheet.html(plan, zone), "plan");
    }
}
