package dev.sortie.load.roads;

import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Seconds;
import dev.sortie.travel.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A poor tracker. It takes a fix every 10 s with 12 m of noise on each axis. Of its fixes 15% are lost, 10% come up to
 * two minutes late, 2% are off by 60 m more without saying so, 0.3% lie tens of kilometers away and 0.2% at (0, 0).
 * About once an hour it has no coverage for 5 to 15 minutes, and then sends its backlog, newest first.
 */
final class Phone {
    private record Queued(double due, Position fix) {}

    private final String vehicle;
    private final boolean statesSpeed;
    private final Random random;
    private final List<Queued> queue = new ArrayList<>();
    private double offlineUntil;

    Phone(String vehicle, boolean statesSpeed, Random random) {
        this.vehicle = vehicle;
        this.statesSpeed = statesSpeed;
        this.random = random;
    }

    /** Takes one fix, and returns those that reach the dispatcher now. */
    List<Position> report(double now, Location truth, double kph) {
        if (now >= offlineUntil && random.nextInt(360) == 0) {
            offlineUntil = now + random.nextDouble(300, 900);
        }
        if (random.nextDouble() >= 0.15) {
            double luck = random.nextDouble();
            Location place =
                    luck < 0.002 ? new Location.Geo(0, 0) : blur(truth, luck < 0.005 ? 30_000 : luck < 0.025 ? 60 : 12);
            Double speed = statesSpeed ? Double.valueOf(Math.abs(kph + random.nextGaussian())) : null;
            double delay = random.nextDouble() < 0.1 ? random.nextDouble(120) : 0;
            queue.add(0, new Queued(now + delay, new Position(vehicle, Seconds.toInstant(now), place, speed, null)));
        }
        List<Queued> due = now < offlineUntil
                ? List.of()
                : queue.stream().filter(queued -> queued.due() <= now).toList();
        queue.removeAll(due);
        return due.stream().map(Queued::fix).toList();
    }

    private Location blur(Location place, double meters) {
        double degrees = meters / Geometry.METERS_PER_DEGREE;
        return new Location.Geo(
                Geometry.y(place) + degrees * random.nextGaussian(),
                Geometry.x(place) + degrees * random.nextGaussian() / Math.cos(Math.toRadians(Geometry.y(place))));
    }
}
