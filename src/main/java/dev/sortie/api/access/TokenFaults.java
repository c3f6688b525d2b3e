package dev.sortie.api.access;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.sortie.formats.Value;
import io.quarkus.oidc.OIDCException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.lang.UnresolvableKeyException;

/**
 * Explains to an operator why a token was refused, and what to change. The libraries' own messages are never passed
 * on, because some quote the token. Claims are quoted only from a token whose signature has been verified.
 */
final class TokenFaults {
    private final AccessSettings.Oidc oidc;

    TokenFaults(AccessSettings.Oidc oidc) {
        this.oidc = oidc;
    }

    String explain(Throwable failure) {
        List<Throwable> causes = causes(failure);
        if (isProviderAway(failure)) {
            return "the provider at " + oidc.issuer().orElse("") + " cannot be reached, or is no OIDC provider. Check"
                    + " sortie.access.oidc.issuer, and that this machine trusts its certificate.";
        }
        if (causes.stream().anyMatch(UnresolvableKeyException.class::isInstance)) {
            return "the provider has no key for its signature. It may come from another realm or provider.";
        }
        for (Throwable cause : causes) {
            if (cause instanceof InvalidJwtException invalid) {
                return explainClaims(invalid);
            }
        }
        if (causes.stream().anyMatch(OIDCException.class::isInstance)) {
            return "the provider did not accept it, or it is a refresh token. For browsers, check"
                    + " sortie.access.oidc.client-id and client-secret.";
        }
        return "it cannot be read as a signed JWT or as a session of this service ("
                + causes.get(causes.size() - 1).getClass().getSimpleName() + ").";
    }

    static boolean isProviderAway(Throwable failure) {
        return causes(failure).stream()
                .anyMatch(cause -> (cause instanceof IOException && !(cause instanceof JsonProcessingException))
                        || (cause instanceof OIDCException
                                && String.valueOf(cause.getMessage()).contains("not available")));
    }

    /** Explains a verified token that grants nothing. */
    String explainNoRole(String name, boolean browser) {
        return "The " + (browser ? "ID" : "access") + " token of " + Value.shorten(name)
                + " has no role such as sortie:viewer:* in the claims " + String.join(", ", oidc.rolesClaim())
                + ". Give the user one, or set sortie.access.oidc.roles-claim."
                + (browser ? " Keycloak puts roles in the ID token only if a mapper has \"Add to ID token\" on." : "");
    }

    private String explainClaims(InvalidJwtException invalid) {
        if (invalid.hasErrorCode(ErrorCodes.SIGNATURE_INVALID) || invalid.hasErrorCode(ErrorCodes.SIGNATURE_MISSING)) {
            return "its signature is not the provider's.";
        }
        if (invalid.hasErrorCode(ErrorCodes.ISSUER_INVALID) || invalid.hasErrorCode(ErrorCodes.ISSUER_MISSING)) {
            return "its iss is " + claim(invalid, "iss") + ", and the issuer is "
                    + oidc.issuer().orElse("") + ". Get tokens from that same address.";
        }
        if (invalid.hasErrorCode(ErrorCodes.AUDIENCE_INVALID) || invalid.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
            return "its aud is " + claim(invalid, "aud") + ", and must hold "
                    + oidc.audience().orElse(oidc.clientId())
                    + ". Have the provider add it (in Keycloak, with an Audience mapper), or set"
                    + " sortie.access.oidc.audience.";
        }
        if (invalid.hasExpired()) {
            return "it has expired. If it is new, compare the clocks of this machine and the provider.";
        }
        if (invalid.hasErrorCode(ErrorCodes.NOT_YET_VALID)
                || invalid.hasErrorCode(ErrorCodes.ISSUED_AT_INVALID_FUTURE)) {
            return "it is not valid yet. Compare the clocks of this machine and the provider.";
        }
        if (invalid.hasErrorCode(ErrorCodes.EXPIRATION_MISSING) || invalid.hasErrorCode(ErrorCodes.ISSUED_AT_MISSING)) {
            return "it lacks the claim exp or iat.";
        }
        return "it is not a well-formed JWT that the provider has signed with a public key.";
    }

    private static String claim(InvalidJwtException invalid, String name) {
        Object value = invalid.getJwtContext().getJwtClaims().getClaimValue(name);
        return value == null ? "missing" : Value.shorten(value.toString());
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
    }
}
