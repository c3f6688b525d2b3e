package dev.sortie.api.whatif;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.EventBodies;
import dev.sortie.api.Views;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.api.limits.Bodies;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.solver.Budget;
import dev.sortie.stream.OperationView;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Questions put to a copy of the live state. They keep nothing, so any instance answers them. */
@Path("/v1/operations/{op}")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
class WhatIfRoutes {
    private static final String BUDGET = "budgetSeconds";
    private static final int MAX_SIZES = 25;
    private static final int MAX_FLEET = 2000;

    private final Views views;
    private final Bodies bodies;
    private final Searches searches;

    WhatIfRoutes(Views views, Bodies bodies, Searches searches) {
        this.views = views;
        this.bodies = bodies;
        this.searches = searches;
    }

    /** The present plan gets the same search as the changed one, so that the difference is the changes' alone. */
    @POST
    @Path("/what-if")
    @Allowed(Role.COORDINATOR)
    public JsonNode compare(@PathParam("op") String op, InputStream body, RoutingContext call) {
        OperationView view = views.of(op);
        Value question = Value.of(bodies.readJson(body)).object("changes", BUDGET);
        List<Event> changes = changes(question, op);
        Budget budget = searches.budget(BUDGET, question.get(BUDGET).number(0, Double.MAX_VALUE, 1), 2, call);
        return searches.admit(() -> {
            Out answer = new Out().put("at", view.now());
            OperationCopy current = new OperationCopy(view.copy(), Instant.now());
            OperationCopy changed = searches.inTurn(() -> current.with(changes).improved(budget));
            searches.inTurn(() -> current.improved(budget));
            return answer.put("current", current.toJson())
                    .put("changed", changed.toJson())
                    .node();
        });
    }

    @POST
    @Path("/what-if/fleet-sizes")
    @Allowed(Role.COORDINATOR)
    public JsonNode sweep(@PathParam("op") String op, InputStream body, RoutingContext call) {
        OperationView view = views.of(op);
        Value question = Value.of(bodies.readJson(body)).object("sizes", "like", "changes", BUDGET);
        List<Event> changes = changes(question, op);
        List<Integer> asked = sizes(question.get("sizes"));
        double seconds = question.get(BUDGET).number(0, Double.MAX_VALUE, 0.5);
        return searches.admit(() -> {
            Out answer = new Out().put("at", view.now());
            OperationCopy base = new OperationCopy(view.copy(), Instant.now()).with(changes);
            FleetSizes fleet =
                    new FleetSizes(base.vehicles(), question.get("like").orNull(Value::id));
            List<Integer> sizes = asked.isEmpty() ? fleet.defaults() : asked;
            Budget budget = searches.budget(BUDGET, seconds, sizes.size(), call);
            List<Summary> points = new ArrayList<>();
            for (int size : sizes) {
                if (budget.stop().getAsBoolean()) {
                    break;
                }
                List<Event> resize = fleet.toReach(size).stream()
                        .map(change -> new Event(op, null, null, null, change))
                        .toList();
                points.add(
                        searches.inTurn(() -> base.with(resize).improved(budget).summary()));
            }
            return answer.put("like", fleet.like())
                    .list("points", points, Summary::toJson)
                    .node();
        });
    }

    private List<Event> changes(Value question, String op) {
        Value changes = question.get("changes");
        bodies.requireBatch(changes.node().size());
        return changes.or(
                List.of(),
                given -> given.list(item -> {
                    Event event = EventBodies.read(item, op);
                    if (event.change() instanceof Change.Close) {
                        throw item.get("type").refuse("leaves no plan to compare", "Leave this change out.");
                    }
                    return event;
                }));
    }

    private static List<Integer> sizes(Value sizes) {
        if (sizes.node().size() > MAX_SIZES) {
            throw new Refusal(
                    422, new InvalidInput("sizes", null, "has more than " + MAX_SIZES + " entries", "Ask for fewer."));
        }
        List<Integer> given = sizes.or(List.of(), list -> list.list(size -> (int) size.whole(0, MAX_FLEET)));
        return List.copyOf(new TreeSet<>(given));
    }
}
