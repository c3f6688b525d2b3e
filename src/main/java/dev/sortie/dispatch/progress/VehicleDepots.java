package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.DepotPause;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Depot;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets a vehicle that stands still act as the depot {@code vehicle:ID}, so that others can fetch what it holds. */
public final class VehicleDepots {
    private final DispatchState state;

    public VehicleDepots(DispatchState state) {
        this.state = state;
    }

    /** The vehicle that a depot id stands for; null if it stands for none. */
    public @Nullable FleetVehicle behind(String depot) {
        return depot.startsWith(FleetVehicle.DEPOT_PREFIX)
                        && state.operation().depots().stream()
                                .noneMatch(real -> real.id().equals(depot))
                ? state.vehicles.get(depot.substring(FleetVehicle.DEPOT_PREFIX.length()))
                : null;
    }

    /** Whether a vehicle stands still, with no stop that it is committed to. */
    public boolean standing(FleetVehicle fleetVehicle) {
        VehicleLocation location = state.location(fleetVehicle.id());
        return location.leg() == null && location.ridingIn() == null;
    }

    /** Whether a vehicle will do no more work until it is put again: it is out of service, retired, or off duty. */
    public boolean stopped(FleetVehicle fleetVehicle) {
        if (!fleetVehicle.inService()) {
            return true;
        }
        if (fleetVehicle.vehicle().shift().closes() > Seconds.of(state.now)
                || !standing(fleetVehicle)
                || !state.route(fleetVehicle.id()).stops().isEmpty()) {
            return false;
        }
        // A driver past the shift whose stop has only just been withdrawn is still at work.
        Route published = state.unpublished.get(fleetVehicle.id());
        return published == null || published.stops().stream().noneMatch(stop -> stop.request() != null);
    }

    /** The stopped vehicles that hold goods, as depots. */
    public List<Depot> ofStopped() {
        return state.vehicles.values().stream()
                .filter(fleetVehicle -> !fleetVehicle.load().isEmpty() && stopped(fleetVehicle))
                .map(fleetVehicle -> asDepot(fleetVehicle, fleetVehicle.load()))
                .toList();
    }

    /** A vehicle as a depot that offers these goods. */
    public Depot asDepot(FleetVehicle fleetVehicle, Map<String, Long> goods) {
        DepotPause pause = state.depotPauses.get(fleetVehicle.depotId());
        return new Depot(
                fleetVehicle.depotId(),
                state.location(fleetVehicle.id()).place(),
                goods,
                pause == null ? List.of() : pause.cutFrom(List.of()),
                0);
    }
}
