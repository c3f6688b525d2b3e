package dev.sortie.dispatch.events;

import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.progress.Completions;
import dev.sortie.dispatch.progress.Movements;
import dev.sortie.dispatch.progress.Sites;
import dev.sortie.dispatch.progress.VehicleDepots;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.dispatch.tracking.Fix;
import dev.sortie.dispatch.tracking.Signal;
import dev.sortie.dispatch.tracking.Stretch;
import dev.sortie.dispatch.tracking.Target;
import dev.sortie.dispatch.tracking.Track;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Position;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Tracking;
import dev.sortie.model.Window;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes GPS fixes. A fix rewrites one small record, and asks for a re-plan only when it shows progress or drift. */
final class GpsHandler {
    private static final String CAUSE = "gps";

    /** How far down its route a vehicle is watched for visits. */
    private static final int WATCHED_STOPS = 12;

    private final DispatchState state;
    private final Movements movements;
    private final ReportHandler reports;
    private final Completions completions;

    GpsHandler(DispatchState state) {
        this.state = state;
        movements = new Movements(state);
        reports = new ReportHandler(state);
        completions = new Completions(state);
    }

    Outcome.Kind take(Position position, Event event) {
        String vehicle = state.namedVehicle(state.ownerOf(position.vehicle())).id();
        Tracking settings = state.operation().tracking();
        Fix fix = Fix.of(position, event.at() == null ? state.now : event.at());
        VehicleLocation before = state.location(vehicle);
        double now = Seconds.of(state.now);
        Track.Step step = before.track()
                .step(fix, targets(vehicle), before.place(), state.conditions.ways(vehicle), settings, now);
        boolean stale = now >= step.track().staleAt(settings);
        if (!step.track().equals(before.track())) {
            state.put(before.tracked(step.track(), stale));
        }
        Drop drop = step.drop();
        if (drop != null) {
            state.pendingEffects.droppedFixes.add(drop.label());
            return Outcome.Kind.UNCHANGED;
        }
        step.signals().forEach(signal -> follow(vehicle, signal));
        Fix newest = step.track().newest();
        // A backlog can finish a stop, and the next leg has then got as far as the newest fix.
        if (newest != null
                && (step.moved() || !step.signals().isEmpty())
                && state.location(vehicle).ridingIn() == null) {
            move(vehicle, newest, before.track().newest(), settings);
        }
        if (before.stale() && !stale) {
            state.pendingReplan.retime(vehicle, CAUSE);
            state.pendingReplan.searchAgain();
        }
        return Outcome.Kind.UPDATED;
    }

    private List<Target> targets(String vehicle) {
        LiveRoute liveRoute = state.route(vehicle);
        List<Target> targets = new ArrayList<>();
        for (Stop stop : liveRoute.stops()) {
            if (stop.type() != StopType.BREAK && (stop.type() != StopType.END || targets.isEmpty())) {
                Instant given = liveRoute.givenAt().getOrDefault(stop.id(), state.now);
                targets.add(new Target(stop.id(), stop.location(), Seconds.of(given)));
            }
            if (targets.size() == WATCHED_STOPS) {
                break;
            }
        }
        return targets;
    }

    private void follow(String vehicle, Signal signal) {
        LiveRoute liveRoute = state.route(vehicle);
        int index = liveRoute.indexOf(signal.stop());
        if (index < 0) {
            return;
        }
        Stop stop = liveRoute.stops().get(index);
        Instant at = Times.earlier(state.now, Seconds.toInstant(signal.at()));
        if (signal.kind() == Signal.Kind.LEFT) {
            left(vehicle, stop, at);
        } else if (index == 0 && signal.kind() == Signal.Kind.ARRIVED_EARLIER) {
            state.put(liveRoute.arrived(Times.earlier(at, liveRoute.arrivedAt())));
        } else if (index == 0 && !Stops.binds(stop.type()) && stop.meeting() == null) {
            completions.done(vehicle, stop, new Completions.Confirmation(at, CAUSE, null));
        } else if (index == 0 || liveRoute.arrivedAt() == null) {
            state.pendingReplan.replan(CAUSE);
            ifPossible(() -> reports.headFor(state.vehicle(vehicle), stop, at, true));
        }
    }

    /** A vehicle that stood at a stop has left. That is no service if the site was not open yet, or the partner absent. */
    private void left(String vehicle, Stop stop, Instant at) {
        Site site = new Sites(state).of(vehicle, stop);
        Meeting meeting = stop.meeting();
        double time = Seconds.of(at);
        double opens = site == null
                ? time
                : site.windows().stream().mapToDouble(Window::opens).min().orElse(time);
        if (opens > time + state.operation().tracking().driftSeconds()) {
            if (state.route(vehicle).indexOf(stop.id()) == 0) {
                state.put(state.route(vehicle).arrived(null));
            }
        } else if (meeting != null && !isAt(meeting.partner(), stop.location())) {
            movements.withdraw(vehicle, other -> other.id().equals(stop.id()), CAUSE);
        } else {
            ifPossible(() -> reports.done(
                    state.vehicle(vehicle), stop, null, null, new Completions.Confirmation(at, CAUSE, null)));
        }
    }

