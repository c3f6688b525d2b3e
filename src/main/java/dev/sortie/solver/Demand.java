package dev.sortie.solver;

import dev.sortie.Internal;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What is left to do of a request. A shipment is on board if a {@link Start} lists it, and then has no pickup left.
 *
 * @param request with only the quantities that remain
 * @param wholeUnits the units first asked for, of which {@code unserved} is charged by the share; 0 if it has no goods
 * @param declinedBy the vehicles that may not be given it
 * @param delivered the units that it has had already, by commodity, which count towards its share of short stock
 */
public record Demand(Request request, long wholeUnits, Set<String> declinedBy, Map<String, Long> delivered) {
    /** A demand to which nothing has been delivered yet. */
    public Demand(Request request, long wholeUnits, Set<String> declinedBy) {
        this(request, wholeUnits, declinedBy, Map.of());
    }

    public static Demand of(Request request) {
        return new Demand(request, request.work() instanceof Work.Need need ? need.units() : 0, Set.of());
    }

    public Demand withRequest(Request other) {
        return new Demand(other, wholeUnits, declinedBy, delivered);
    }

    /** The share of the request, as first made, that is left to do. */
    @Internal
    public double shareLeft() {
        return wholeUnits > 0 && request.work() instanceof Work.Need need ? (double) need.units() / wholeUnits : 1;
    }

    public String id() {
        return request.id();
    }

    /**
     * Whether this vehicle may serve it: it has the skills, no pin names another vehicle, and its driver has not
     * declined.
     */
    public boolean allows(Vehicle vehicle) {
        String pin = request.pinnedTo();
        return (pin == null || pin.equals(vehicle.id()))
                && !declinedBy.contains(vehicle.id())
                && vehicle.skills().containsAll(request.skills());
    }

    /** A key that is equal for demands that allow the same vehicles. */
    @Internal
    public List<Object> terms() {
        return List.of(request.skills(), Optional.ofNullable(request.pinnedTo()), declinedBy);
    }
}
