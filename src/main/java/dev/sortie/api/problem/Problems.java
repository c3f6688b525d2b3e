package dev.sortie.api.problem;

import dev.sortie.formats.JsonText;
import dev.sortie.model.InvalidInput;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers whatever is thrown, by a route or by the framework, with a problem detail. */
@Singleton
class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    private final RouteMethods methods;

    Problems(RouteMethods methods) {
        this.methods = methods;
    }

    @ServerExceptionMapper
    public Response refused(Refusal refusal) {
        return refusal.toResponse();
    }

    @ServerExceptionMapper
    public Response invalid(InvalidInput fault) {
        return new Refusal(JsonText.isTooDeep(fault) ? 422 : 400, fault).toResponse();
    }

    @ServerExceptionMapper
    public Response unroutable(WebApplicationException failure, RoutingContext call) {
        int status = failure.getResponse().getStatus();
        if (status != 404 && status != 405) {
            return ofStatus(status).toResponse();
        }
        List<String> allowed = methods.allowedOn(call.normalizedPath());
        return (allowed.isEmpty() ? ofStatus(404) : ofStatus(405).header("Allow", String.join(", ", allowed)))
                .toResponse();
    }

    @ServerExceptionMapper
    public Response failed(Throwable failure) {
        String reference = UUID.randomUUID().toString();
        LOG.errorf(failure, "A call failed; reference %s", reference);
        return new Refusal(500, "The service failed on this call.", "Its log has the cause under " + reference + ".")
                .toResponse();
    }

    /** Covers what the router turns down by itself, such as an address that cannot be decoded. */
    void coverRouter(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(call -> {
            int status = call.statusCode();
            if (status >= 400 && status < 500 && !call.response().headWritten()) {
                ofStatus(status).send(call.response());
            } else {
                call.next();
            }
        });
    }

    private static Refusal ofStatus(int status) {
        String seeRoutes = "/q/openapi lists the routes.";
        return switch (status) {
            case 404 -> new Refusal(404, "There is no such route.", seeRoutes + " Percent-encode the ids in a path.");
            case 405 -> new Refusal(405, "This route does not take that method.", seeRoutes);
            case 406 -> new Refusal(406, "This route has no format that Accept allows.", "Accept application/json.");
            case 413 -> new Refusal(413, "The body is too large.", "Send it in parts.");
            case 415 -> new Refusal(415, "This route does not take that Content-Type.", "Send application/json.");
            default -> new Refusal(status, "The call cannot be understood.", "Check its address, headers and body.");
        };
    }
}
