package dev.sortie.dispatch;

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
final class GpsDesk {
    private static final String CAUSE = "gps";

    /** How far down its route a vehicle is watched for visits. */
    private static final int WATCHED_STOPS = 12;

    private final State state;
    private final Movements movements;
    private final ReportDesk reports;
    private final Completions completions;

    GpsDesk(State state) {
        this.state = state;
        movements = new Movements(state);
        reports = new ReportDesk(state);
        completions = new Completions(state);
    }

    Outcome.Kind take(Position position, Event event) {
        String vehicle = state.namedCrew(state.ownerOf(position.vehicle())).id();
        Tracking settings = state.operation().tracking();
        Fix fix = Fix.of(position, event.at() == null ? state.now : event.at());
        Whereabouts before = state.whereabouts(vehicle);
        double now = Seconds.of(state.now);
        Track.Step step = before.track()
                .step(fix, targets(vehicle), before.place(), state.conditions.ways(vehicle), settings, now);
        boolean stale = now >= step.track().staleAt(settings);
        if (!step.track().equals(before.track())) {
            state.put(before.tracked(step.track(), stale));
        }
        Drop drop = step.drop();
        if (drop != null) {
            state.journal.droppedFixes.add(drop.label());
            return Outcome.Kind.UNCHANGED;
        }
        step.signals().forEach(signal -> follow(vehicle, signal));
        Fix newest = step.track().newest();
        // A backlog can finish a stop, and the next leg has then got as far as the newest fix.
        if (newest != null
                && (step.moved() || !step.signals().isEmpty())
                && state.whereabouts(vehicle).ridingIn() == null) {
            move(vehicle, newest, before.track().newest(), settings);
        }
        if (before.stale() && !stale) {
            state.agenda.searchAgain();
        }
        return Outcome.Kind.UPDATED;
    }

    private List<Target> targets(String vehicle) {
        Itinerary itinerary = state.itinerary(vehicle);
        List<Target> targets = new ArrayList<>();
        for (Stop stop : itinerary.stops()) {
            if (stop.type() != StopType.BREAK && (stop.type() != StopType.END || targets.isEmpty())) {
                Instant given = itinerary.givenAt().getOrDefault(stop.id(), state.now);
                targets.add(new Target(stop.id(), stop.location(), Seconds.of(given)));
            }
            if (targets.size() == WATCHED_STOPS) {
                break;
            }
        }
        return targets;
    }

    private void follow(String vehicle, Signal signal) {
        Itinerary itinerary = state.itinerary(vehicle);
        int index = itinerary.indexOf(signal.stop());
        if (index < 0) {
            return;
        }
        Stop stop = itinerary.stops().get(index);
        Instant at = Times.earlier(state.now, Seconds.toInstant(signal.at()));
        if (signal.kind() == Signal.Kind.LEFT) {
            left(vehicle, stop, at);
        } else if (index == 0 && signal.kind() == Signal.Kind.ARRIVED_EARLIER) {
            state.put(itinerary.arrived(Times.earlier(at, itinerary.arrivedAt())));
        } else if (index == 0 && !Stops.binds(stop.type()) && stop.meeting() == null) {
            completions.done(vehicle, stop, new Completions.Word(at, CAUSE, null));
        } else if (index == 0 || itinerary.arrivedAt() == null) {
            state.agenda.replan(CAUSE);
            ifPossible(() -> reports.headFor(state.crew(vehicle), stop, at, true));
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
            if (state.itinerary(vehicle).indexOf(stop.id()) == 0) {
                state.put(state.itinerary(vehicle).arrived(null));
            }
        } else if (meeting != null && !isAt(meeting.partner(), stop.location())) {
            movements.withdraw(vehicle, other -> other.id().equals(stop.id()), CAUSE);
        } else {
            ifPossible(
                    () -> reports.done(state.crew(vehicle), stop, null, null, new Completions.Word(at, CAUSE, null)));
        }
    }

    private boolean isAt(String vehicle, Location place) {
        return state.crews.containsKey(vehicle)
                && !apart(state.whereabouts(vehicle).sighting().location(), place);
    }

