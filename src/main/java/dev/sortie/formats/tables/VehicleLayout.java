package dev.sortie.formats.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.model.Depot;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Vehicle;
import dev.sortie.model.checks.Checks;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RuleField;
import dev.sortie.model.rules.Rules;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table of vehicles. Where the operation has one profile or one depot, that column may be left out. */
final class VehicleLayout implements Layout<Vehicle> {
    private final Operation operation;
    private final Checks checks;
    private final List<String> depots;
    private final Titles titles = new Titles();

    VehicleLayout(Operation operation) {
        this.operation = operation;
        this.checks = Checks.of(operation);
        this.depots = operation.depots().stream().map(Depot::id).toList();
        titles.add("id, vehicle id, vehicle", Field.of(CellKind.TEXT, "id"))
                .add("profile", Field.of(CellKind.TEXT, "profile"))
                .add("start, start depot, depot", Field.of(CellKind.TEXT, "start"))
                .add("end, end depot", Field.of(CellKind.TEXT, "end"))
                .add("skills, skill", Field.of(CellKind.NAMES, "skills"))
                .add("loads at", Field.of(CellKind.NAMES, "loadsAt"))
                .add("devices, device, device id", Field.of(CellKind.NAMES, "devices"))
                .add("max trips", Field.of(CellKind.COUNT, "maxTrips"))
                .add("shift from, shift start", Field.of(CellKind.TIME, "shift", "from"))
                .add("shift to, shift end", Field.of(CellKind.END_TIME, "shift", "to"))
                .addSpan("regular", "regularSeconds")
                .add("fixed cost, cost fixed, costs fixed", Field.of(CellKind.NUMBER, "costs", "fixed"))
                .add("break from", Field.of(CellKind.TIME, "breaks", 0, "from"))
                .add("break to", Field.of(CellKind.END_TIME, "breaks", 0, "to"))
                .add(
                        "break minutes",
                        Field.of(CellKind.SPAN, "breaks", 0, "seconds").times(60))
                .add("transfer role", Field.of(CellKind.TEXT, "transfers", "role"))
                .add("seats", Field.of(CellKind.COUNT, "transfers", "seats"))
                .add("status", Field.of(CellKind.TEXT, "status"));
        Map.of(
                        "per km",
                        "perKm",
                        "per travel hour",
                        "perTravelHour",
                        "per hour",
                        "perHour",
                        "per overtime hour",
                        "perOvertimeHour")
                .forEach((rate, name) -> titles.add(
                        "cost " + rate + ", costs " + rate + ", " + rate, Field.of(CellKind.NUMBER, "costs", name)));
        for (RouteRule rule : Rules.ALL) {
            RuleField limit = rule.field();
            Field field = Field.of(limit.whole() ? CellKind.COUNT : CellKind.NUMBER, limit.name());
            limit.columns().forEach((title, factor) -> titles.addOne(title, field.times(factor)));
        }
        titles.addUnder("start", "start", Titles.ofLocation(operation));
        titles.addUnder("", "start", Titles.ofLocation(operation));
        titles.addUnder("end", "end", Titles.ofLocation(operation));
        operation.commodities().forEach((name, commodity) -> {
            titles.addOne("load " + name, Field.of(CellKind.COUNT, "load", name));
            commodity
                    .size()
                    .keySet()
                    .forEach(unit -> titles.addOne("capacity " + unit, Field.of(CellKind.NUMBER, "capacity", unit)));
        });
    }

    @Override
    public String things() {
        return "vehicles";
    }

    @Override
    public String example() {
        return "id, profile, start, capacity <unit>, shift from, shift to";
    }

    @Override
    public Titles titles() {
        return titles;
    }

    @Override
    public @Nullable Field field(String title) {
        String unit = Layout.after("capacity", title);
        if (unit != null) {
            return Field.of(CellKind.NUMBER, "capacity", Layout.unit(unit, operation));
        }
        String commodity = Layout.after("load", title);
        if (commodity != null) {
            return Field.of(CellKind.COUNT, "load", Layout.commodity(commodity, operation));
        }
        String carried = Layout.after("cost per load km", title);
        if (carried != null) {
            return Field.of(CellKind.NUMBER, "costs", "perLoadKm", Layout.unit(carried, operation));
        }
        if (Titles.key(title).equals("capacity")) {
            throw new InvalidInput(
                    "", null, "has no unit", "Call it \"capacity kg\", \"capacity pallets\" or the like.");
        }
        return titles.find(title);
    }

    /** An id and coordinates alone would be a table of requests just as well. */
    @Override
    public boolean suffices(Collection<Field> fields) {
        return fields.stream()
                .anyMatch(field -> !List.of("id", "skills", "status").contains(field.name())
                        && !field.name().startsWith("start."));
    }

    @Override
    public Vehicle read(ObjectNode row) {
        if (!row.has("profile") && operation.profiles().size() == 1) {
            row.put("profile", operation.profiles().keySet().iterator().next());
        }
        if (!row.has("start") && depots.size() == 1) {
            row.put("start", depots.get(0));
        }
        Layout.respell(row, "profile", operation.profiles().keySet());
        Layout.respell(row, "start", depots);
        Layout.respell(row, "end", depots);
        Layout.respell(row, "status", List.of("available", "outOfService"));
        if (row.get("transfers") instanceof ObjectNode transfers) {
            Layout.respell(transfers, "role", List.of("courier", "van"));
            if (!transfers.has("role")) {
                row.remove("transfers"); // Any vehicle has seats; they count only in a van that takes hand-overs.
            }
        }
        if (row.get("loadsAt") instanceof ArrayNode names) {
            for (int i = 0; i < names.size(); i++) {
                names.set(i, Layout.spelled(names.get(i).asText(), depots));
            }
        }
        Vehicle vehicle = Json.VEHICLE.read(row);
        checks.vehicle(vehicle);
        return vehicle;
    }

    @Override
    public String id(Vehicle vehicle) {
        return vehicle.id();
    }
}
