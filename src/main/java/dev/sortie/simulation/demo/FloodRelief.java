package dev.sortie.simulation.demo;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Commodity;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Details;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.travel.Geometry;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * Trucks take water, food and tents from two depots to sites that keep asking. Roads flood and reopen, trucks break
 * down, and tents are scarce, so that the plan has something to decide.
 */
public final class FloodRelief implements DemoOperation {
    private static final String ID = "demo-flood-relief";
    private static final int TRUCKS = 8;
    private static final int OPENING_REQUESTS = 42;
    private static final int REQUESTS_AN_HOUR = 13;
    private static final List<String> SITES =
            List.of("Shelter", "Clinic", "School", "Camp", "Water point", "Village hall", "Care home", "Farm");
    private static final Map<String, Long> HOURLY_SUPPLY = Map.of("water", 31L, "food", 18L, "tents", 3L);

    private final Random random;
    private final List<Location> places;
    private final Scenario opening;
    private int requests;
    private int incidents;

    public FloodRelief(Terrain terrain, Operation.Clock clock, long seed) {
        random = new Random(seed);
        List<Location> region = terrain.region(random);
        List<Location> westToEast =
                region.stream().sorted(Comparator.comparingDouble(Geometry::x)).toList();
        List<Depot> depots = List.of(
                depot("West depot", westToEast.get(region.size() / 4)),
                depot("East depot", westToEast.get(region.size() * 3 / 4)));
        // No site lies at a depot's door, where the map could not tell the two apart.
        List<Location> sites = new ArrayList<>(region);
        depots.forEach(depot ->
                sites.removeAll(Terrain.outwards(depot.location(), region).subList(0, region.size() / 25)));
        places = List.copyOf(sites);
        Commodity pallet = new Commodity(Map.of("pallets", 1.0));
        Operation operation = new Operation(
                ID,
                ZoneId.of("UTC"),
                Map.of("truck", terrain.profile("truck", 42)),
                new TreeMap<>(Map.of("water", pallet, "food", pallet, "tents", pallet)),
                depots,
                Map.of(),
                0,
                0.5,
                clock,
                FastClock.NOTICE_SECONDS,
                true,
                FastClock.TRACKING);
        List<Vehicle> trucks = new ArrayList<>();
        for (int i = 0; i < TRUCKS; i++) {
            // Already out and loaded, so that the first minute shows driving and not loading.
            trucks.add(Vehicle.of(
                            "truck-" + (i + 1),
                            "truck",
                            new Anchor.At(westToEast.get((2 * i + 1) * region.size() / (2 * TRUCKS))))
                    .toBuilder()
                    .capacity(Map.of("pallets", 40.0))
                    .load(new TreeMap<>(Map.of("water", 23L, "food", 13L)))
                    .loadsAt(depots.stream().map(Depot::id).toList())
                    .shift(new Window(clock.start().minus(Duration.ofHours(i < 2 ? 6 : 1)), null))
                    .regularSeconds(8 * 3600.0)
                    .costs(new Costs(0, 0.5, 40, 0, 20, Map.of()))
                    .build());
        }
        List<Request> known = new ArrayList<>();
        for (int i = 0; i < OPENING_REQUESTS; i++) {
            known.add(request(clock.start().minus(Duration.ofMinutes(random.nextInt(15)))));
        }
        opening = new Scenario(operation, clock.start(), trucks, known, List.of(incident(clock.start())), List.of());
    }

    @Override
    public Scenario opening() {
        return opening;
    }

    @Override
    public List<Event> hour(Instant from) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < REQUESTS_AN_HOUR; i++) {
            Instant at = from.plusSeconds((long) ((i + random.nextDouble()) * 3600 / REQUESTS_AN_HOUR));
            events.add(event(at, new Change.PutRequest(request(at))));
        }
        Instant struck = from.plusSeconds(random.nextInt(400, 1500));
        events.add(event(struck, new Change.PutTravelChange(incident(struck))));
        for (Depot depot : opening.operation().depots()) {
            events.add(
                    event(from.plusSeconds(3500), new Change.Adjust(new Adjustment(depot.id(), null, HOURLY_SUPPLY))));
        }
        long hour = Duration.between(opening.start(), from).toHours();
        if (hour > 0 && hour % 8 == 0) {
            opening.vehicles().forEach(truck -> events.add(event(from, new Change.PutVehicle(onShiftAt(truck, from)))));
        } else if (hour % 4 == 1) {
            Vehicle truck = onShiftAt(opening.vehicles().get(random.nextInt(TRUCKS)), from);
            Vehicle broken =
                    truck.toBuilder().status(Vehicle.Status.OUT_OF_SERVICE).build();
            events.add(event(from.plusSeconds(1800), new Change.PutVehicle(broken)));
            events.add(event(from.plusSeconds(4500), new Change.PutVehicle(truck)));
        }
        return events;
    }

    /** Fresh crews take over every eight hours. */
    private Vehicle onShiftAt(Vehicle truck, Instant time) {
        long shifts = Duration.between(opening.start(), time).toHours() / 8;
        return shifts == 0
                ? truck
                : truck.toBuilder()
                        .shift(new Window(opening.start().plus(Duration.ofHours(8 * shifts)), null))
                        .build();
    }

    private Request request(Instant asked) {
        int serial = ++requests;
        int rank = new int[] {0, 1, 1, 2, 2, 2}[random.nextInt(6)];
        Map<String, Long> deliver = new LinkedHashMap<>();
        deliver.put("water", random.nextLong(2, 8));
        if (random.nextInt(3) > 0) {
            deliver.put("food", random.nextLong(2, 7));
        }
        if (serial % 7 == 0) {
            deliver.put("tents", random.nextLong(2, 4));
        }
        Instant deadline = asked.plus(Duration.ofMinutes(55 + 50L * rank + random.nextInt(30)));
        Site site = new Site(pick(), List.of(), deadline, 60.0 * random.nextInt(4, 10), 0);
        Details details = new Details(
                SITES.get(random.nextInt(SITES.size())) + " " + serial,
                "Sector " + (char) ('A' + random.nextInt(8)) + ", plot " + random.nextInt(1, 90),
                null,
                rank == 0 ? "Urgent. Unload at the main gate." : null,
                null);
        return new Request(
                "n" + serial,
                new Work.Need(site, deliver, Map.of(), true),
                "ABC".substring(rank, rank + 1),
                Set.of(),
                null,
                null,
                details);
    }

    /** Floods and debris by turns, each over a thirtieth of the places or so. */
    private TravelChange incident(Instant from) {
        boolean flood = incidents++ % 2 == 0;
        Location center = pick();
        double radius = Math.rint(
                Geometry.meters(center, Terrain.outwards(center, places).get(places.size() / (flood ? 40 : 16))));
        return new TravelChange(
                (flood ? "flood-" : "debris-") + incidents,
                from,
                from.plus(Duration.ofMinutes(flood ? 75 : 100)),
                flood ? 0 : 0.4,
                new Area.Circle(center, Math.max(50, Math.min(radius, flood ? 2000 : 3500))),
                false);
    }

    private Location pick() {
        return places.get(random.nextInt(places.size()));
    }

    private static Depot depot(String id, Location place) {
        return new Depot(id, place, new TreeMap<>(Map.of("water", 140L, "food", 90L, "tents", 6L)), List.of(), 600);
    }

    private static Event event(Instant at, Change change) {
        return new Event(ID, null, at, null, change);
    }
}