    private boolean apart(Location one, Location other) {
        return Geometry.meters(one, other) > state.operation().tracking().leaveMeters();
    }

    /** GPS cannot vouch for a stop that the vehicle could not have served; that one waits for the driver's word. */
    private static void ifPossible(Runnable step) {
        try {
            step.run();
        } catch (Rejection impossible) {
            // Nothing has changed, and the stop stays in the route.
        }
    }

    private void move(String vehicle, Fix fix, @Nullable Fix previous, Tracking settings) {
        Whereabouts whereabouts = state.whereabouts(vehicle);
        if (fix.at() < Seconds.of(state.crew(vehicle).duty().freeAt())) {
            return;
        }
        if (apart(whereabouts.place(), fix.location())) {
            leaveDepot(vehicle, previous);
            if (state.whereabouts(vehicle).leg() == null) {
                stray(vehicle, fix, previous);
            }
        }
        Underway leg = state.whereabouts(vehicle).leg();
        if (leg != null && state.itinerary(vehicle).arrivedAt() == null) {
            drive(vehicle, fix, leg, settings);
        }
    }

    /** A vehicle that already stood at the depot needs no dwell there: it has loaded once it is seen to leave. */
    private void leaveDepot(String vehicle, @Nullable Fix previous) {
        Stop first = state.itinerary(vehicle).first();
        if (first != null
                && previous != null
                && first.type() == StopType.LOAD
                && first.location().equals(state.whereabouts(vehicle).place())
                && !apart(previous.location(), first.location())) {
            Instant given = state.itinerary(vehicle).givenAt().get(first.id());
            left(vehicle, first, Times.earlier(state.now, Times.later(Seconds.toInstant(previous.at()), given)));
        }
    }

    /** A vehicle that was taken to stand is seen elsewhere: it has left for its first stop, or simply stands there now. */
    private void stray(String vehicle, Fix fix, @Nullable Fix previous) {
        Whereabouts whereabouts = state.whereabouts(vehicle);
        Stop first = state.itinerary(vehicle).first();
        boolean nearer = first != null
                && Geometry.meters(fix.location(), first.location())
                        < Geometry.meters(whereabouts.place(), first.location());
        boolean due = Seconds.of(state.itinerary(vehicle).route().departure())
                <= fix.at() + state.operation().noticeSeconds();
        if (first != null && first.type() != StopType.BREAK && previous != null && (nearer || due)) {
            movements.depart(vehicle, Times.earlier(state.now, Seconds.toInstant(fix.at())));
            state.agenda.retime(vehicle, "departure");
        } else if (!(whereabouts.place() instanceof Location.Indexed)) {
            state.put(whereabouts.standing(fix.location(), false));
            Crew crew = state.crew(vehicle);
            if (!crew.inService() && !(crew.load().isEmpty() && crew.shipments().isEmpty())) {
                state.crews.keySet().forEach(any -> state.agenda.retime(any, CAUSE));
            } else if (first != null) {
                state.agenda.retime(vehicle, CAUSE);
            }
        }
    }

    private void drive(String vehicle, Fix fix, Underway leg, Tracking settings) {
        Whereabouts before = state.whereabouts(vehicle);
        Ways unpaced =
                state.conditions.travel().ways(state.crew(vehicle).vehicle().profile());
        Underway seen = unpaced.seen(leg, fix.location(), fix.at());
        Track.Timed timed = before.track().time(vehicle, unpaced, seen);
        state.put(before.driving(seen).tracked(timed.track(), before.stale()));
        double drift = state.conditions.ways(vehicle).arrival(seen)
                - Seconds.of(state.itinerary(vehicle).stops().get(0).arrival());
        boolean closeBy = !apart(fix.location(), leg.to()) && drift < 0;
        if ((Math.abs(drift) > settings.driftSeconds() && !closeBy)
                || timed.track().pace().factor() != before.track().pace().factor()) {
            state.agenda.retime(vehicle, "drift");
            state.agenda.searchAgain();
        }
        Stretch stretch = timed.stretch();
        if (stretch != null) {
            new TravelDesk(state).observe(stretch);
        }
    }
}
