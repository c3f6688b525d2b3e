package dev.sortie.api.access;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Finds the key or token that a call carries. */
final class Credentials {
    static final String COOKIE = "sortie_key";

    private Credentials() {}

    static @Nullable String bearer(HttpServerRequest request) {
        return authorization(request, "Bearer ");
    }

    /** The call's API key. One that the caller gave outright comes before the browser's cookie. */
    static @Nullable String key(HttpServerRequest request, boolean tracker) {
        String bearer = bearer(request);
        if (bearer != null) {
            return bearer.startsWith(KeyFile.PREFIX) ? bearer : null;
        }
        if (tracker) {
            String given = request.params().contains("key") ? request.getParam("key") : basicPassword(request);
            if (given != null) {
                // Some apps append "?id=..." to the address they were given, though it has a query already.
                return given.split("\\?", 2)[0];
            }
        }
        Cookie cookie = request.getCookie(COOKIE);
        return cookie == null ? null : cookie.getValue();
    }

    private static @Nullable String basicPassword(HttpServerRequest request) {
        String encoded = authorization(request, "Basic ");
        if (encoded == null) {
            return null;
        }
        try {
            String pair = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8);
            return pair.substring(pair.lastIndexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
    }

    private static @Nullable String authorization(HttpServerRequest request, String scheme) {
        String header = request.getHeader("Authorization");
        boolean matches = header != null && header.regionMatches(true, 0, scheme, 0, scheme.length());
        return matches ? header.substring(scheme.length()).strip() : null;
    }
}
