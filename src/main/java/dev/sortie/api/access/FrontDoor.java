package dev.sortie.api.access;

import dev.sortie.api.limits.Bodies;
import dev.sortie.api.problem.Refusal;
import dev.sortie.model.InvalidInput;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Makes the checks that apply to every call, including those for the console's files and under {@code /q}. */
@Singleton
class FrontDoor {
    /** This order runs the checks before Quarkus's own filters. */
    private static final int PRIORITY = 1000;

    private static final Pattern DOT_SEGMENT = Pattern.compile("(?i)/(\\.|%2e){1,2}(/|$)");

    private final Gate gate;
    private final Bodies bodies;
    private final List<String> allowedHosts;

    FrontDoor(Gate gate, Bodies bodies, AccessSettings settings) {
        this.gate = gate;
        this.bodies = bodies;
        this.allowedHosts = settings.allowedHosts().orElse(List.of());
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext call) {
        HttpServerRequest request = call.request();
        try {
            checkHost(request);
            checkAddress(request);
            String length = request.getHeader("Content-Length");
            if (length != null) {
                bodies.requireLength(Long.parseLong(length));
            }
            if (gate.required() && call.normalizedPath().startsWith("/q/metrics")) {
                checkScraper(request);
            }
        } catch (Refusal refusal) {
            refusal.send(call.response());
            // Many clients read no answer until they have sent their body, so it is taken and dropped.
            request.resume();
            return;
        }
        call.next();
    }

    private void checkHost(HttpServerRequest request) {
        if (!gate.reliesOnLoopback() || request.authority() == null) {
            return;
        }
        String host = request.authority().host();
        if (!CrossOrigin.loopbackName(host) && allowedHosts.stream().noneMatch(host::equalsIgnoreCase)) {
            throw new Refusal(
                    403,
                    new InvalidInput(
                            "Host",
                            host,
                            "a service without authentication answers only as localhost",
                            "Set up authentication, or list the name in sortie.access.allowed-hosts."));
        }
    }

    /** Resolving the dots, as servers and clients do, would turn a DELETE of request ".." into one of its operation. */
    private static void checkAddress(HttpServerRequest request) {
        String path = String.valueOf(request.path());
        if (DOT_SEGMENT.matcher(path).find() || (request.method().equals(HttpMethod.DELETE) && path.endsWith("/"))) {
            throw new Refusal(
                    400,
                    "An id in a path cannot be empty, \".\" or \"..\".",
                    "Give the id, or name such a thing in the body of POST /events.");
        }
    }

    /** Metrics describe every operation, so they take a key that may read every one. */
    private void checkScraper(HttpServerRequest request) {
        Identity scraper = Optional.ofNullable(Credentials.bearer(request))
                .flatMap(gate::recognize)
                .orElseThrow(() -> AccessFilter.unrecognized(false));
        if (scraper.grants().stream().noneMatch(grant -> grant.role() != Role.DRIVER && grant.operation() == null)) {
            throw new Refusal(403, "Metrics cover every operation.", "Use the key of a viewer of all operations.");
        }
    }
}
