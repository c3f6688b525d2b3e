package dev.sortie.solver.search;

import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Break;
import dev.sortie.model.Commodity;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Tracking;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded problems that switch each feature of the engine on at random, with vehicles fresh or in mid-shift. */
final class RandomProblems {
    static final Instant NOW = Instant.parse("2026-03-02T08:00:00Z");
    private static final List<String> GOODS = List.of("water", "tents", "meals");

    private final Random random;
    private final int commodities;
    private final Set<String> features = new HashSet<>();
    private final List<Demand> demands = new ArrayList<>();

    private RandomProblems(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        commodities = 1 + random.nextInt(3);
        double richness = random.nextDouble() * 0.7;
        for (String feature :
                ("windows gaps deadlines parking collect split shipments stock depots trips rush closure wages"
                                + " fixed carriers loadCost makespan skills breaks meters shift underway open preloaded pins volume stops overdue")
                        .split(" ", -1)) {
            if (random.nextDouble() < richness) {
                features.add(feature);
            }
        }
    }

    static Problem of(long seed, int mostRequests) {
        return new RandomProblems(seed).make(mostRequests);
    }

    private boolean has(String feature, double chance) {
        return features.contains(feature) && random.nextDouble() < chance;
    }

    private Problem make(int mostRequests) {
        Operation operation = operation();
        for (int i = random.nextInt(mostRequests); i >= 0; i--) {
            demands.add(Demand.of(request("r" + i, has("shipments", 0.5) ? shipment() : need())));
        }
        List<Start> starts = new ArrayList<>();
        for (int i = random.nextInt(5); i >= 0; i--) {
            Start start = Start.fresh(vehicle("v" + i, operation), operation, NOW);
            starts.add(has("underway", 0.7) ? underway(start) : start);
        }
        Map<String, Map<String, Long>> stock = new HashMap<>();
        operation.depots().stream().filter(d -> d.stock() != null).forEach(d -> stock.put(d.id(), d.stock()));
        List<TravelChange> changes = new ArrayList<>();
        while (has("closure", 0.6)) {
            Instant until = random.nextBoolean() ? null : minute(120 + random.nextInt(120));
            changes.add(new TravelChange(
                    "c" + changes.size(),
                    minute(random.nextInt(100) - 30),
                    until,
                    random.nextInt(3) * 0.25,
                    new Area.Circle(place(), 4000),
                    false));
        }
        return new Problem(operation, NOW, starts, demands, stock, Travel.of(operation, changes), Solution.EMPTY);
    }

    private Operation operation() {
        List<Profile.SpeedFactor> factors = has("rush", 1)
                ? List.of(
                        new Profile.SpeedFactor(LocalTime.of(8, 30), 0.5),
                        new Profile.SpeedFactor(LocalTime.of(10, 0), 1.2))
                : List.of();
        Map<String, Commodity> sizes = new HashMap<>();
        GOODS.forEach(name ->
                sizes.put(name, new Commodity(Map.of("kg", 0.5 + random.nextInt(3) * 0.7, "m3", random.nextDouble()))));
        List<Depot> depots = new ArrayList<>();
        do {
            depots.add(new Depot(
                    "d" + depots.size(),
                    place(),
                    has("stock", 0.8) ? goods(60) : null,
                    has("depots", 0.3) ? windows() : List.of(),
                    has("depots", 0.5) ? 300 : 0));
        } while (depots.size() < 3 && has("depots", 0.7));
        Map<String, Profile> profiles =
                Map.of("fast", new Profile(new Profile.Line(60, 1.2), factors), "slow", Profile.line(35));
        return new Operation(
                "op",
                ZoneOffset.UTC,
                profiles,
                sizes,
                depots,
                Map.of(),
                has("makespan", 1) ? 50 : 0,
                2,
                null,
                0,
                true,
                Tracking.DEFAULT);
    }

