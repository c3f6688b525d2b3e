package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Geometry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns fixes into arrivals and departures.
 *
 * @param origin where the vehicle last finished a stop. Standing there is no visit to a stop further down the route
 * @param floor when that was. Only fixes since then can be a visit to the stops that follow
 * @param skipped stops that a later one has overtaken, each with the floor that still holds for it
 */
public record Visits(List<Stay> stays, @Nullable Location origin, double floor, Map<String, Double> skipped) {
    static final Visits EMPTY = new Visits(List.of(), null, 0, Map.of());

    /** Closed stays are kept, since late fixes may add to them; but only so many, and for so long. */
    private static final int CLOSED_STAYS = 3;

    private static final double CLOSED_SECONDS = 300;

    Visits finished(Location place, double at) {
        return new Visits(stays, place, Math.max(floor, at), skipped);
    }

    /** Takes in a fix, which follows {@code previous} in order of receipt, and adds what it shows to {@code signals}. */
    Visits with(Fix fix, @Nullable Fix previous, List<Target> targets, Tracking settings, List<Signal> signals) {
        boolean late = previous != null && fix.at() < previous.at();
        List<Stay> next = new ArrayList<>();
        for (Stay stay : stays) {
            boolean wanted = stay.phase() == Stay.Phase.LEFT || indexOf(stay, targets) >= 0;
            Stay updated = wanted ? stay.with(fix, settings) : null;
            if (updated != null) {
                next.add(updated);
                if (updated.phase() != Stay.Phase.NEAR && updated.first() < stay.first()) {
                    signals.add(new Signal(Signal.Kind.ARRIVED_EARLIER, stay.stop(), updated.first()));
                }
            }
        }
        open(next, fix, previous, targets, settings);
        Visits result = origin == null ? new Visits(stays, fix.location(), floor, skipped) : this;
        next.sort(Comparator.comparingInt(stay -> indexOf(stay, targets)));
        for (int i = 0; i < next.size(); i++) {
            Stay stay = next.get(i);
            if (stay.phase() == Stay.Phase.NEAR && proven(stay, next, late, targets, settings)) {
                // Standing at the next stop ends the stay at one whose wider radius it is still in.
                for (int j = 0; j < i; j++) {
                    Stay other = next.get(j);
                    if (other.phase() == Stay.Phase.ARRIVED
                            && other.first() < stay.first()
                            && fix.metersTo(other.place()) > settings.arriveMeters()) {
                        next.set(j, other.in(Stay.Phase.LEFT));
                        result = result.left(other, Math.min(other.last(), stay.first()), targets, signals);
                    }
                }
                stay = stay.in(Stay.Phase.ARRIVED);
                signals.add(new Signal(Signal.Kind.ARRIVED, stay.stop(), stay.first()));
            }
            if (stay.phase() == Stay.Phase.ARRIVED && stay.after() != null) {
                stay = stay.in(Stay.Phase.LEFT);
                result = result.left(stay, stay.last(), targets, signals);
            }
            next.set(i, stay);
        }
        prune(next, fix, late);
        return new Visits(List.copyOf(next), result.origin, result.floor, result.skipped);
    }

    /** Begins a stay at the first stop that the fix is at, and at those straight after it that it is also at. */
    private void open(List<Stay> all, Fix fix, @Nullable Fix previous, List<Target> targets, Tracking settings) {
        boolean found = false;
        for (int i = 0; i < targets.size() && !fix.driving(); i++) {
            Target target = targets.get(i);
            Location place = target.location();
            if (!Stay.halts(fix, place, settings)) {
                if (found) {
                    return;
                }
                continue;
            }
            boolean stillAtOrigin = i > 0
                    && !found
                    && Geometry.meters(origin == null ? fix.location() : origin, place) <= settings.leaveMeters()
                    && !signalled(all, targets.get(i - 1).stop());
            if (stillAtOrigin || fix.at() < Math.max(target.notBefore(), skipped.getOrDefault(target.stop(), floor))) {
                continue;
            }
            found = true;
            if (signalled(all, target.stop())
                    || all.stream().anyMatch(stay -> stay.stop().equals(target.stop()) && stay.spans(fix.at()))) {
                continue;
            }
            double before = 0;
            Double after = null;
            if (previous != null && (previous.driving() || Stay.clearOf(previous, place, settings))) {
                before = previous.at() < fix.at() ? previous.at() : 0;
                after = previous.at() > fix.at() ? Double.valueOf(previous.at()) : null;
            }
            all.add(new Stay(target.stop(), place, fix, fix.at(), fix.at(), 0, before, after, Stay.Phase.NEAR));
        }
    }

    /** Out of turn a vehicle must stand twice as long, lest a red light beside a later stop count as a visit. */
    private static boolean proven(Stay stay, List<Stay> all, boolean late, List<Target> targets, Tracking settings) {
        int index = indexOf(stay, targets);
        boolean inTurn = late || index == 0 || signalled(all, targets.get(index - 1).stop());
        return !signalled(all, stay.stop()) && stay.stood() >= settings.dwellSeconds() * (inTurn ? 1 : 2);
    }

    private Visits left(Stay stay, double at, List<Target> targets, List<Signal> signals) {
        signals.add(new Signal(Signal.Kind.LEFT, stay.stop(), at));
        int index = indexOf(stay, targets);
        Map<String, Double> floors = new HashMap<>();
        for (int i = 0; i < targets.size(); i++) {
            String stop = targets.get(i).stop();
            Double own = skipped.get(stop);
            if (i < index) {
                floors.put(stop, own == null ? floor : own);
            } else if (i > index && own != null) {
                floors.put(stop, Math.max(own, at));
            }
        }
        return new Visits(stays, at >= floor ? stay.place() : origin, Math.max(floor, at), Map.copyOf(floors));
    }

    private static void prune(List<Stay> all, Fix fix, boolean late) {
        all.removeIf(stay -> !late && closed(stay) && fix.at() - stay.last() > CLOSED_SECONDS);
        if (all.size() > CLOSED_STAYS) {
            all.removeAll(all.stream()
                    .filter(stay -> closed(stay) && !stay.spans(fix.at()))
                    .sorted(Comparator.comparingDouble(stay -> Math.abs(stay.first() - fix.at())))
                    .skip(CLOSED_STAYS)
                    .toList());
        }
    }

    private static boolean closed(Stay stay) {
        return stay.after() != null || stay.phase() == Stay.Phase.LEFT;
    }

    private static boolean signalled(List<Stay> all, String stop) {
        return all.stream().anyMatch(stay -> stay.stop().equals(stop) && stay.phase() != Stay.Phase.NEAR);
    }

    /** The place of a stay's stop in the route; -1 if it has left the route, or has been moved elsewhere. */
    private static int indexOf(Stay stay, List<Target> targets) {
        for (int i = 0; i < targets.size(); i++) {
            if (targets.get(i).stop().equals(stay.stop()) && targets.get(i).location().equals(stay.place())) {
                return i;
            }
        }
        return -1;
    }
}
