package dev.sortie.simulation;

import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Operation;
import dev.sortie.model.Report;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A driver who does as told: leaves when the route says, drives at the speed that travel really allows, and reports
 * each step. After finishing a stop it waits for the revision that no longer lists it. For one thread.
 */
public final class SimulatedVehicle {
    private final Logbook logbook;
    private Vehicle vehicle;
    private Route route;
    private Location place;
    private Instant clock;
    private @Nullable Travel travel;
    private Predicate<Stop> partnerPresent = meeting -> true;

    /** The stop that it is driving to or serving. */
    private @Nullable Stop target;

    private @Nullable Underway leg;
    private @Nullable Instant arrivedAt;
    private double serviceSeconds;

    /** The last stop that it reported as over. */
    private String reported = "";

    /** Its end, while it rides there in a van. */
    private @Nullable Stop ride;

    public SimulatedVehicle(Vehicle vehicle, Operation operation, Instant start) {
        this.vehicle = vehicle;
        place = operation.locate(vehicle.start());
        clock = start;
        route = new Route(vehicle.id(), -1, start, List.of());
        logbook = new Logbook(place);
    }

    public String id() {
        return vehicle.id();
    }

    /** Takes a revision of its route; one older than the last is passed over. */
    public void follow(Route revision) {
        if (revision.version() > route.version()) {
            route = revision;
        }
    }

    /** Takes new settings, such as another profile. */
    public void become(Vehicle other) {
        vehicle = other;
    }

    /** Drives on until {@code now}, or until it arrives somewhere, and answers with what the driver reports. */
    public List<Report> advance(Instant now, Travel truth) {
        return advance(now, truth, true);
    }

    /** Where it was at the time of the last {@link #advance}. */
    public Location location() {
        return leg == null || travel == null
                ? place
                : ways(travel).advance(leg, Seconds.of(clock)).here();
    }

    /** Whether it is on a leg. */
    public boolean driving() {
        return leg != null;
    }

    /** Leaves at this very instant only if {@code leaveNow}, so that the dispatcher may think first. */
    List<Report> advance(Instant now, Travel truth, boolean leaveNow) {
        if (leg != null && travel != null && !travel.equals(truth)) {
            leg = ways(travel).advance(leg, Seconds.of(clock));
        }
        travel = truth;
        List<Report> reports = new ArrayList<>();
        obey(truth);
        Stop next = next();
        if (target == null
                && next != null
                && (leaveNow ? !leaving().isAfter(now) : leaving().isBefore(now))) {
            Instant at = leaving();
            target = next;
            serviceSeconds = Seconds.of(next.departure()) - Seconds.of(next.start());
            leg = Underway.leaving(place, next.location(), Seconds.of(at));
            logbook.leave(at);
            reports.add(report(next, Report.Status.DEPARTED, at));
        }
        Instant due = target == null ? null : nextStep(truth);
        if (target != null && due != null && !due.isAfter(now)) {
            reports.add(leg != null ? arrive(target, due) : finish(target, due));
        }
        clock = now;
        return reports;
    }

    /** When it will next leave, arrive or finish; null if it will not, unless it is told more. */
    @Nullable
    Instant nextStep(Travel truth) {
        if (target == null) {
            return next() == null ? null : leaving();
        }
        if (leg != null) {
            double arrival = ways(truth).arrival(leg);
            return Double.isInfinite(arrival) ? null : Seconds.toInstant(arrival);
        }
        // The van's driver confirms a hand-over.
        return target.type() == StopType.HAND_OVER
                ? null
                : Seconds.toInstant(Seconds.of(startOf(target)) + serviceSeconds);
    }

    Logbook logbook() {
        return logbook;
    }

    /** Lets a van see whether the courier of a meeting is really there. */
    void lookOutWith(Predicate<Stop> present) {
        partnerPresent = present;
    }

    private Instant leaving() {
        return route.departure().isAfter(logbook.freeAt()) ? route.departure() : logbook.freeAt();
    }

    private @Nullable Stop next() {
        boolean stale = route.stops().stream().anyMatch(stop -> stop.id().equals(reported));
        return stale || ride != null || route.stops().isEmpty()
                ? null
                : route.stops().get(0);
    }

    /** Keeps to the stop that it is at or heading for while the route still begins with it, and else gives it up. */
    private void obey(Travel truth) {
        Stop first = route.stops().isEmpty() ? null : route.stops().get(0);
        if (ride != null && (first == null || !first.id().equals(ride.id()))) {
            place = ride.location();
            logbook.ridden(ride, clock);
            ride = null;
        }
        Stop old = target;
        if (old == null) {
            return;
        }
        if (first != null && first.id().equals(old.id()) && first.location().equals(old.location())) {
            target = first;
            return;
        }
        Instant at = clock;
        if (leg != null) {
            Underway reached = ways(truth).advance(leg, Seconds.of(clock));
            double arrival = ways(truth).arrival(reached);
            // A matrix has no places between its own, so there a leg is driven to its end.
            boolean drivesOn = leg.to() instanceof Location.Indexed && reached.share() > 0 && Double.isFinite(arrival);
            place = drivesOn ? leg.to() : reached.here();
            at = drivesOn ? Seconds.toInstant(arrival) : clock;
        }
        Meeting meeting = old.meeting();
        if (meeting != null && old.type() == StopType.HAND_OVER && arrivedAt != null && parted(meeting)) {
            logbook.served(old, arrivedAt, clock, clock);
            ride = meeting.rides() ? first : null;
        } else {
            logbook.turnedAt(place, arrivedAt == null ? at : arrivedAt, at);
        }
        release();
    }

    /** Whether the route shows that the items are no longer this courier's. */
    private boolean parted(Meeting meeting) {
        return route.stops().stream()
                .noneMatch(stop -> (stop.request() != null && meeting.items().contains(stop.request()))
                        || (stop.meeting() != null
                                && !Collections.disjoint(stop.meeting().items(), meeting.items())));
    }

    private Report arrive(Stop stop, Instant at) {
        place = stop.location();
        leg = null;
        arrivedAt = at;
        if (stop.type() == StopType.WAIT || stop.type() == StopType.END) {
            return finish(stop, at);
        }
        return report(stop, Report.Status.ARRIVED, at);
    }

    private Report finish(Stop stop, Instant at) {
        Instant arrival = Objects.requireNonNull(arrivedAt);
        boolean missed = stop.type() == StopType.TAKE_OVER && !partnerPresent.test(stop);
        if (missed) {
            logbook.turnedAt(place, arrival, at);
        } else {
            logbook.served(stop, arrival, startOf(stop).isAfter(at) ? at : startOf(stop), at);
        }
        reported = stop.id();
        release();
        return report(stop, missed ? Report.Status.FAILED : Report.Status.DONE, at);
    }

    private Instant startOf(Stop stop) {
        return arrivedAt != null && arrivedAt.isAfter(stop.start()) ? arrivedAt : stop.start();
    }

    private void release() {
        target = null;
        leg = null;
        arrivedAt = null;
    }

    private Ways ways(Travel truth) {
        return truth.ways(vehicle.profile());
    }

    private Report report(Stop stop, Report.Status status, Instant at) {
        return new Report(vehicle.id(), stop.id(), status, at, null, null);
    }
}
