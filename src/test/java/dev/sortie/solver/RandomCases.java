package dev.sortie.solver;

import static dev.sortie.solver.Sketch.*;

import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Seeded problems of up to 7 requests, each with its own mix of cost terms and limits, and with no shortage. */
final class RandomCases {
    private final SplittableRandom random;
    private final Sketch sketch = new Sketch();
    private final List<Location> doors = new ArrayList<>();
    private final boolean twoDepots;
    private final boolean windows;
    private final boolean deadlines;
    private final boolean carriers;
    private final boolean skills;
    private final boolean parking;
    private final boolean collections;

    private RandomCases(long seed) {
        random = new SplittableRandom(seed);
        twoDepots = chance(0.4);
        windows = chance(0.5);
        deadlines = chance(0.5);
        carriers = chance(0.3);
        skills = chance(0.3);
        parking = chance(0.3);
        collections = chance(0.4);
    }

    static Problem of(long seed) {
        return new RandomCases(seed).build();
    }

    private Problem build() {
        sketch.depot(depot("base", km(0, 0), chance(0.3) ? Map.of("water", 999L, "tents", 999L) : null));
        if (twoDepots) {
            sketch.depot(depot("annex", place(), chance(0.3) ? Map.of("water", 999L) : null));
        }
        if (chance(0.35)) {
            sketch.profile(
                    "car",
                    new Profile(
                            new Profile.Line(60, 1),
                            List.of(
                                    new Profile.SpeedFactor(LocalTime.of(8, random.nextInt(40)), 0.5),
                                    new Profile.SpeedFactor(LocalTime.of(9, random.nextInt(40)), 1.2))));
        }
        sketch.makespanPerHour(chance(0.25) ? random.nextInt(20, 200) : 0);
        int vehicles = random.nextInt(1, 4);
        for (int i = 0; i < vehicles; i++) {
            sketch.with(vehicle("v" + i));
        }
        int requests = random.nextInt(3, 8);
        int shipments = chance(0.3) ? random.nextInt(1, requests < 6 ? 3 : 2) : 0;
        for (int i = 0; i < requests; i++) {
            sketch.with(request("r" + i, i < shipments));
        }
        return sketch.problem();
    }

    private Depot depot(String id, Location at, @Nullable Map<String, Long> stock) {
        List<Window> hours = chance(0.2) ? List.of(between(random.nextInt(20), random.nextInt(60, 300))) : List.of();
        return new Depot(id, at, stock, hours, 60.0 * random.nextInt(6));
    }

    private VehicleBuilder vehicle(String id) {
        Anchor home = new Anchor.AtDepot(twoDepots && chance(0.4) ? "annex" : "base");
        VehicleBuilder vehicle =
                truck(id).start(home).end(chance(0.7) ? home : null).maxTrips(random.nextInt(1, 4));
        double kg = random.nextInt(8, 25);
        vehicle.capacity(chance(0.3) ? Map.of("kg", kg, "m3", (double) random.nextInt(8, 20)) : Map.of("kg", kg));
        vehicle.loadsAt(twoDepots && chance(0.6) ? List.of("base", "annex") : null);
        vehicle.load(chance(0.15) ? Map.of("water", random.nextLong(1, 8)) : Map.of());
        vehicle.skills(chance(0.5) ? Set.of("crane") : Set.of());
        vehicle.shift(chance(0.3) ? between(random.nextInt(-20, 30), random.nextInt(120, 300)) : Window.ALWAYS);
        vehicle.maxMeters(chance(0.15) ? 1000.0 * random.nextInt(50, 150) : null);
        if (chance(0.2)) {
            int from = random.nextInt(30, 90);
            vehicle.breaks(List.of(new Break(minute(from), minute(from + random.nextInt(10, 60)), 900)));
        }
        boolean wages = chance(0.4);
        vehicle.regularSeconds(wages && chance(0.7) ? 60.0 * random.nextInt(40, 120) : null);
        boolean byDistance = chance(0.5);
        return vehicle.costs(new Costs(
                chance(0.4) ? random.nextInt(80) : 0,
                byDistance ? random.nextInt(1, 3) : 0,
                byDistance ? 0 : 60,
                wages ? 20 : 0,
                wages ? 70 : 0,
                chance(0.25) ? Map.of("kg", 0.1) : Map.of()));
    }

    private Request request(String id, boolean shipment) {
        Work work = shipment
                ? new Work.Shipment(Map.of("kg", (double) random.nextInt(1, 8)), site(), site())
                : new Work.Need(
                        site(),
                        chance(0.85) ? goods() : Map.of(),
                        collections && chance(0.4) ? goods() : Map.of(),
                        false);
        return new Request(
                id,
                work,
                List.of("A", "B", "C").get(random.nextInt(3)),
                skills && chance(0.3) ? Set.of("crane") : Set.of(),
                carriers && chance(0.6) ? Double.valueOf(random.nextInt(10, 70)) : null,
                null,
                Details.NONE);
    }

    private Map<String, Long> goods() {
        return chance(0.7)
                ? Map.of("water", random.nextLong(1, 9))
                : Map.of("water", random.nextLong(1, 4), "tents", random.nextLong(1, 5));
    }

    private Site site() {
        Location at = parking && !doors.isEmpty() && chance(0.4) ? doors.get(random.nextInt(doors.size())) : place();
        doors.add(at);
        List<Window> open = new ArrayList<>();
        for (int from = random.nextInt(120);
                windows && open.size() < 2 && chance(0.5);
                from += random.nextInt(100, 140)) {
            open.add(between(from, from + random.nextInt(20, 100)));
        }
        return new Site(
                at,
                open,
                deadlines && chance(0.6) ? minute(random.nextInt(15, 150)) : null,
                60.0 * random.nextInt(10),
                parking ? 360 : 0);
    }

    private Location place() {
        return km(random.nextInt(-20, 21), random.nextInt(-20, 21));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
