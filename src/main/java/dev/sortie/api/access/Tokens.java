package dev.sortie.api.access;

import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Recognizes a caller by an OIDC bearer token or browser session, which Quarkus verifies. */
@Singleton
final class Tokens {
    /** Keeps a provider's roles for other programs, such as a plain {@code viewer}, from counting here. */
    private static final String ROLE_PREFIX = "sortie:";

    private final Gate gate;
    private final CurrentIdentityAssociation association;

    Tokens(Gate gate, CurrentIdentityAssociation association) {
        this.gate = gate;
        this.association = association;
    }

    Uni<Optional<Identity>> recognize() {
        if (!gate.hasOidc()) {
            return Uni.createFrom().item(Optional.empty());
        }
        return association
                .getDeferredIdentity()
                .map(Tokens::identity)
                .onFailure()
                .recoverWithItem(Optional.empty());
    }

    private static Optional<Identity> identity(SecurityIdentity verified) {
        if (verified.isAnonymous() || !(verified.getPrincipal() instanceof JsonWebToken token)) {
            return Optional.empty();
        }
        List<Grant> grants = verified.getRoles().stream()
                .filter(role -> role.startsWith(ROLE_PREFIX))
                .sorted()
                .flatMap(role -> Grant.parse(role.substring(ROLE_PREFIX.length())).stream())
                .toList();
        long expires = token.getExpirationTime();
        String name = Objects.requireNonNullElse(token.getName(), "unnamed");
        return Optional.of(new Identity(
                "oidc " + token.getSubject(), name, grants, () -> Instant.now().getEpochSecond() < expires));
    }
}