    private boolean isAt(String vehicle, Location place) {
        return state.vehicles.containsKey(vehicle)
                && !apart(state.location(vehicle).sighting().location(), place);
    }

    private boolean apart(Location one, Location other) {
        return Geometry.meters(one, other) > state.operation().tracking().leaveMeters();
    }

    /** Ignores a visit to a stop that the vehicle could not have served. Such a stop waits for the driver's report. */
    private static void ifPossible(Runnable step) {
        try {
            step.run();
        } catch (Rejection impossible) {
            // Nothing has changed, and the stop stays in the route.
        }
    }

    private void move(String vehicle, Fix fix, @Nullable Fix previous, Tracking settings) {
        VehicleLocation location = state.location(vehicle);
        if (fix.at() < Seconds.of(state.vehicle(vehicle).duty().freeAt())) {
            return;
        }
        if (apart(location.place(), fix.location())) {
            leaveDepot(vehicle, previous);
            if (state.location(vehicle).leg() == null) {
                seenElsewhere(vehicle, fix, previous);
            }
        }
        Underway leg = state.location(vehicle).leg();
        Stop first = state.route(vehicle).first();
        // A break is taken where the vehicle stands, so it has no leg to follow.
        if (leg != null
                && state.route(vehicle).arrivedAt() == null
                && first != null
                && first.type() != StopType.BREAK) {
            drive(vehicle, fix, leg, settings);
        }
    }

    /** A vehicle that already stood at the depot needs no dwell there: it has loaded once it is seen to leave. */
    private void leaveDepot(String vehicle, @Nullable Fix previous) {
        Stop first = state.route(vehicle).first();
        if (first != null
                && previous != null
                && first.type() == StopType.LOAD
                && first.location().equals(state.location(vehicle).place())
                && !apart(previous.location(), first.location())) {
            Instant given = state.route(vehicle).givenAt().get(first.id());
            left(vehicle, first, Times.earlier(state.now, Times.later(Seconds.toInstant(previous.at()), given)));
        }
    }

    /** A vehicle that was taken to stand is seen elsewhere: it has left for its first stop, or simply stands there now. */
    private void seenElsewhere(String vehicle, Fix fix, @Nullable Fix previous) {
        VehicleLocation location = state.location(vehicle);
        Stop first = state.route(vehicle).first();
        boolean nearer = first != null
                && Geometry.meters(fix.location(), first.location())
                        < Geometry.meters(location.place(), first.location());
        boolean due = Seconds.of(state.route(vehicle).route().departure())
                <= fix.at() + state.operation().noticeSeconds();
        if (first != null && first.type() != StopType.BREAK && previous != null && (nearer || due)) {
            movements.depart(vehicle, Times.earlier(state.now, Seconds.toInstant(fix.at())));
            state.pendingReplan.retime(vehicle, "departure");
        } else if (!(location.place() instanceof Location.Indexed)) {
            state.put(location.standing(fix.location(), false));
            FleetVehicle fleetVehicle = state.vehicle(vehicle);
            if ((!fleetVehicle.holdsNothing() && new VehicleDepots(state).stopped(fleetVehicle))
                    || !state.stops.atDepot(fleetVehicle.depotId()).isEmpty()) {
                state.vehicles.keySet().forEach(any -> state.pendingReplan.retime(any, CAUSE));
            } else if (first != null) {
                state.pendingReplan.retime(vehicle, CAUSE);
            }
        }
    }

    private void drive(String vehicle, Fix fix, Underway leg, Tracking settings) {
        VehicleLocation before = state.location(vehicle);
        Ways unpaced =
                state.conditions.travel().ways(state.vehicle(vehicle).vehicle().profile());
        Underway seen = unpaced.seen(leg, fix.location(), fix.at());
        Track.Timed timed = before.track().time(vehicle, unpaced, seen);
        state.put(before.driving(seen).tracked(timed.track(), before.stale()));
        double drift = state.conditions.ways(vehicle).arrival(seen)
                - Seconds.of(state.route(vehicle).stops().get(0).arrival());
        boolean closeBy = !apart(fix.location(), leg.to()) && drift < 0;
        if ((Math.abs(drift) > settings.driftSeconds() && !closeBy)
                || timed.track().pace().factor() != before.track().pace().factor()) {
            state.pendingReplan.retime(vehicle, "drift");
            state.pendingReplan.searchAgain();
        }
        Stretch stretch = timed.stretch();
        if (stretch != null) {
            new TravelChangeHandler(state).observe(stretch);
        }
    }
}
