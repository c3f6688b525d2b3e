package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.formats.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;

/** The plan, single routes and the history, in each of their formats. */
@Path("/v1/operations/{op}")
class PlanRoutes {
    private final Views views;

    PlanRoutes(Views views) {
        this.views = views;
    }

    @GET
    @Path("/plan")
    @Allowed(Role.VIEWER)
    public JsonNode plan(@PathParam("op") String op) {
        return Json.PLAN.tree(views.of(op).plan());
    }
}
