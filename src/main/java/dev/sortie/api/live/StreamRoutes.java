package dev.sortie.api.live;

import dev.sortie.api.Views;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Caller;
import dev.sortie.api.access.Role;
import dev.sortie.formats.Json;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.OperationView;
import dev.sortie.stream.Operations;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The two event streams. */
@Path("/v1/operations/{op}")
@Blocking
class StreamRoutes {
    private static final Duration UPDATE_PAUSE = Duration.ofMillis(250);

    /** No revision has this id, so resuming from it sends every published route. */
    private static final String BEFORE_ALL = "start";

    private final Operations operations;
    private final Views views;
    private final Subscribers subscribers;
    private final Caller caller;

    StreamRoutes(Operations operations, Views views, Subscribers subscribers, Caller caller) {
        this.operations = operations;
        this.views = views;
        this.subscribers = subscribers;
        this.caller = caller;
    }

    @GET
    @Path("/route-updates")
    @Allowed(Role.DRIVER)
    public Uni<Void> routeUpdates(
            @PathParam("op") String op,
            @QueryParam("vehicle") @Nullable String only,
            @HeaderParam("Last-Event-ID") @Nullable String lastEventId,
            RoutingContext call) {
        Predicate<String> wanted = caller.vehicles(op, only);
        OperationView view = views.of(op);
        return subscribers.serve(call, caller.validity(), stream -> {
            stream.onEnd(operations.watch(op, changed -> {
                if (changed.kind() == Operations.Kind.CLOSED) {
                    stream.end();
                }
            })::close);
            if (lastEventId == null) {
                sendUnpublished(view, wanted, stream);
            }
            stream.onEnd(operations.followRoutes(op, lastEventId, revision -> {
                if (wanted.test(revision.value().route().vehicle())) {
                    stream.send(null, revision.id(), Json.REVISION.tree(revision.value()));
                }
            })::close);
        });
    }

    @GET
    @Path("/live")
    @Allowed(Role.VIEWER)
    public Uni<Void> live(@PathParam("op") String op, RoutingContext call) {
        return subscribers.serve(call, caller.validity(), stream -> {
            LiveFeed feed = new LiveFeed(stream);
            stream.onEnd(operations.watch(op, feed::note)::close);
            feed.sendSnapshot(views.of(op));
            subscribers.repeat(
                    stream, UPDATE_PAUSE, () -> operations.find(op).ifPresentOrElse(feed::sendUpdate, feed::close));
        });
    }

    /** A vehicle that has never had work has a route too, though an empty one that was never published. */
    private static void sendUnpublished(OperationView view, Predicate<String> wanted, EventStream stream) {
        for (VehicleState state : view.vehicles()) {
            Route route = state.route();
            if (wanted.test(route.vehicle()) && view.revision(route.vehicle()).isEmpty()) {
                stream.send(
                        null,
                        BEFORE_ALL,
                        Json.REVISION.tree(new Revision(view.operation().id(), route, "vehicle", view.now(), 1)));
            }
        }
    }
}
