package dev.sortie.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.OidcConfigurationMetadata;
import io.quarkus.security.identity.SecurityIdentity;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Ends a browser's session at the provider, by OpenID Connect RP-Initiated Logout. The provider sends the browser back
 * to the sign-in route, since that is the one address that every provider already has on record, with the page to
 * return to in {@code state}.
 */
final class ProviderSignOut {
    private static final String STATE_PREFIX = "signed-out.";

    private ProviderSignOut() {}

    /**
     * Returns the address that the browser must visit, or null if it has no session or the provider offers no sign-out.
     *
     * @param called the address of the present call, as the browser wrote it
     * @param page the path on this host to come back to
     */
    static @Nullable String address(SecurityIdentity session, String clientId, URI called, String page) {
        IdTokenCredential idToken = session.getCredential(IdTokenCredential.class);
        OidcConfigurationMetadata provider = session.getAttribute("configuration-metadata");
        String endpoint = provider == null ? null : provider.getEndSessionUri();
        if (idToken == null || endpoint == null) {
            return null;
        }
        return endpoint + (endpoint.contains("?") ? "&" : "?")
                + "id_token_hint=" + idToken.getToken()
                + "&client_id=" + URLEncoder.encode(clientId, UTF_8)
                + "&post_logout_redirect_uri="
                + URLEncoder.encode(called.resolve(Provider.SIGN_IN_PATH).toString(), UTF_8)
                + "&state=" + STATE_PREFIX
                + Base64.getUrlEncoder().withoutPadding().encodeToString(page.getBytes(UTF_8));
    }

    /** Returns the page that a browser left to sign out, or null if {@code state} does not come from a sign-out. */
    static @Nullable String pageIn(@Nullable String state) {
        if (state == null || !state.startsWith(STATE_PREFIX)) {
            return null;
        }
        try {
            return new String(Base64.getUrlDecoder().decode(state.substring(STATE_PREFIX.length())), UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return "/";
        }
    }
}
