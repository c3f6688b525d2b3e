package dev.sortie.api.access;

import dev.sortie.api.problem.RepeatedWarnings;
import dev.sortie.formats.Value;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Recognizes a caller by an OIDC bearer token or browser session, which Quarkus verifies, and logs each refusal. */
@Singleton
final class Tokens {
    /** Keeps a provider's roles for other programs, such as a plain {@code viewer}, from counting here. */
    private static final String ROLE_PREFIX = "sortie:";

    private final Gate gate;
    private final CurrentIdentityAssociation association;
    private final TokenFaults faults;
    private final RepeatedWarnings log = new RepeatedWarnings(Tokens.class);

    Tokens(Gate gate, CurrentIdentityAssociation association, AccessSettings settings) {
        this.gate = gate;
        this.association = association;
        this.faults = new TokenFaults(settings.oidc());
    }

    Uni<Optional<Identity>> recognize(HttpServerRequest request) {
        boolean bearer = Credentials.bearer(request) != null;
        if (!gate.hasOidc()) {
            if (bearer) {
                log.warn("Refused a bearer token: it is no API key, and sortie.access.oidc.issuer is not set.");
            }
            return Uni.createFrom().item(Optional.empty());
        }
        return association.getDeferredIdentity().map(this::identity).onFailure().recoverWithItem(failure -> {
            logRefusal(bearer ? "a bearer token" : "a browser's session", failure);
            return Optional.empty();
        });
    }

    void logRefusal(String what, Throwable failure) {
        log.warn("Refused " + what + ": " + faults.explain(failure));
    }

    private Optional<Identity> identity(SecurityIdentity verified) {
        if (verified.isAnonymous() || !(verified.getPrincipal() instanceof JsonWebToken token)) {
            return Optional.empty();
        }
        boolean browser = verified.getCredential(IdTokenCredential.class) != null;
        // Signing out puts the ID token in an address, where a browser's history or a proxy's log may keep it.
        if (!browser && "ID".equals(token.<Object>getClaim("typ"))) {
            log.warn("Refused a bearer token: it is an ID token. Send the access token.");
            return Optional.empty();
        }
        String name = Objects.requireNonNullElse(token.getName(), "unnamed");
        List<Grant> grants = grants(verified);
        if (grants.isEmpty()) {
            log.warn(faults.explainNoRole(name, browser));
        }
        long expires = token.getExpirationTime();
        return Optional.of(new Identity(
                "oidc " + token.getSubject(), name, grants, () -> Instant.now().getEpochSecond() < expires));
    }

    private List<Grant> grants(SecurityIdentity verified) {
        List<Grant> grants = new ArrayList<>();
        for (String role : new TreeSet<>(verified.getRoles())) {
            if (role.startsWith(ROLE_PREFIX)) {
                Grant.parse(role.substring(ROLE_PREFIX.length()))
                        .ifPresentOrElse(
                                grants::add,
                                () -> log.warn("Ignored the role " + Value.shorten(role)
                                        + ". Name it sortie:coordinator:OPERATION, sortie:viewer:OPERATION or"
                                        + " sortie:driver:OPERATION:VEHICLE."));
            }
        }
        return List.copyOf(grants);
    }
}
