package dev.sortie.solver.search;

import dev.sortie.model.Anchor;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Problem;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Generates delivery problems on a plane, at one density of stops whatever their number. */
final class Towns {
    private static final Instant MORNING = Instant.parse("2026-03-02T07:00:00Z");
    private static final int DAY_SECONDS = 10 * 3600;

    private Towns() {}

    /**
     * Ten stops for each vehicle, each with a window of three hours.
     *
     * @param rich adds a soft deadline in each window, a second commodity that is also collected, and two rush hours
     */
    static Problem of(int stops, boolean rich, long seed) {
        Random random = new Random(seed);
        double side = 1000 * Math.sqrt(stops);
        List<Profile.SpeedFactor> rushHours = List.of(
                new Profile.SpeedFactor(LocalTime.of(7, 30), 0.6),
                new Profile.SpeedFactor(LocalTime.of(9, 30), 1),
                new Profile.SpeedFactor(LocalTime.of(15, 30), 0.7),
                new Profile.SpeedFactor(LocalTime.of(18, 0), 1));
        Commodity pallet = new Commodity(Map.of("pallets", 1.0));
        Operation operation = Operation.of(
                "town",
                Map.of("van", new Profile(new Profile.Line(50, 1), rich ? rushHours : List.of())),
                Map.of("water", pallet, "tents", pallet),
                List.of(new Depot("base", new Location.Planar(side / 2, side / 2), null, List.of(), 0)));
        Anchor base = new Anchor.AtDepot("base");
        List<Vehicle> vehicles = new ArrayList<>();
        for (int i = 0; i < stops / 10; i++) {
            vehicles.add(Vehicle.of("v" + i, "van", base).toBuilder()
                    .end(base)
                    .maxTrips(1)
                    .capacity(Map.of("pallets", 125.0))
                    .shift(new Window(MORNING, MORNING.plusSeconds(DAY_SECONDS + 2 * 3600)))
                    .build());
        }
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < stops; i++) {
            Location place = new Location.Planar(side * random.nextDouble(), side * random.nextDouble());
            Instant opens = MORNING.plusSeconds(random.nextInt(DAY_SECONDS - 3 * 3600));
            List<Window> windows = List.of(new Window(opens, opens.plusSeconds(3 * 3600)));
            Site site = new Site(place, windows, rich ? opens.plusSeconds(3600) : null, 600, 0);
            long quantity = 5L + random.nextInt(11);
            boolean tents = random.nextBoolean() && rich;
            Map<String, Long> collect = rich && i % 4 == 0 ? Map.of(tents ? "water" : "tents", quantity / 2) : Map.of();
            requests.add(Request.of(
                    "r" + i, new Work.Need(site, Map.of(tents ? "tents" : "water", quantity), collect, false)));
        }
        return Problem.of(
                new Scenario(operation, MORNING, vehicles, requests, List.of(), List.of()),
                Travel.of(operation, List.of()));
    }
}
