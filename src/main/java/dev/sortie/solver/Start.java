package dev.sortie.solver;

import dev.sortie.Internal;
import dev.sortie.model.Break;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Vehicle;
import dev.sortie.model.rules.VehicleRules;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A vehicle as it will be once its critical stop, if it has one, is done.
 *
 * @param readyAt the earliest that it can leave; never before the problem's {@code now} or its shift
 * @param parked whether it has paid the parking time at {@code location}
 * @param shipments the size of each shipment on board, by request; their drop-offs are commitments
 * @param trips the {@code load} stops made this shift
 * @param meters the distance driven this shift
 * @param used whether it has worked this shift. If so it pays its fixed cost and wages and goes to its {@code end} even
 *     with no further stops; if not, a route with no stops costs nothing
 * @param paidFrom when its paid time began
 * @param breaks those still owed, in order. One whose window has closed by {@code readyAt} is taken before any other
 *     stop
 * @param reluctance steers the search: a cost for each stop given to it that was not published on its route
 * @param counts what each route rule has counted this shift, by the rule's field name; an unlisted one is 0
 */
public record Start(
        Vehicle vehicle,
        Location location,
        Instant readyAt,
        boolean parked,
        Map<String, Long> load,
        Map<String, Map<String, Double>> shipments,
        int trips,
        double meters,
        boolean used,
        Instant paidFrom,
        List<Break> breaks,
        double reluctance,
        Map<String, Double> counts) {
    /** A start at which no route rule has counted anything yet. */
    public Start(
            Vehicle vehicle,
            Location location,
            Instant readyAt,
            boolean parked,
            Map<String, Long> load,
            Map<String, Map<String, Double>> shipments,
            int trips,
            double meters,
            boolean used,
            Instant paidFrom,
            List<Break> breaks,
            double reluctance) {
        this(
                vehicle,
                location,
                readyAt,
                parked,
                load,
                shipments,
                trips,
                meters,
                used,
                paidFrom,
                breaks,
                reluctance,
                Map.of());
    }

    /** A vehicle that has not moved yet. */
    public static Start fresh(Vehicle vehicle, Operation operation, Instant now) {
        Instant from = vehicle.shift().from();
        Instant onDuty = from == null ? now : from;
        Instant ready = onDuty.isAfter(now) ? onDuty : now;
        List<Break> owed = new ArrayList<>(vehicle.breaks());
        owed.removeIf(rest -> rest.to().isBefore(ready));
        return new Start(
                vehicle,
                operation.locate(vehicle.start()),
                ready,
                false,
                vehicle.load(),
                Map.of(),
                0,
                0,
                false,
                onDuty,
                owed,
                0);
    }

    public String id() {
        return vehicle.id();
    }

    /** Whether the vehicle has this role in hand-overs. */
    public boolean is(Vehicle.Role role) {
        Vehicle.Transfers transfers = vehicle.transfers();
        return transfers != null && transfers.role() == role;
    }

    /**
     * Whether the two differ only in their vehicles' ids and devices, so that either could make the other's route at
     * the same cost.
     */
    public boolean isLike(Start other) {
        return withVehicle(vehicle.toBuilder()
                        .id(other.id())
                        .devices(other.vehicle.devices())
                        .build())
                .equals(other);
    }

    /** The route rules that the vehicle sets, with what its shift has left of their limits. */
    @Internal
    public VehicleRules rules() {
        return VehicleRules.of(vehicle, counts, meters);
    }

    public Start withVehicle(Vehicle other) {
        return new Start(
                other,
                location,
                readyAt,
                parked,
                load,
                shipments,
                trips,
                meters,
                used,
                paidFrom,
                breaks,
                reluctance,
                counts);
    }

    public Start withCounts(Map<String, Double> others) {
        return new Start(
                vehicle,
                location,
                readyAt,
                parked,
                load,
                shipments,
                trips,
                meters,
                used,
                paidFrom,
                breaks,
                reluctance,
                others);
    }

    public Start withBreaks(List<Break> owed) {
        return new Start(
                vehicle,
                location,
                readyAt,
                parked,
                load,
                shipments,
                trips,
                meters,
                used,
                paidFrom,
                owed,
                reluctance,
                counts);
    }
}
