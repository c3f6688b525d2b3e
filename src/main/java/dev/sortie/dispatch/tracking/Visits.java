package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Ways;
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
    Visits with(
            Fix fix, @Nullable Fix previous, List<Target> targets, Ways ways, Tracking settings, List<Signal> signals) {
        boolean late = previous != null && fix.at() < previous.at();
        List<Target> claimed = claim(fix, targets, ways, settings);
        List<Stay> next = new ArrayList<>();
        for (Stay stay : stays) {
            boolean wanted = stay.phase() == Stay.Phase.LEFT || indexOf(stay, targets) >= 0;
            Stay updated = wanted ? stay.with(fix, previous, claimed, settings) : null;
            if (updated != null) {
                next.add(updated);
                if (updated.phase() != Stay.Phase.NEAR && updated.first() < stay.first()) {
                    signals.add(new Signal(Signal.Kind.ARRIVED_EARLIER, stay.stop(), updated.first()));
                }
            }
        }
        claimed.forEach(target -> open(next, target, fix, previous, settings));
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

    /**
     * The stops that a fix stands at: the first in the route that it can be at, and those straight after it that are
     * as near. A stop that is near only as the crow flies, across a river or a hairpin, needs a halt of its own.
     */
    private List<Target> claim(Fix fix, List<Target> targets, Ways ways, Tracking settings) {
        List<Target> claimed = new ArrayList<>();
        for (int i = 0; i < targets.size() && !fix.driving(); i++) {
            Target target = targets.get(i);
            boolean here = Stay.halts(fix, target.location(), settings)
                    && fix.at() >= Math.max(target.notBefore(), skipped.getOrDefault(target.stop(), floor));
            if (!claimed.isEmpty()) {
                if (!here || ways.meters(targets.get(i - 1).location(), target.location()) > settings.leaveMeters()) {
                    break;
                }
                claimed.add(target);
            } else if (here && !stillAtOrigin(fix, i, targets, settings) && !movedOn(fix, i, targets)) {
                claimed.add(target);
            }
        }
        return claimed;
    }

    private boolean stillAtOrigin(Fix fix, int index, List<Target> targets, Tracking settings) {
        return !inTurn(index, stays, targets)
                && Geometry.meters(
                                origin == null ? fix.location() : origin,
                                targets.get(index).location())
                        <= settings.leaveMeters();
    }

    /** Whether a stop is the next: the one before it, if any, has been reached or overtaken. */
    private boolean inTurn(int index, List<Stay> all, List<Target> targets) {
        return index == 0
                || skipped.containsKey(targets.get(index - 1).stop())
                || signalled(all, targets.get(index - 1).stop());
    }

    /** Whether the vehicle has gone from where it stood for a stop to a place that is nearer to the next. */
    private boolean movedOn(Fix fix, int index, List<Target> targets) {
        Target target = targets.get(index);
        return index + 1 < targets.size()
                && fix.metersTo(targets.get(index + 1).location()) < fix.metersTo(target.location())
                && stays.stream()
                        .anyMatch(stay -> stay.stop().equals(target.stop())
                                && stay.phase() == Stay.Phase.ARRIVED
                                && fix.metersTo(stay.anchor().location()) > Stay.WANDER_METERS);
    }

    private static void open(List<Stay> all, Target target, Fix fix, @Nullable Fix previous, Tracking settings) {
        if (signalled(all, target.stop())
                || all.stream().anyMatch(stay -> stay.stop().equals(target.stop()) && stay.spans(fix.at()))) {
            return;
        }
        double before = 0;
        Double after = null;
        if (previous != null && (previous.driving() || Stay.clearOf(previous, target.location(), settings))) {
            before = previous.at() < fix.at() ? previous.at() : 0;
            after = previous.at() > fix.at() ? Double.valueOf(previous.at()) : null;
        }
        all.add(new Stay(
                target.stop(), target.location(), fix, fix.at(), fix.at(), 0, 1, before, after, Stay.Phase.NEAR));
    }

    /** Whether the vehicle is at a stop, or was since {@code time}. */
    boolean haltedSince(double time) {
        return stays.stream().anyMatch(stay -> stay.last() >= time) || floor >= time;
    }

    /** Out of turn a vehicle must stand twice as long, lest a red light beside a later stop count as a visit. */
    private boolean proven(Stay stay, List<Stay> all, boolean late, List<Target> targets, Tracking settings) {
        boolean inTurn = late || inTurn(indexOf(stay, targets), all, targets);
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
            if (targets.get(i).stop().equals(stay.stop())
                    && targets.get(i).location().equals(stay.place())) {
                return i;
            }
        }
        return -1;
    }
}
