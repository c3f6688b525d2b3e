package dev.sortie.api.trackers;

import dev.sortie.api.problem.Refusal;
import dev.sortie.api.problem.RepeatedWarnings;
import dev.sortie.formats.JsonText;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/**
 * Logs why a tracker's call was refused, since the apps show no more than the status. It also keeps OwnTracks on iOS
 * from losing fixes: that app discards a fix on any 4xx, and keeps it on a 5xx.
 */
@Singleton
class PhoneRefusals {
    /** The refusals that can end without a change on the phone: an unknown device or operation, and the rate limit. */
    private static final Set<Integer> TEMPORARY = Set.of(403, 404, 429);

    /** The path is matched because a call that the access filter refuses has no resource method. */
    private static final Pattern TRACKER_ROUTE =
            Pattern.compile("/v1/operations/.+/trackers/(osmand|owntracks|traccar)/?");

    private final RepeatedWarnings log = new RepeatedWarnings(PhoneRefusals.class);

    @ServerResponseFilter
    public void explain(ContainerRequestContext call, ContainerResponseContext answer) {
        if (answer.getStatus() / 100 != 4 || !(answer.getEntity() instanceof String problem)) {
            return;
        }
        String path = call.getUriInfo().getPath();
        Matcher route = TRACKER_ROUTE.matcher(path);
        if (!route.matches()) {
            return;
        }
        String detail = JsonText.parse(problem).path("detail").asText();
        log.warn("Refused a tracker's call of " + path + ": " + detail);
        // Apple's HTTP library names itself in every app's User-Agent.
        boolean ownTracksOnIos = route.group(1).equals("owntracks")
                && String.valueOf(call.getHeaderString("User-Agent")).contains("CFNetwork/");
        if (ownTracksOnIos && TEMPORARY.contains(answer.getStatus())) {
            try (Response later = new Refusal(503, detail, "Keep the fix, and send it again.").toResponse()) {
                answer.setStatus(later.getStatus());
                answer.setEntity(later.getEntity());
                answer.getHeaders().putSingle("Retry-After", "30");
            }
        }
    }
}
