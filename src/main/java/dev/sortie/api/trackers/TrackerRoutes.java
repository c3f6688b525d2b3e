package dev.sortie.api.trackers;

import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.formats.trackers.OsmAndMessage;
import dev.sortie.formats.trackers.OwnTracksMessage;
import dev.sortie.formats.trackers.TraccarMessage;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Routes for trackers. Each answers 200 once the fix is durable or dropped, as some apps accept no other status. */
@Path("/v1/operations/{op}/trackers")
class TrackerRoutes {
    private final Bodies bodies;
    private final Fixes fixes;

    TrackerRoutes(Bodies bodies, Fixes fixes) {
        this.bodies = bodies;
        this.fixes = fixes;
    }

    @GET
    @Path("/osmand")
    @Allowed(value = Role.DRIVER, tracker = true)
    public Response osmAndByQuery(@PathParam("op") String op, @Context HttpServerRequest request) {
        return answer(fixes.fromPhone(op, OsmAndMessage.read(request.query(), new byte[0])));
    }

    @POST
    @Path("/osmand")
    @Allowed(value = Role.DRIVER, tracker = true)
    public Response osmAnd(@PathParam("op") String op, @Context HttpServerRequest request, InputStream body) {
        return answer(fixes.fromPhone(op, OsmAndMessage.read(request.query(), bodies.read(body))));
    }

    @POST
    @Path("/owntracks")
    @Allowed(value = Role.DRIVER, tracker = true)
    public Response ownTracks(@PathParam("op") String op, @Context HttpServerRequest request, InputStream body) {
        String device = request.params().contains("d") ? request.getParam("d") : request.getHeader("X-Limit-D");
        OwnTracksMessage.read(device, bodies.read(body)).ifPresent(reading -> fixes.fromPhone(op, reading));
        return Response.ok("[]", MediaType.APPLICATION_JSON_TYPE).build();
    }

    @POST
    @Path("/traccar")
    @Allowed(value = Role.DRIVER, tracker = true)
    public Response traccar(@PathParam("op") String op, InputStream body) {
        return answer(
                fixes.fromServer(op, TraccarMessage.read(bodies.read(body)).reading()));
    }

    /** The body stays empty, since Traccar Client takes one for a command. */
    private static Response answer(@Nullable String dropped) {
        return Response.ok().header("Sortie-Dropped", dropped).build();
    }
}
