package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.DepotPause;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Underway;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Does what the passing of time alone brings about. */
public final class Timers {
    private static final double CLOSURE_SEARCH_SECONDS = 900;

    private final DispatchState state;
    private final Movements movements;

    /** For each silent vehicle, the seconds of silence that the last re-plan allowed for. */
    private final Map<String, Double> plannedSilence = new HashMap<>();

    /** The vehicles with something on board that have been seen to be off duty. */
    private final Set<String> offDuty = new HashSet<>();

    private @Nullable Instant closureSearchAt;

    public Timers(DispatchState state) {
        this.state = state;
        movements = new Movements(state);
    }

    /**
     * Sends off the vehicles whose departure is due. One that is due at this very instant waits for {@code orNow}, so
     * that all the events of an instant are planned before anything turns critical.
     */
    public void departures(boolean orNow) {
        for (String vehicle : List.copyOf(state.vehicles.keySet())) {
            Instant departure = state.route(vehicle).route().departure();
            if (movements.waiting(vehicle) && (orNow ? !departure.isAfter(state.now) : departure.isBefore(state.now))) {
                movements.depart(vehicle, departure);
            }
        }
    }

    /** Notices silence and overdue stops, and ends the stops that need no report. */
    public void watch() {
        Tracking settings = state.operation().tracking();
        for (String vehicle : List.copyOf(state.vehicles.keySet())) {
            VehicleLocation location = state.location(vehicle);
            boolean stale = Seconds.of(state.now) >= location.track().staleAt(settings);
            if (stale != location.stale()) {
                state.put(location.tracked(location.track(), stale));
            }
            Stop first = state.route(vehicle).first();
            Underway leg = location.leg();
            watchSilence(vehicle, settings);
            if (first != null && first.critical() && !first.arrival().isAfter(state.now) && waitsLong(vehicle, first)) {
                drift(vehicle);
            }
            if (first != null && leg != null && !first.departure().isAfter(state.now)) {
                overdue(vehicle, first, leg, settings);
            }
            watchEndOfDuty(state.vehicle(vehicle));
        }
        watchClosures();
        for (DepotPause pause : List.copyOf(state.depotPauses.values())) {
            if (pause.until().isBefore(state.now)
                    && state.stops.atDepot(pause.depot()).stream().noneMatch(PlannedStop::fixed)) {
                state.remove(pause);
            }
        }
    }

    /** Asks for a search now and then during a closure that will end, because the wait for it gets shorter and so cheaper. */
    private void watchClosures() {
        if (state.travelChanges.values().stream()
                .noneMatch(active ->
                        active.change().speedFactor() == 0 && active.change().until() != null)) {
            closureSearchAt = null;
        } else if (closureSearchAt == null || !closureSearchAt.isAfter(state.now)) {
            if (closureSearchAt != null) {
                state.pendingReplan.searchAgain();
            }
            closureSearchAt = Times.plus(state.now, CLOSURE_SEARCH_SECONDS);
        }
    }

    /** Re-plans while a vehicle with open stops stays silent on its way, and the longer that lasts, the less often. */
    private void watchSilence(String vehicle, Tracking settings) {
        LiveRoute liveRoute = state.route(vehicle);
        double silence = liveRoute.fixed() == 0 || liveRoute.open().isEmpty()
                ? 0
                : new Overdue(state).silence(vehicle, settings);
        if (silence == 0) {
            plannedSilence.remove(vehicle);
        } else if (silence - plannedSilence.getOrDefault(vehicle, 0.0)
                > Math.max(settings.driftSeconds(), silence / 8)) {
            plannedSilence.put(vehicle, silence);
            drift(vehicle);
        }
    }

    /** Re-plans once when a vehicle goes off duty with something on board, since others may then fetch it. */
    private void watchEndOfDuty(FleetVehicle fleetVehicle) {
        if (fleetVehicle.holdsNothing()
                || !fleetVehicle.inService()
                || !new VehicleDepots(state).stopped(fleetVehicle)) {
            offDuty.remove(fleetVehicle.id());
        } else if (offDuty.add(fleetVehicle.id())) {
            fleetVehicle.shipments().forEach(state.pendingReplan::place);
            state.pendingReplan.retime(fleetVehicle.id(), "clock");
            state.pendingReplan.searchAgain();
        }
    }

    private boolean waitsLong(String vehicle, Stop first) {
        double limit = state.operation().longestWait();
        Site site = LongWait.atSite(first, Seconds.of(state.now), limit) ? new Sites(state).of(vehicle, first) : null;
        return site != null && LongWait.atSite(first, Seconds.of(state.now), limit + site.parkingSeconds());
    }

    private void drift(String vehicle) {
        state.pendingReplan.retime(vehicle, "drift");
        state.pendingReplan.searchAgain();
    }

    private void overdue(String vehicle, Stop first, Underway leg, Tracking settings) {
        if (first.type() == StopType.BREAK || first.type() == StopType.WAIT) {
            new Completions(state).done(vehicle, first, new Completions.Confirmation(first.departure(), "clock", null));
            return;
        }
        // The longer a stop has been overdue, the less often its route is published again.
        double patience = Math.max(settings.driftSeconds(), (Seconds.of(first.departure()) - leg.at()) / 8);
        if (first.type() != StopType.END && Times.between(first.departure(), state.now) > patience) {
            drift(vehicle);
        }
    }
}
