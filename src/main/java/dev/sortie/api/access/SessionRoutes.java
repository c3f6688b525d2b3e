package dev.sortie.api.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sortie.api.problem.Refusal;
import dev.sortie.model.InvalidInput;
import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Signs browsers in and out. A session is only a cookie, so every instance honors it. */
@Path("/v1")
class SessionRoutes {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration SESSION = Duration.ofDays(30);
    private static final int MAX_SIGN_IN_BYTES = 4096;

    /** How the names of Quarkus's session cookies begin. */
    private static final String PROVIDER_COOKIE = "q_session";

    /** A path on this host: browsers read a second slash, or a backslash, as the start of another. */
    private static final Pattern OWN_PATH = Pattern.compile("/(?!/)[!-\\[\\]-~]*");

    private final Gate gate;
    private final Caller caller;
    private final CurrentIdentityAssociation association;
    private final HttpAuthenticator authenticator;
    private final Tokens tokens;
    private final String clientId;

    SessionRoutes(
            Gate gate,
            Caller caller,
            CurrentIdentityAssociation association,
            HttpAuthenticator authenticator,
            Tokens tokens,
            AccessSettings settings) {
        this.authenticator = authenticator;
        this.tokens = tokens;
        this.clientId = settings.oidc().clientId();
        this.gate = gate;
        this.caller = caller;
        this.association = association;
    }

    @GET
    @Path("/me")
    @Allowed(Role.DRIVER)
    public JsonNode me() {
        return describe(caller.identity());
    }

    @POST
    @Path("/session")
    @Consumes(MediaType.APPLICATION_JSON)
    @Open
    public JsonNode signInWithKey(HttpServerRequest request, InputStream body) {
        String key = keyIn(body);
        if (!gate.required()) {
            return describe(gate.anonymous());
        }
        Identity identity = gate.recognize(key)
                .orElseThrow(() -> new Refusal(
                                401, "This key is not known.", "Check that it was copied whole, or ask for a new one.")
                        .header("WWW-Authenticate", "Bearer realm=\"Sortie\""));
        setCookie(request, Credentials.COOKIE, key, SESSION);
        return describe(identity);
    }

    /** Clears the cookies. A browser that came through the provider is also told where to end its session there. */
    @DELETE
    @Path("/session")
    @Open
    public Uni<Response> signOut(HttpServerRequest request, UriInfo called, @QueryParam("next") @Nullable String next) {
        boolean throughProvider = gate.hasOidc()
                && request.cookies().stream()
                        .anyMatch(cookie -> cookie.getName().startsWith(PROVIDER_COOKIE));
        Uni<SecurityIdentity> session = throughProvider
                ? association.getDeferredIdentity().onFailure().recoverWithNull()
                : Uni.createFrom().nullItem();
        return session.map(identity -> {
            // This comes last, because reading an expired session renews its cookies.
            request.cookies().stream()
                    .map(Cookie::getName)
                    .filter(name -> name.equals(Credentials.COOKIE) || name.startsWith(PROVIDER_COOKIE))
                    .toList()
                    .forEach(name -> setCookie(request, name, "", Duration.ZERO));
            String endSession = identity == null
                    ? null
                    : ProviderSignOut.address(identity, clientId, called.getAbsolutePath(), ownPath(next));
            return Response.noContent().header("Sortie-End-Session", endSession).build();
        });
    }

    /** Sends a browser without a session to the provider, which sends it back here. */
    @GET
    @Path("/sign-in")
    @Open
    public Uni<Response> signInWithProvider(
            RoutingContext call,
            @QueryParam("next") @Nullable String next,
            @QueryParam("state") @Nullable String state) {
        if (!gate.signInMethods().contains("oidc")) {
            throw new Refusal(
                    404, "No OIDC provider is set up.", "Sign in with a key, or set sortie.access.oidc.issuer.");
        }
        String signedOutOf = ProviderSignOut.pageIn(state);
        if (signedOutOf != null) {
            return Uni.createFrom().item(redirect(signedOutOf));
        }
        return association
                .getDeferredIdentity()
                .flatMap(identity -> {
                    if (identity.isAnonymous()) {
                        return authenticator.getChallenge(call).map(SessionRoutes::toResponse);
                    }
                    setCookie(call.request(), Credentials.COOKIE, "", Duration.ZERO);
                    return Uni.createFrom().item(redirect(next));
                })
                .onFailure()
                .transform(this::explain);
    }

    private static Response toResponse(ChallengeData challenge) {
        Response.ResponseBuilder response = Response.status(challenge.status);
        challenge.getHeaders().forEach((name, value) -> response.header(name.toString(), value));
        return response.build();
    }

    /** Turns a failed sign-in into a problem detail. Other failures are how Quarkus redirects, and pass unchanged. */
    private Throwable explain(Throwable failure) {
        boolean away = TokenFaults.isProviderAway(failure);
        if (!away && !(failure instanceof AuthenticationCompletionException)) {
            return failure;
        }
        tokens.logRefusal("a browser's sign-in", failure);
        String fix = "Try again. If that fails too, the service's log says why.";
        return away
                ? new Refusal(503, "The sign-in provider cannot be reached.", fix)
                : new Refusal(401, "The sign-in could not be completed.", fix)
                        .header("WWW-Authenticate", "Bearer realm=\"Sortie\"");
    }

    private static Response redirect(@Nullable String page) {
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", ownPath(page))
                .build();
    }

    private static String ownPath(@Nullable String page) {
        return page != null && OWN_PATH.matcher(page).matches() ? page : "/";
    }

    private static String keyIn(InputStream body) {
        try {
            JsonNode key = JSON.readTree(body.readNBytes(MAX_SIGN_IN_BYTES)).path("key");
            if (key.isTextual()) {
                return key.asText().strip();
            }
        } catch (IOException notJson) {
            // The parser's message is not passed on, since it may quote the key.
        }
        throw new InvalidInput("key", null, "it is missing", "Send {\"key\": \"sortie_...\"}.");
    }

    private static void setCookie(HttpServerRequest request, String name, String value, Duration life) {
        boolean https = request.isSSL() || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"));
        request.response()
                .addCookie(Cookie.cookie(name, value)
                        .setPath("/")
                        .setMaxAge(life.toSeconds())
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.STRICT)
                        .setSecure(https));
    }

    private static JsonNode describe(Identity identity) {
        var me = JSON.createObjectNode().put("name", identity.name());
        var grants = me.putArray("grants");
        for (Grant grant : identity.grants()) {
            var node = grants.addObject()
                    .put("role", grant.role().label())
                    .put("operation", Objects.requireNonNullElse(grant.operation(), "*"));
            if (grant.role() == Role.DRIVER) {
                node.put("vehicle", Objects.requireNonNullElse(grant.vehicle(), "*"));
            }
        }
        return me;
    }
}
