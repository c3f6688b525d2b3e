package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.tables.columns.MappedTable;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.columns.VehicleLayout;
import dev.sortie.model.Anchor;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Vehicle;
import dev.sortie.model.checks.CapacityUnits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans an import of vehicles. Where the operation has one profile or one depot, a table may leave that column out. */
public final class VehicleImporter extends Importer<Vehicle> {
    private final Map<String, Vehicle> fleet = new HashMap<>();
    private final Map<String, String> ownerOfDevice = new HashMap<>();

    public VehicleImporter(TableContext context, LiveData live, KnownIds known) {
        super(new VehicleLayout(context), Json.VEHICLE, live, known);
        for (Vehicle vehicle : context.vehicles()) {
            fleet.put(vehicle.id(), vehicle);
            ownerOfDevice.put(vehicle.id(), vehicle.id());
            vehicle.devices().forEach(device -> ownerOfDevice.put(device, vehicle.id()));
        }
    }

    @Override
    @Nullable
    Existing<Vehicle> existing(String id) {
        Vehicle vehicle = fleet.get(id);
        return vehicle == null ? null : new Existing<>(id, vehicle, null, List.of());
    }

    @Override
    String repeatId(String id, Existing<Vehicle> existing) {
        throw new InvalidInput("known", "repeat", "does not apply to vehicles", "Give amend, skip or refuse.");
    }

    @Override
    ObjectNode complete(Draft draft, Patch patch, ObjectNode base, @Nullable Existing<Vehicle> existing) {
        ObjectNode json = patch.applyTo(base);
        if (!draft.isRow()) {
            return json;
        }
        Set<String> profiles = context.operation().profiles().keySet();
        if (!json.has("profile") && profiles.size() == 1) {
            json.put("profile", profiles.iterator().next());
        }
        if (!json.has("start") && context.depots().size() == 1) {
            json.put("start", context.depots().get(0));
        } else if (!json.has("start")) {
            draft.refuseUnplaced(
                    "start",
                    List.of("start"),
                    null,
                    "has no place to start from",
                    "Give a depot or coordinates, for this row or for every row.",
                    List.of());
        }
        if (!json.path("transfers").has("role")) {
            json.remove("transfers"); // Any vehicle has seats; they count only in a van that takes hand-overs.
        }
        return json;
    }

    /** The dispatcher takes the rows in order, so a tracker is free once an earlier row has given it up. */
    @Override
    void check(Vehicle vehicle) {
        checks.vehicle(vehicle);
        for (String device : vehicle.devices()) {
            String owner = ownerOfDevice.getOrDefault(device, vehicle.id());
            if (!owner.equals(vehicle.id())) {
                throw new InvalidInput(
                        "devices", device, "already stands for vehicle " + owner, "Take it from that vehicle first.");
            }
        }
    }

    @Override
    void review(Draft draft, Vehicle vehicle, @Nullable MappedTable table) {
        Vehicle before = fleet.get(vehicle.id());
        if (before != null) {
            before.devices().forEach(ownerOfDevice::remove);
        }
        Stream.concat(Stream.of(vehicle.id()), vehicle.devices().stream())
                .forEach(device -> ownerOfDevice.put(device, vehicle.id()));

        if (table == null || table.columns().stream().noneMatch(column -> column.question() != null)) {
            Optional.ofNullable(CapacityUnits.warning(vehicle, context.goodsUnits()))
                    .ifPresent(draft.warnings::add);
        }
        Stream.of(vehicle.start(), vehicle.end())
                .filter(Anchor.At.class::isInstance)
                .map(Anchor.At.class::cast)
                .forEach(at -> reviewPlace(draft, at.location()));
        if (vehicle.shift().to() != null && vehicle.shift().to().isBefore(context.now())) {
            draft.warnings.add("Its shift has ended, so it gets no work. Check the date.");
        }
        if (before != null
                && before.status() == Vehicle.Status.OUT_OF_SERVICE
                && vehicle.status() == Vehicle.Status.AVAILABLE) {
            draft.warnings.add("It is out of service now, and this puts it back in service.");
        }
    }
}
