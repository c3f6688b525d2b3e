package dev.sortie.api.whatif;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Query;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.limits.Limits;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Json;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Plan;
import dev.sortie.model.Scenario;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Planner;
import dev.sortie.stream.Maps;
import dev.sortie.travel.Travel;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Plans a scenario that belongs to no operation here. */
@Path("/v1/solve")
class SolveRoute {
    private final Bodies bodies;
    private final Searches searches;
    private final Limits limits;
    private final Maps maps;

    SolveRoute(Bodies bodies, Searches searches, Limits limits, Maps maps) {
        this.bodies = bodies;
        this.searches = searches;
        this.limits = limits;
        this.maps = maps;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Allowed(Role.COORDINATOR)
    public JsonNode solve(InputStream body, RoutingContext call) {
        HttpServerRequest request = call.request();
        Budget timed = searches.budget("budget", Query.seconds("budget", request.getParam("budget"), 1), 1, call);
        long seed = Query.whole("seed", request.getParam("seed"), Long.MIN_VALUE, Long.MAX_VALUE, 1);
        long iterations = Query.whole("iterations", request.getParam("iterations"), 1, Long.MAX_VALUE, 0);
        JsonNode json = bodies.readJson(body);
        requireSize(json, "requests");
        requireSize(json, "vehicles");
        Scenario scenario = Json.SCENARIO.read(json);
        return Json.PLAN.tree(searches.admit(() -> searches.inTurn(() -> plan(scenario, timed, iterations, seed))));
    }

    private Plan plan(Scenario scenario, Budget timed, long iterations, long seed) {
        long last = System.nanoTime() + TimeUnit.SECONDS.toNanos(limits.budgetSeconds());
        BooleanSupplier overdue = () -> iterations > 0 && System.nanoTime() - last > 0;
        Budget budget = new Budget(
                timed.time(), iterations, 1, seed, () -> timed.stop().getAsBoolean() || overdue.getAsBoolean());
        Travel travel = maps.exactAtlas().travel(scenario.operation(), scenario.travelChanges());
        Plan plan = Planner.solve(scenario, travel, budget, null, progress -> {});
        if (overdue.getAsBoolean()) {
            throw new Refusal(
                    422,
                    new InvalidInput(
                            "iterations",
                            String.valueOf(iterations),
                            "so many take more than the " + limits.budgetSeconds() + " s that one call may",
                            "Ask for fewer, or raise sortie.limits.budget-seconds."));
        }
        return plan;
    }

    private void requireSize(JsonNode scenario, String field) {
        int size = scenario.path(field).size();
        if (size > limits.solveSize()) {
            throw new Refusal(
                    422,
                    new InvalidInput(
                            field,
                            String.valueOf(size),
                            "there are more than " + limits.solveSize(),
                            "Use `sortie solve`, or raise sortie.limits.solve-size."));
        }
    }
}
