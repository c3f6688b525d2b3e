package dev.sortie.formats.tables.columns;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Vehicle;
import dev.sortie.model.checks.CapacityUnits;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a table is read against.
 *
 * @param now on the operation's clock; it gives the day of a time that has no date
 * @param goodsUnits the units in which commodities and open shipments have their sizes
 */
public record TableContext(Operation operation, Instant now, List<Vehicle> vehicles, Set<String> goodsUnits) {
    /** An operation that has no vehicles or requests yet. */
    public static TableContext of(Operation operation, Instant now) {
        return new TableContext(operation, now, List.of(), CapacityUnits.ofGoods(operation, List.of()));
    }

    /** A location of the operation, which shows whether it lies on a plane or on the globe. */
    public @Nullable Location anyLocation() {
        return !operation.depots().isEmpty()
                ? operation.depots().get(0).location()
                : vehicles.isEmpty() ? null : operation.locate(vehicles.get(0).start());
    }

    public List<String> depots() {
        return operation.depots().stream().map(Depot::id).toList();
    }

    boolean onGlobe() {
        return anyLocation() instanceof Location.Geo
                || operation.profiles().values().stream().anyMatch(profile -> profile.basis() instanceof Profile.Roads);
    }

    boolean hasMatrix() {
        return operation.profiles().values().stream().anyMatch(profile -> profile.basis() instanceof Profile.Matrix);
    }

    /** The units of the goods, then those that only vehicles use. */
    List<String> units() {
        return Stream.concat(
                        goodsUnits.stream().sorted(),
                        vehicles.stream()
                                .flatMap(vehicle -> vehicle.capacity().keySet().stream())
                                .sorted())
                .distinct()
                .toList();
    }
}