    private Vehicle vehicle(String id, Operation operation) {
        List<String> depots = operation.depots().stream().map(Depot::id).toList();
        Anchor home = new Anchor.AtDepot(depots.get(random.nextInt(depots.size())));
        Costs costs = new Costs(
                has("fixed", 0.8) ? 20 + random.nextInt(900) : 0,
                random.nextInt(2),
                30,
                has("wages", 0.8) ? 20 : 0,
                has("wages", 0.8) ? 45 : 0,
                has("loadCost", 0.7) ? Map.of("kg", 0.02) : Map.of());
        return Vehicle.of(id, random.nextInt(4) == 0 ? "slow" : "fast", home).toBuilder()
                .end(has("open", 0.6) ? null : home)
                .capacity(
                        has("volume", 0.7)
                                ? Map.of("kg", 60.0, "m3", 25.0)
                                : Map.of("kg", 30.0 + 20 * random.nextInt(3)))
                .load(has("preloaded", 0.7) ? goods(6) : Map.of())
                .loadsAt(has("depots", 0.7) ? depots : null)
                .maxTrips(has("trips", 0.7) ? null : Integer.valueOf(has("trips", 1) ? 2 : 1))
                .skills(has("skills", 0.5) ? Set.of("cold") : Set.of())
                .shift(
                        has("shift", 0.7)
                                ? new Window(minute(random.nextInt(60) - 30), minute(60 + random.nextInt(300)))
                                : Window.ALWAYS)
                .maxMeters(has("meters", 0.7) ? 40_000.0 + random.nextInt(100_000) : null)
                .limit("maxStops", has("stops", 0.7) ? 1.0 + random.nextInt(8) : null)
                .regularSeconds(has("wages", 0.7) ? 7200.0 : null)
                .breaks(
                        has("breaks", 0.7)
                                ? List.of(
                                        new Break(minute(45), minute(90), 900),
                                        new Break(minute(180), minute(240), 1800))
                                : List.of())
                .costs(costs)
                .build();
    }

    private Start underway(Start fresh) {
        Map<String, Map<String, Double>> onBoard = new HashMap<>();
        while (has("shipments", 0.6)) {
            Work.Shipment shipment = shipment();
            String id = fresh.id() + "-" + onBoard.size();
            onBoard.put(id, shipment.size());
            if (!has("overdue", 0.3)) {
                demands.add(Demand.of(request(id, shipment)));
            }
        }
        return new Start(
                fresh.vehicle(),
                place(),
                fresh.readyAt().plusSeconds(random.nextInt(has("overdue", 0.5) ? 30_000 : 7200)),
                random.nextBoolean(),
                has("overdue", 0.3) ? goods(90) : fresh.load(),
                onBoard,
                random.nextInt(has("overdue", 0.3) ? 5 : 2),
                has("overdue", 0.3) ? 200_000 : 20_000,
                true,
                fresh.paidFrom(),
                fresh.breaks(),
                random.nextInt(2) * 3);
    }

    private Request request(String id, Work work) {
        return new Request(
                id,
                work,
                List.of("A", "B", "C").get(random.nextInt(3)),
                has("skills", 0.3) ? Set.of("cold") : Set.of(),
                has("carriers", 0.6) ? 10.0 + random.nextInt(80) : null,
                has("pins", 0.2) ? "v0" : null,
                Details.NONE);
    }

    private Work.Need need() {
        boolean splittable = has("split", 0.5);
        return new Work.Need(
                site(), goods(splittable ? 40 : 9), has("collect", 0.5) ? goods(12) : Map.of(), splittable);
    }

    private Work.Shipment shipment() {
        return new Work.Shipment(Map.of("kg", 1.0 + random.nextInt(20)), site(), site());
    }

    private Site site() {
        return new Site(
                place(),
                has("windows", 0.7) || has("gaps", 0.7) ? windows() : List.of(),
                has("deadlines", 0.7) ? minute(random.nextInt(200)) : null,
                random.nextInt(4) * 150,
                has("parking", 0.7) ? 240 : 0);
    }

    private List<Window> windows() {
        List<Window> windows = new ArrayList<>();
        do {
            int from = random.nextInt(300) - 20;
            windows.add(new Window(minute(from), minute(from + 15 + random.nextInt(120))));
        } while (has("gaps", 0.6));
        return windows;
    }

    private Map<String, Long> goods(int most) {
        Map<String, Long> goods = new HashMap<>();
        for (String name : GOODS.subList(0, commodities)) {
            if (random.nextInt(4) > 0) {
                goods.put(name, 1L + random.nextInt(most));
            }
        }
        return goods;
    }

    /** On a coarse grid, so that stops share a door now and then. */
    private Location place() {
        return new Location.Planar(random.nextInt(7) * 4100, random.nextInt(7) * 3700);
    }

    private static Instant minute(int minute) {
        return NOW.plusSeconds(60L * minute);
    }
}
