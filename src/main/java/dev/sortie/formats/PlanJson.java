package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Cost;
import dev.sortie.model.Plan;
import dev.sortie.model.Unassigned;

/** A plan, with what it leaves out and what it costs. */
final class PlanJson {
    private PlanJson() {}

    static Plan read(Value value) {
        value.object("operation", "version", "routes", "outsourced", "unassigned", "cost");
        return new Plan(
                value.get("operation").text(),
                value.get("version").or(0L, Value::whole),
                value.get("routes").required().list(RouteJson::read),
                value.get("outsourced")
                        .list(each -> new Plan.Outsourced(
                                each.object("request", "price").get("request").text(),
                                each.get("price").number())),
                value.get("unassigned").list(PlanJson::unassigned),
                value.get("cost").or(Cost.ZERO, PlanJson::cost));
    }

    static JsonNode write(Plan plan) {
        return new Out()
                .put("operation", plan.operation())
                .put("version", plan.version())
                .list("routes", plan.routes(), RouteJson::write)
                .list(
                        "outsourced",
                        plan.outsourced(),
                        each -> new Out()
                                .put("request", each.request())
                                .put("price", each.price())
                                .node())
                .list("unassigned", plan.unassigned(), PlanJson::write)
                .put("cost", write(plan.cost()))
                .node();
    }

    static Unassigned unassigned(Value value) {
        value.object("request", "reason", "message", "remaining");
        return new Unassigned(
                value.get("request").text(),
                value.get("reason").choice(Unassigned.Reason.class),
                value.get("message").or("", Value::text),
                value.get("remaining").map(Value::whole));
    }

    static JsonNode write(Unassigned unassigned) {
        return new Out()
                .put("request", unassigned.request())
                .put("reason", unassigned.reason())
                .put("message", unassigned.message())
                .numbers("remaining", unassigned.remaining())
                .node();
    }

    static Cost cost(Value value) {
        value.object(
                "total", "fixed", "travel", "labor", "overtime", "load", "lateness", "carrier", "unserved", "makespan");
        return new Cost(
                term(value, "fixed"),
                term(value, "travel"),
                term(value, "labor"),
                term(value, "overtime"),
                term(value, "load"),
                term(value, "lateness"),
                term(value, "carrier"),
                term(value, "unserved"),
                term(value, "makespan"));
    }

    private static double term(Value cost, String name) {
        return cost.get(name).or(0.0, Value::number);
    }

    static JsonNode write(Cost cost) {
        return new Out()
                .put("total", cost.total())
                .put("fixed", cost.fixed())
                .put("travel", cost.travel())
                .put("labor", cost.labor())
                .put("overtime", cost.overtime())
                .put("load", cost.load())
                .put("lateness", cost.lateness())
                .put("carrier", cost.carrier())
                .put("unserved", cost.unserved())
                .put("makespan", cost.makespan())
                .node();
    }
}
