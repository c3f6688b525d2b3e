package dev.sortie.load.roads;

import dev.sortie.model.Location;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Drives the morning's stops in order, halts at lights for up to 30 s, reports nothing, and at last drives home. */
final class Driver {
    /** When the driver came within the arrival radius of a stop and stood there, by request. */
    final Map<String, Double> stoodAt = new HashMap<>();

    /** Requests whose arrival radius the driver passed through on the way to another stop, before serving them. */
    final Set<String> passed = new HashSet<>();

    final Set<String> visited = new HashSet<>();

    private final Ways roads;
    private final List<Stop> stops;
    private final Location home;
    private final Random random;
    private Underway leg;
    private int next;

    Driver(Day day, Route route, Random random) {
        this.random = random;
        roads = day.roads;
        stops = route.stops();
        home = day.base;
        leg = Underway.leaving(home, goal(), Seconds.of(route.departure()));
    }

    boolean home() {
        return next == stops.size() && leg.here().equals(home);
    }

    Location driveUntil(double now) {
        if (now > leg.at() && !home()) {
            Underway before = leg;
            leg = roads.advance(leg, now);
            if (leg.here().equals(goal()) && next < stops.size()) {
                Stop stop = stops.get(next++);
                visited.add(stop.request());
                near().forEach(request -> stoodAt.putIfAbsent(request, now));
                stoodAt.putIfAbsent(stop.request(), now);
                double service = Seconds.of(stop.departure()) - Seconds.of(stop.start());
                leg = Underway.leaving(stop.location(), goal(), roads.arrival(before) + service);
            } else {
                near().stream()
                        .filter(request -> !request.equals(stops.get(next).request()))
                        .forEach(passed::add);
                leg = random.nextInt(30) == 0 ? leg.heldUntil(now + random.nextDouble(30)) : leg;
            }
        }
        return leg.here();
    }

    private List<String> near() {
        return stops.subList(next, stops.size()).stream()
                .filter(stop -> Geometry.meters(stop.location(), leg.here()) <= Tracking.DEFAULT.arriveMeters() + 25)
                .map(Stop::request)
                .toList();
    }

    private Location goal() {
        return next < stops.size() ? stops.get(next).location() : home;
    }
}
