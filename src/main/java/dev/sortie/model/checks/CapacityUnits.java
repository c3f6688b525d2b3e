package dev.sortie.model.checks;

import dev.sortie.Internal;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Warns where capacities and sizes have no unit in common. A unit that a vehicle does not list is unlimited. */
@Internal
public final class CapacityUnits {
    /** So many open requests are enough to show in which units shipments are measured. */
    public static final int SAMPLED_REQUESTS = 200;

    private CapacityUnits() {}

    /** The units in which the operation's commodities and these requests' shipments have a size. */
    public static Set<String> ofGoods(Operation operation, Collection<Request> requests) {
        Set<String> units = new TreeSet<>();
        operation
                .commodities()
                .values()
                .forEach(commodity -> units.addAll(commodity.size().keySet()));
        for (Request request : requests) {
            if (request.work() instanceof Work.Shipment shipment) {
                units.addAll(shipment.size().keySet());
            }
        }
        return units;
    }

    /** A sentence if the vehicle limits none of the units that the goods use. */
    public static @Nullable String warning(Vehicle vehicle, Set<String> goodsUnits) {
        if (goodsUnits.isEmpty() || !Collections.disjoint(vehicle.capacity().keySet(), goodsUnits)) {
            return null;
        }
        String has = vehicle.capacity().isEmpty()
                ? "has no capacity"
                : "has its capacity in " + listed(vehicle.capacity().keySet(), "and");
        return "Vehicle " + vehicle.id() + " " + has + ", and the goods are measured in " + listed(goodsUnits, "and")
                + ", so nothing limits its load. Give it a capacity in " + listed(goodsUnits, "or") + ".";
    }

    /** A sentence if the fleet has capacities, but none in a unit of this shipment's size. */
    public static @Nullable String warning(Request request, Collection<Vehicle> fleet) {
        if (!(request.work() instanceof Work.Shipment shipment)
                || shipment.size().isEmpty()) {
            return null;
        }
        Set<String> limited = new TreeSet<>();
        for (Vehicle vehicle : fleet) {
            if (!Collections.disjoint(
                    vehicle.capacity().keySet(), shipment.size().keySet())) {
                return null;
            }
            limited.addAll(vehicle.capacity().keySet());
        }
        return limited.isEmpty()
                ? null
                : "Its size is in " + listed(shipment.size().keySet(), "and")
                        + ", which no vehicle limits, so it fits any vehicle. Give its size in " + listed(limited, "or")
                        + ".";
    }

    private static String listed(Set<String> units, String conjunction) {
        return String.join(" " + conjunction + " ", new TreeSet<>(units));
    }
}
