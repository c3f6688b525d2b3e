package dev.sortie.api.console;

import dev.sortie.model.InvalidInput;
import io.quarkus.vertx.http.runtime.filters.Filters;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells browsers to run only Sortie's own scripts, and never to show its pages inside another's. */
@Singleton
class BrowserHeaders {
    private static final int PRIORITY = 1100;
    private static final Pattern ORIGIN = Pattern.compile("(https?://)(\\{s}\\.)?([A-Za-z0-9.:\\[\\]-]+)/.*");

    private final String policy;

    BrowserHeaders(ConsoleSettings settings) {
        policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none';"
                + " frame-ancestors 'none'; img-src 'self' data: blob:"
                + settings.tileUrl().map(BrowserHeaders::source).orElse("");
    }

    void install(@Observes Filters filters) {
        filters.register(
                call -> {
                    call.response()
                            .putHeader("Content-Security-Policy", policy)
                            .putHeader("X-Content-Type-Options", "nosniff");
                    if (String.valueOf(call.request().path()).startsWith("/v1/")) {
                        call.response().putHeader("Cache-Control", "no-store");
                    }
                    call.next();
                },
                PRIORITY);
    }

    private static String source(String tileUrl) {
        if (tileUrl.startsWith("/")) {
            return "";
        }
        Matcher origin = ORIGIN.matcher(tileUrl);
        if (!origin.matches()) {
            throw new InvalidInput(
                    "sortie.console.tile-url",
                    tileUrl,
                    "is not an address of tiles",
                    "Give one like https://tiles.example.org/{z}/{x}/{y}.png.");
        }
        return " " + origin.group(1) + (origin.group(2) == null ? "" : "*.") + origin.group(3);
    }
}
