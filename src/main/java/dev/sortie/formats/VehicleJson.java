package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Costs;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RuleField;
import dev.sortie.model.rules.Rules;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A vehicle, with its costs, breaks and part in hand-overs. */
final class VehicleJson {
    private static final String[] FIELDS = Stream.concat(
                    Stream.of(
                            "id",
                            "profile",
                            "skills",
                            "start",
                            "end",
                            "capacity",
                            "load",
                            "loadsAt",
                            "maxTrips",
                            "shift",
                            "regularSeconds",
                            "costs",
                            "status",
                            "breaks",
                            "transfers",
                            "devices"),
                    Rules.ALL.stream().map(rule -> rule.field().name()))
            .toArray(String[]::new);

    private VehicleJson() {}

    static Vehicle read(Value value) {
        value.object(FIELDS);
        VehicleBuilder vehicle =
                Vehicle.of(value.get("id").id(), value.get("profile").id(), anchor(value.get("start"))).toBuilder()
                        .skills(Amounts.names(value.get("skills")))
                        .end(value.get("end").orNull(VehicleJson::anchor))
                        .capacity(Amounts.sizes(value.get("capacity")))
                        .load(Amounts.goods(value.get("load")))
                        .loadsAt(value.get("loadsAt").orNull(depots -> List.copyOf(Amounts.names(depots))))
                        .maxTrips(value.get("maxTrips").orNull(trips -> (int) trips.whole(0, 1_000_000)))
                        .shift(value.get("shift").or(Window.ALWAYS, PlaceJson::window))
                        .regularSeconds(value.get("regularSeconds").orNull(seconds -> seconds.number(0, 31 * 86_400)))
                        .costs(value.get("costs").or(Costs.DEFAULT, VehicleJson::costs))
                        .status(value.get("status")
                                .or(Vehicle.Status.AVAILABLE, status -> status.choice(Vehicle.Status.class)))
                        .breaks(value.get("breaks").few().list(VehicleJson::rest).stream()
                                .sorted(Comparator.comparing(Break::from))
                                .toList())
                        .transfers(value.get("transfers").orNull(VehicleJson::transfers))
                        .devices(List.copyOf(Amounts.names(value.get("devices"))));
        for (RouteRule rule : Rules.ALL) {
            RuleField field = rule.field();
            vehicle.limit(field.name(), value.get(field.name()).orNull(given -> limit(given, field)));
        }
        return vehicle.build();
    }

    private static double limit(Value value, RuleField field) {
        return field.whole() ? (double) value.whole(0, (long) field.most()) : value.number(0, field.most());
    }

    private static Anchor anchor(Value value) {
        if (!value.node().isTextual() && !value.node().isObject()) {
            throw value.refuse(value.isGiven() ? "is not a place" : "is required", "Give a depot's id or a location.");
        }
        return value.node().isTextual() ? new Anchor.AtDepot(value.id()) : new Anchor.At(PlaceJson.location(value));
    }

    private static Costs costs(Value value) {
        value.object("fixed", "perKm", "perTravelHour", "perHour", "perOvertimeHour", "perLoadKm");
        return new Costs(
                Amounts.money(value.get("fixed")),
                Amounts.money(value.get("perKm")),
                Amounts.money(value.get("perTravelHour")),
                Amounts.money(value.get("perHour")),
                Amounts.money(value.get("perOvertimeHour")),
                value.get("perLoadKm").few().map(Amounts::money));
    }

    private static Break rest(Value value) {
        value.object("from", "to", "seconds");
        PlaceJson.span(value.get("from"), value.get("to"));
        return new Break(
                value.get("from").instant(),
                value.get("to").instant(),
                Amounts.stay(value.get("seconds").required()));
    }

    private static Vehicle.Transfers transfers(Value value) {
        value.object("role", "seats");
        return new Vehicle.Transfers(
                value.get("role").choice(Vehicle.Role.class),
                value.get("seats").or(0, seats -> (int) seats.whole(0, 1000)));
    }

    static JsonNode write(Vehicle vehicle) {
        return new Out()
                .put("id", vehicle.id())
                .put("profile", vehicle.profile())
                .put("status", vehicle.status())
                .texts("skills", vehicle.skills())
                .put("start", write(vehicle.start()))
                .put("end", vehicle.end(), VehicleJson::write)
                .numbers("capacity", vehicle.capacity())
                .numbers("load", vehicle.load())
                .texts("loadsAt", vehicle.loadsAt())
                .put("maxTrips", vehicle.maxTrips())
                .put("shift", PlaceJson.write(vehicle.shift()))
                .merge(limits(vehicle))
                .put("regularSeconds", vehicle.regularSeconds())
                .put("costs", write(vehicle.costs()))
                .list("breaks", vehicle.breaks(), VehicleJson::write)
                .put(
                        "transfers",
                        vehicle.transfers(),
                        part -> new Out()
                                .put("role", part.role())
                                .put("seats", part.seats())
                                .node())
                .texts("devices", vehicle.devices())
                .omitEmpty("skills", "capacity", "load", "shift", "breaks", "devices")
                .node();
    }

    private static JsonNode limits(Vehicle vehicle) {
        Out out = new Out();
        for (RouteRule rule : Rules.ALL) {
            out.put(rule.field().name(), vehicle.limit(rule.field().name()));
        }
        return out.node();
    }

    private static JsonNode write(Anchor anchor) {
        return anchor instanceof Anchor.AtDepot at
                ? TextNode.valueOf(at.depot())
                : PlaceJson.write(((Anchor.At) anchor).location());
    }

    private static JsonNode write(Break rest) {
        return new Out()
                .put("from", rest.from())
                .put("to", rest.to())
                .put("seconds", rest.seconds())
                .node();
    }

    private static JsonNode write(Costs costs) {
        return new Out()
                .put("fixed", costs.fixed())
                .put("perKm", costs.perKm())
                .put("perTravelHour", costs.perTravelHour())
                .put("perHour", costs.perHour())
                .put("perOvertimeHour", costs.perOvertimeHour())
                .numbers("perLoadKm", costs.perLoadKm())
                .omitEmpty("fixed", "perKm", "perTravelHour", "perHour", "perOvertimeHour", "perLoadKm")
                .node();
    }
}
