package dev.sortie.solver;

import dev.sortie.model.Break;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Vehicle;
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
 * @param breaks those still owed, in order. One whose window has closed by {@code readyAt} is taken before any other stop
 * @param reluctance steers the search: a cost for each stop given to it that was not published on its route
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
        double reluctance) {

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

    /** Whether the two differ in nothing but their ids, so that either could make the other's route at the same cost. */
    public boolean isLike(Start other) {
        return readyAt.equals(other.readyAt)
                && location.equals(other.location)
                && parked == other.parked
                && load.equals(other.load)
                && shipments.equals(other.shipments)
                && trips == other.trips
                && meters == other.meters
                && used == other.used
                && paidFrom.equals(other.paidFrom)
                && breaks.equals(other.breaks)
                && reluctance == other.reluctance
                && vehicle.toBuilder()
                        .id(other.id())
                        .devices(other.vehicle.devices())
                        .build()
                        .equals(other.vehicle);
    }
}
