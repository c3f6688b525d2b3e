package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;

/** Where requests and vehicles stand, and the history. Each sets its own fields beside those of the thing itself. */
final class StateJson {
    private StateJson() {}

    static RequestState request(Value value) {
        return new RequestState(
                RequestJson.read(value.without(
                        "status",
                        "vehicle",
                        "eta",
                        "lateSeconds",
                        "delivered",
                        "collected",
                        "unassigned",
                        "handedOff",
                        "declinedBy",
                        "warnings",
                        "updatedAt",
                        "updatedBy")),
                value.get("status").choice(RequestState.Status.class),
                value.get("vehicle").orNull(Value::text),
                value.get("eta").orNull(Value::anyInstant),
                value.get("lateSeconds").or(0.0, Value::number),
                value.get("delivered").map(Value::whole),
                value.get("collected").map(Value::whole),
                value.get("unassigned").orNull(PlanJson::unassigned),
                value.get("handedOff").flag(false),
                value.get("declinedBy").list(Value::text),
                value.get("warnings").list(Value::text),
                value.get("updatedAt").anyInstant(),
                value.get("updatedBy").orNull(Value::text));
    }

    static JsonNode write(RequestState state) {
        return new Out()
                .put("id", state.request().id())
                .put("status", state.status())
                .put("vehicle", state.vehicle())
                .put("eta", state.eta())
                .put("lateSeconds", state.lateSeconds())
                .merge(RequestJson.write(state.request()))
                .numbers("delivered", state.delivered())
                .numbers("collected", state.collected())
                .put("unassigned", state.unassigned(), PlanJson::write)
                .put("handedOff", state.handedOff())
                .texts("declinedBy", state.declinedBy())
                .texts("warnings", state.warnings())
                .put("updatedAt", state.updatedAt())
                .put("updatedBy", state.updatedBy())
                .omitEmpty("delivered", "collected", "handedOff", "declinedBy", "warnings")
                .node();
    }

    static VehicleState vehicle(Value value) {
        Vehicle vehicle = VehicleJson.read(value.without(
                "initialLoad",
                "load",
                "position",
                "location",
                "shipments",
                "arrived",
                "stale",
                "route",
                "updatedBy",
                "stuck",
                "warnings"));
        return new VehicleState(
                vehicle.toBuilder()
                        .load(Amounts.goods(value.get("initialLoad")))
                        .build(),
                value.get("position").orNull(FieldJson::position),
                PlaceJson.location(value.get("location")),
                value.get("load").map(Value::whole),
                value.get("shipments").list(Value::text),
                value.get("arrived").flag(false),
                value.get("stale").flag(false),
                RouteJson.read(value.get("route")),
                value.get("updatedBy").orNull(Value::text),
                value.get("stuck")
                        .orNull(stuck -> new VehicleState.Stuck(
                                stuck.object("cause", "message").get("cause").choice(VehicleState.Stuck.Cause.class),
                                stuck.get("message").text())));
    }

    static JsonNode write(VehicleState state) {
        return new Out()
                .merge(VehicleJson.write(state.vehicle()))
                .numbers("initialLoad", state.vehicle().load())
                .numbers("load", state.load())
                .put("position", state.position(), FieldJson::write)
                .put("location", PlaceJson.write(state.location()))
                .texts("shipments", state.shipments())
                .put("arrived", state.arrived())
                .put("stale", state.stale())
                .put(
                        "stuck",
                        state.stuck(),
                        stuck -> new Out()
                                .put("cause", stuck.cause())
                                .put("message", stuck.message())
                                .node())
                .put("route", RouteJson.write(state.route()))
                .put("updatedBy", state.updatedBy())
                .omitEmpty("initialLoad")
                .node();
    }

    static FinishedStop finished(Value value) {
        Stop stop = RouteJson.stop(value.without("vehicle", "status", "source", "actor"));
        return new FinishedStop(
                value.get("vehicle").text(),
                stop,
                value.get("status").choice(Report.Status.class),
                value.get("source").text(),
                value.get("actor").orNull(Value::text));
    }

    static JsonNode write(FinishedStop finished) {
        return new Out()
                .put("vehicle", finished.vehicle())
                .put("status", finished.status())
                .merge(RouteJson.write(finished.stop()))
                .put("source", finished.source())
                .put("actor", finished.actor())
                .node();
    }
}
