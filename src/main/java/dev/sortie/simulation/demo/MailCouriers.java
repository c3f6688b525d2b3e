package dev.sortie.simulation.demo;

import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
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
import dev.sortie.model.Work;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * Couriers on foot and vans collect from a town center for a mail center on its edge, and carry parcels across town.
 * Only vans take sacks, so they pass through anyway, and a courier can hand over instead of walking out.
 */
public final class MailCouriers implements DemoOperation {
    private static final String ID = "demo-mail-couriers";
    private static final String MAIL_CENTER = "Mail center";
    private static final int COURIERS = 5;
    private static final int VANS = 2;
    private static final int OPENING_REQUESTS = 24;
    private static final int REQUESTS_AN_HOUR = 16;
    private static final List<String> SENDERS =
            List.of("Office", "Pharmacy", "Bank", "Shop", "Studio", "Hotel", "Laboratory", "Print room");

    private final Random random;
    private final List<Location> places;
    private final Location mailCenter;
    private final Scenario opening;
    private int requests;

    public MailCouriers(Terrain terrain, Operation.Clock clock, long seed) {
        random = new Random(seed);
        places = terrain.town(random);
        mailCenter = places.get(places.size() - 1);
        Operation operation = new Operation(
                ID,
                ZoneId.of("UTC"),
                new TreeMap<>(Map.of("foot", terrain.profile("foot", 5), "van", terrain.profile("car", 16))),
                Map.of(),
                List.of(new Depot(MAIL_CENTER, mailCenter, null, List.of(), 0)),
                Map.of(),
                0,
                0.1,
                clock,
                FastClock.NOTICE_SECONDS,
                true,
                FastClock.TRACKING);
        List<Vehicle> fleet = new ArrayList<>();
        for (int i = 1; i <= COURIERS; i++) {
            fleet.add(vehicle("courier-" + i, "foot", 12, 15, new Vehicle.Transfers(Vehicle.Role.COURIER, 0)));
        }
        for (int i = 1; i <= VANS; i++) {
            fleet.add(vehicle("van-" + i, "van", 400, 90, new Vehicle.Transfers(Vehicle.Role.VAN, 1)));
        }
        List<Request> known = new ArrayList<>();
        for (int i = 0; i < OPENING_REQUESTS; i++) {
            known.add(request(clock.start()));
        }
        opening = new Scenario(operation, clock.start(), fleet, known, List.of(), List.of());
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
            events.add(new Event(ID, null, at, null, new Change.PutRequest(request(at))));
        }
        Instant jammed = from.plusSeconds(random.nextInt(600, 3000));
        Area area = new Area.Circle(pick(places.size()), 300);
        TravelChange jam = new TravelChange("jam-" + requests, jammed, jammed.plusSeconds(1800), 0.5, area, false);
        events.add(new Event(ID, null, jammed, null, new Change.PutTravelChange(jam)));
        return events;
    }

    private Vehicle vehicle(String id, String profile, double kg, double perHour, Vehicle.Transfers transfers) {
        return Vehicle.of(id, profile, new Anchor.At(pick(places.size() / 2))).toBuilder()
                .capacity(Map.of("kg", kg))
                .costs(new Costs(0, 0, perHour, 0, 0, Map.of()))
                .transfers(transfers)
                .build();
    }

    /** One in four is an express parcel across town, one in four a sack, and the rest are letters. */
    private Request request(Instant asked) {
        int serial = ++requests;
        int kind = serial % 4;
        int walkable = places.size() * 2 / 3;
        Site pickup = new Site(
                pick(kind == 1 ? places.size() - 1 : walkable),
                List.of(),
                asked.plus(Duration.ofMinutes(kind == 0 ? 40 : 70)),
                180,
                0);
        Site dropoff = kind == 0
                ? new Site(pick(walkable), List.of(), asked.plus(Duration.ofMinutes(75)), 120, 0)
                : new Site(mailCenter, List.of(), asked.plus(Duration.ofMinutes(130)), 30, 0);
        double kg = kind == 1 ? random.nextInt(20, 60) : random.nextInt(1, 4);
        Details details = new Details(
                SENDERS.get(random.nextInt(SENDERS.size())) + " " + serial,
                null,
                null,
                kind == 0 ? "Express. Ask for a signature." : null,
                null);
        String priority = kind == 0 ? "A" : kind == 1 ? "B" : "C";
        return new Request(
                "p" + serial,
                new Work.Shipment(Map.of("kg", kg), pickup, dropoff),
                priority,
                Set.of(),
                null,
                null,
                details);
    }

    private Location pick(int innermost) {
        return places.get(random.nextInt(innermost));
    }
}
