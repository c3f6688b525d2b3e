package dev.sortie.load.roads;

import static java.util.Objects.requireNonNull;

import dev.sortie.dispatch.Effects;
import dev.sortie.model.Change;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Route;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.RoadMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Drives days on a map with poor trackers and no drivers' reports, and compares the dispatcher's history with the truth. */
public final class TrackedDay {
    private static final int TICK_SECONDS = 10;

    private final Map<String, Integer> counts = new TreeMap<>();

    private TrackedDay() {}

    public static void main(String[] args) {
        RoadMap map = MapArgument.open(args);
        TrackedDay trial = new TrackedDay();
        int days = args.length > 1 ? Integer.parseInt(args[1]) : 10;
        int firstSeed = args.length > 2 ? Integer.parseInt(args[2]) : 1;
        for (int seed = firstSeed; seed < firstSeed + days; seed++) {
            trial.drive(map, new Random(seed));
        }
        trial.counts.forEach((name, count) -> System.out.printf("%8d  %s%n", count, name));
        double share = 100.0 * trial.counts.getOrDefault("visits detected", 0) / trial.counts.getOrDefault("visits", 0);
        System.out.printf("%.2f%% of visits detected%n", share);
        System.exit(share >= 98 && trial.counts.getOrDefault("visits invented", 0) == 0 ? 0 : 1);
    }

    private void drive(RoadMap map, Random random) {
        Day day = new Day(map, random);
        day.pin();
        Map<String, Driver> drivers = new LinkedHashMap<>();
        Map<String, Phone> phones = new HashMap<>();
        Map<String, Location> last = new HashMap<>();
        for (Route route : day.dispatcher.plan().routes()) {
            drivers.put(route.vehicle(), new Driver(day, route, random));
            phones.put(route.vehicle(), new Phone(route.vehicle(), phones.size() % 2 == 0, random));
        }
        count("visits invented", 0);
        // The day runs on for 20 minutes after the last driver is home, for the last backlogs.
        for (double now = Day.START, end = now + 1200; now < end; now += TICK_SECONDS) {
            Effects effects = day.tick(now);
            effects.history().forEach(done -> judge(done, requireNonNull(drivers.get(done.vehicle()))));
            effects.droppedFixes().forEach(reason -> count("fixes dropped: " + reason, 1));
            effects.travelChanges().forEach(change -> count("slowdowns observed, where there were none", 1));
            for (Map.Entry<String, Driver> each : drivers.entrySet()) {
                Location here = each.getValue().driveUntil(now);
                double kph = Geometry.meters(last.getOrDefault(each.getKey(), here), here) * 3.6 / TICK_SECONDS;
                last.put(each.getKey(), here);
                for (Position fix : requireNonNull(phones.get(each.getKey())).report(now, here, kph)) {
                    day.send(List.of(new Change.Fix(fix)));
                    count("fixes", 1);
                }
                end = each.getValue().home() ? end : now + 1200;
            }
        }
        for (Driver driver : drivers.values()) {
            count("visits", driver.visited.size());
            count("drive-pasts of a later stop", driver.passed.size());
        }
    }

    private void judge(FinishedStop done, Driver driver) {
        String request = done.stop().request();
        if (driver.visited.contains(request)) {
            count("visits detected", 1);
        } else if (driver.stoodAt.containsKey(request)) {
            count("visits completed early, from a stop within 100 m", 1);
        } else {
            count("visits invented", 1);
        }
    }

    private void count(String name, int more) {
        counts.merge(name, more, Integer::sum);
    }
}
