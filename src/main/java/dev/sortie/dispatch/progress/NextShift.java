package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.solver.Start;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the commitments that a vehicle could meet only by waiting until after its shift. They are left for its next
 * shift, so that they do not keep it from other work.
 */
public final class NextShift {
    private final DispatchState state;

    public NextShift(DispatchState state) {
        this.state = state;
    }

    /** Whether a vehicle would have to wait for a site, or for the way to it, so long that it would finish after its shift. */
    public boolean holds(Start start, Site site) {
        return holds(start.vehicle(), start.location(), start.readyAt(), site);
    }

    /** Whether a shipment that is about to be picked up at this stop could not be dropped off in this shift. */
    boolean strands(Vehicle vehicle, Stop pickup, OpenRequest openRequest) {
        Site site = dropoff(openRequest);
        boolean cutOff = Double.isInfinite(state.conditions
                .ways(vehicle.id())
                .arrival(pickup.location(), site.location(), Seconds.of(pickup.departure())));
        return (cutOff || holds(vehicle, pickup.location(), pickup.departure(), site))
                && !reachedFromRoute(vehicle, site);
    }

    private boolean holds(Vehicle vehicle, Location from, Instant readyAt, Site site) {
        double closes = vehicle.shift().closes();
        if (Double.isInfinite(closes)) {
            return false;
        }
        Ways ways = state.conditions.ways(vehicle.id());
        DoubleUnaryOperator begins = time ->
                Times.opening(site.windows(), ways.arrival(from, site.location(), time) + site.parkingSeconds());
        double ready = Seconds.of(readyAt);
        return begins.applyAsDouble(ready) > closes
                && LongWait.ahead(begins, ready, state.operation().longestWait());
    }

    /** Whether a drop-off is held from where the vehicle starts, and also from each of its open stops. */
    public boolean holdsDropoff(Start start, Site site) {
        return holds(start, site) && !reachedFromRoute(start.vehicle(), site);
    }

    /** The vehicles with a shipment that a closure has kept on board, and a route from which a way now leads to its drop-off. */
    public List<String> carriersWithANewWay() {
        List<String> carriers = new ArrayList<>();
        for (FleetVehicle carrier : state.travelChanges.isEmpty() ? List.<FleetVehicle>of() : state.vehicles.values()) {
            for (String item : carrier.shipments()) {
                OpenRequest openRequest = Objects.requireNonNull(state.requests.get(item));
                if (openRequest.verdict().unassigned() != null
                        && state.route(carrier.id()).stuck() == null
                        && Double.isFinite(carrier.vehicle().shift().closes())
                        && reachedFromRoute(carrier.vehicle(), dropoff(openRequest))) {
                    carriers.add(carrier.id());
                }
            }
        }
        return carriers;
    }

    private boolean reachedFromRoute(Vehicle vehicle, Site site) {
        Ways ways = state.conditions.ways(vehicle.id());
        return state.route(vehicle.id()).open().stream()
                .filter(stop -> stop.request() != null && !stop.location().equals(site.location()))
                .anyMatch(stop -> Times.opening(
                                site.windows(),
                                ways.arrival(stop.location(), site.location(), Seconds.of(stop.departure()))
                                        + site.parkingSeconds())
                        <= Math.min(Double.MAX_VALUE, vehicle.shift().closes()));
    }

    private static Site dropoff(OpenRequest openRequest) {
        return Sites.afterPause(((Work.Shipment) openRequest.request().work()).dropoff(), openRequest);
    }

    /** Says why a shipment stays on board. */
    public Unassigned explain(OpenRequest openRequest, Start carrier) {
        Site site = dropoff(openRequest);
        boolean closure = holds(carrier, Site.at(site.location()));
        String obstacle = closure ? "a closure blocks the way to its drop-off" : "its drop-off does not open";
        return new Unassigned(
                openRequest.id(),
                closure ? Unassigned.Reason.UNREACHABLE : Unassigned.Reason.WINDOW,
                "It stays on board " + carrier.id() + ", because " + obstacle
                        + " until after that vehicle's shift. Give " + carrier.id() + " its next shift, or "
                        + (closure ? "lift the closure." : "amend the drop-off's windows.") + " Once " + carrier.id()
                        + " is off duty, another vehicle may fetch it.",
                Map.of());
    }
}
