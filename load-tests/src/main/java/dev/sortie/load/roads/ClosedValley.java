package dev.sortie.load.roads;

import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import dev.sortie.model.VehicleState;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Ways;
import dev.sortie.travel.roads.RoadMap;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** Closes a road under a planned day, checks every leg of the new plan against it, and opens it again. */
public final class ClosedValley {
    private static final double RADIUS_METERS = 150;

    private ClosedValley() {}

    /** Takes a map, then {@code lat,lon} of each closure to try. */
    public static void main(String[] args) {
        RoadMap map = MapArgument.open(args);
        boolean sound = true;
        for (String point : List.of(args).subList(1, args.length)) {
            String[] parts = point.split(",", -1);
            sound &= trial(map, new Location.Geo(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
        }
        System.exit(sound ? 0 : 1);
    }

    private static boolean trial(RoadMap map, Location center) {
        Day day = new Day(map, new Random(1));
        day.tick(Day.START + 60);
        long before = crossings(map, day, center);
        day.send(List.of(new Change.PutTravelChange(
                new TravelChange("closure", null, null, 0, new Area.Circle(center, RADIUS_METERS), false))));
        long after = crossings(map, day, center);
        List<Unassigned> released = day.dispatcher.plan().unassigned();
        long named = released.stream()
                .filter(entry -> entry.reason() == Unassigned.Reason.UNREACHABLE
                        && entry.message().contains("'closure'"))
                .count();
        day.tick(Day.START + 120);
        day.send(List.of(new Change.Lift("closure")));
        int left = day.dispatcher.plan().unassigned().size();
        System.out.printf(
                "%s: legs through it %d, when closed %d; stops released %d, as unreachable by name %d; after reopening %d%n",
                Geometry.describe(center), before, after, released.size(), named, left);
        return after == 0 && left == 0;
    }

    /** The legs of the plan whose drawn course has a point well inside the circle. */
    private static long crossings(RoadMap map, Day day, Location center) {
        Operation operation = Objects.requireNonNull(day.dispatcher.operation()).operation();
        Ways roads = map.exactAtlas()
                .travel(operation, day.dispatcher.travelChanges())
                .ways("truck");
        long count = 0;
        for (VehicleState vehicle : day.dispatcher.vehicles()) {
            Location from = vehicle.location();
            for (Stop stop : vehicle.route().stops()) {
                List<Location> course = roads.geometry(from, stop.location(), Seconds.of(stop.arrival()));
                count += course.stream().anyMatch(point -> Geometry.meters(point, center) < RADIUS_METERS - 5) ? 1 : 0;
                from = stop.location();
            }
        }
        return count;
    }
}
