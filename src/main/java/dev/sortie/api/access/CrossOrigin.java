package dev.sortie.api.access;

import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from a call's headers whether a foreign web page made it. Programs send none of these headers. */
final class CrossOrigin {
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("([a-z0-9.-]+\\.)?localhost\\.?|127(\\.[0-9]{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");

    private CrossOrigin() {}

    /**
     * Whether a browser sent the call for a page of another origin. Another port of the same host is foreign too.
     *
     * @param authority the host and port that were called
     */
    static boolean foreign(Function<String, @Nullable String> headers, String authority) {
        String site = headers.apply("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = headers.apply("Origin");
        String page = origin != null ? origin : headers.apply("Referer");
        if (page == null) {
            return false;
        }
        String[] parts = page.split("/", 4);
        return parts.length < 3 || !parts[2].equalsIgnoreCase(authority);
    }

    /** Whether a host name can only mean this machine. Any other may be a foreign page's own, rebound by its DNS. */
    static boolean loopbackName(String host) {
        return LOOPBACK_NAME.matcher(host.toLowerCase(Locale.ROOT)).matches();
    }
}
