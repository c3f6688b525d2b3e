package dev.sortie.api.access;

import dev.sortie.api.limits.Bodies;
import dev.sortie.api.limits.CallRate;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jspecify.annotations.Nullable;

/** Admits a call to its route, or refuses it, before its body is read. */
@ApplicationScoped
class AccessFilter {
    private final Gate gate;
    private final Tokens tokens;
    private final CallRate rate;
    private final Bodies bodies;
    private final Caller caller;

    AccessFilter(Gate gate, Tokens tokens, CallRate rate, Bodies bodies, Caller caller) {
        this.bodies = bodies;
        this.gate = gate;
        this.tokens = tokens;
        this.rate = rate;
        this.caller = caller;
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public Uni<Void> admit(HttpServerRequest request, ResourceInfo resource, UriInfo address) {
        Method route = resource.getResourceMethod();
        Allowed allowed = route == null ? null : route.getAnnotation(Allowed.class);
        boolean tracker = allowed != null && allowed.tracker();
        boolean writes = tracker
                || !(request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD));
        if (writes) {
            refuseForeignPage(request);
        }
        if (route == null || route.isAnnotationPresent(Open.class)) {
            return Uni.createFrom().voidItem();
        }
        if (allowed == null) {
            throw new IllegalStateException(route + " does not say who may call it");
        }
        address.getPathParameters().forEach((name, ids) -> ids.forEach(id -> requireId(name, id)));
        if (allowed.value() == Role.DRIVER) {
            bodies.expectFromTheRoad();
        }
        String operation = address.getPathParameters().getFirst("op");
        return identify(request, tracker)
                .invoke(identity -> authorize(identity, allowed.value(), operation, writes))
                .replaceWithVoid();
    }

    /** An id in the path must pass the checks of an id in a body, or the log entry could not be read back. */
    private static void requireId(String name, String id) {
        if (name.equals("op") || name.equals("id")) {
            Value.of(new Out().put(name, id).node()).get(name).id();
        }
    }

    /** A browser sends cookies unasked, but never a bearer token, so a call with one is not forged. */
    private void refuseForeignPage(HttpServerRequest request) {
        boolean proven = gate.required() && Credentials.bearer(request) != null;
        if (!proven && CrossOrigin.foreign(request::getHeader, String.valueOf(request.authority()))) {
            throw new Refusal(
                    403,
                    "A web page from elsewhere may not change anything here.",
                    "Use the console that this service serves, or call from a program.");
        }
    }

    private Uni<Identity> identify(HttpServerRequest request, boolean tracker) {
        if (!gate.required()) {
            return Uni.createFrom().item(gate.anonymous());
        }
        String key = Credentials.key(request, tracker);
        Uni<Optional<Identity>> found =
                key != null ? Uni.createFrom().item(gate.recognize(key)) : tokens.recognize(request);
        return found.map(identity -> identity.orElseThrow(() -> unrecognized(tracker)))
                .invoke(identity -> rate.admit(identity.id()));
    }

    private void authorize(Identity identity, Role least, @Nullable String operation, boolean writes) {
        List<Grant> grants = identity.grants().stream()
                .filter(grant ->
                        grant.role().admittedTo(least, writes) && (operation == null || grant.covers(operation)))
                .toList();
        if (grants.isEmpty()) {
            String scope = operation == null ? "" : " in operation " + operation;
            throw new Refusal(
                    403,
                    identity.name() + " is not a " + least.label() + scope + ".",
                    "Ask whoever runs this service for that role.");
        }
        caller.admit(identity, grants);
    }

    static Refusal unrecognized(boolean tracker) {
        String fix = tracker
                ? "Give the key as ?key= in the address, or as the password together with any user name."
                : "Sign in, or send `Authorization: Bearer KEY`.";
        return new Refusal(401, "The call has no valid key or token.", fix)
                .header("WWW-Authenticate", (tracker ? "Basic" : "Bearer") + " realm=\"Sortie\"");
    }
}
