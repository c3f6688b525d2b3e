package dev.sortie.api.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Gate;
import dev.sortie.api.access.Open;
import dev.sortie.formats.Out;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

/** What a console asks before it shows an operation. */
@Path("/v1")
class ConsoleRoutes {
    private final ConsoleSettings settings;
    private final Gate gate;

    ConsoleRoutes(ConsoleSettings settings, Gate gate) {
        this.settings = settings;
        this.gate = gate;
    }

    @GET
    @Path("/settings")
    @Open
    public JsonNode settings() {
        Out answer = new Out().put("authentication", gate.required()).texts("signIn", gate.signInMethods());
        settings.tileUrl().ifPresent(url -> answer.put("tiles",
                new Out().put("url", url).put("attribution", settings.tileAttribution().orElse("")).node()));
        return answer.node();
    }
}
