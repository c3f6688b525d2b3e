package dev.sortie.unruly;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Break;
import dev.sortie.model.Change;
import dev.sortie.model.Commodity;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes the script of a day from a seed. Places lie on a plane, and a truck drives a kilometer a minute. */
final class DayGenerator {
    /** A need of more units than this could not be finished, so the script cancels it after a while. */
    static final int ENDLESS_UNITS = 1000;

    private static final int DAY = 24 * 60;
    private static final int WORKING_MINUTES = 11 * 60;
    private static final List<String> COMMODITIES = List.of("water", "food");

    private final Random random;
    private final int days;
    private final boolean couriers;

    /** Whether the requests come all at once for a small fleet, so that they compete for it. */
    private final boolean rush;

    private final List<Depot> depots = new ArrayList<>();
    private final List<String> vehicles = new ArrayList<>();
    private final List<Incident> incidents = new ArrayList<>();

    private DayGenerator(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        days = chance(25) ? 3 : 2;
        couriers = chance(20);
        rush = chance(45);
    }

    static UnrulyDay day(long seed) {
        return new DayGenerator(seed).write(seed);
    }

    private UnrulyDay write(long seed) {
        Operation operation = operation();
        repeat(1, rush ? 2 : 3, i -> truck("t" + i, i == 1 || chance(75) ? 0 : anyMinute()));
        if (couriers) {
            repeat(1, 2, i -> courier("c" + i));
            repeat(1, 2, i -> round("m" + i, (i - 1) * DAY + random.nextInt(20)));
        }
        repeat(couriers ? 3 : 7, couriers ? 8 : 15, i -> request("r" + i));
        repeat(0, 3, i -> travelChange("x" + i, anyMinute()));
        repeat(1, 5, i -> fleetTrouble(any(vehicles), anyMinute()));
        repeat(0, 3, i -> depotTrouble(any(depots).id(), anyMinute()));
        repeat(0, 2, i -> add(anyMinute(), new Incident.Repeat(random.nextInt(6))));
        repeat(0, 2, i -> add(anyMinute(), new Incident.Restart()));
        incidents.sort(Comparator.comparingInt(Incident::minute));
        return new UnrulyDay(seed, operation, List.copyOf(incidents));
    }

    private Operation operation() {
        repeat(
                1,
                3,
                i -> depots.add(new Depot(
                        "d" + i,
                        i == 1 ? km(0, 0) : place(),
                        chance(75) ? stock() : null,
                        chance(25) ? daily(0, 60 * random.nextInt(3), 60 * random.nextInt(5, 13)) : List.of(),
                        300 * random.nextInt(3))));
        List<Profile.SpeedFactor> rushHour = List.of(
                new Profile.SpeedFactor(LocalTime.of(7, 0), 0.6), new Profile.SpeedFactor(LocalTime.of(9, 0), 1));
        Map<String, Priority> given = new TreeMap<>();
        if (chance(20)) {
            given.put("C", new Priority(60, any(List.of(40, 500, 10_000)), null, true));
            if (chance(40)) {
                // These two give no price for being left out.
                given.put("A", new Priority(1200, 100_000, null, false));
                given.put("B", new Priority(120, 50_000, null, false));
            }
        }
        return Operation.of(
                        "op",
                        Map.of(
                                "road",
                                new Profile(new Profile.Line(60, 1), chance(15) ? rushHour : List.of()),
                                "foot",
                                Profile.line(6)),
                        Map.of("water", new Commodity(Map.of("kg", 1.0)), "food", new Commodity(Map.of("kg", 2.0))),
                        depots)
                .withPriorities(given)
                .toBuilder()
                .holdSeconds(chance(15) ? any(List.of(900.0, 3600.0)) : null)
                .build();
    }

    private Map<String, Long> stock() {
        Map<String, Long> stock = new TreeMap<>();
        COMMODITIES.forEach(commodity -> stock.put(commodity, any(List.of(0L, 5L, 10L, 20L, 40L, 200L))));
        return stock;
    }

    private void truck(String id, int minute) {
        String home = couriers ? "d1" : any(depots).id();
        boolean shifts = chance(55);
        int hours = rush ? random.nextInt(3, 8) : random.nextInt(5, 13);
        boolean rests = chance(30);
        int today = minute / DAY;
        Vehicle vehicle =
                Vehicle.of(id, "road", chance(85) ? new Anchor.AtDepot(home) : new Anchor.At(place())).toBuilder()
                        .end(couriers || chance(55) ? new Anchor.AtDepot(home) : null)
                        .capacity(Map.of("kg", any(List.of(10.0, 20.0, 20.0, 40.0))))
                        .load(chance(35) ? goods(5) : Map.of())
                        .loadsAt(chance(65) ? depots.stream().map(Depot::id).toList() : List.of(home))
                        .skills(chance(40) ? Set.of("cold") : Set.of())
                        .maxTrips(chance(15) ? random.nextInt(1, 4) : null)
                        .maxMeters(chance(15) ? 1000.0 * random.nextInt(40, 200) : null)
                        .shift(shifts ? span(today * DAY, today * DAY + hours * 60) : Window.ALWAYS)
                        .breaks(rests ? lunch(today) : List.of())
                        .costs(couriers ? new Costs(0, 4, 60, 0, 0, Map.of()) : Costs.DEFAULT)
                        .transfers(couriers ? new Vehicle.Transfers(Vehicle.Role.VAN, random.nextInt(2)) : null)
                        .build();
        join(minute, vehicle);
        for (int day = today + 1; shifts && day <= days; day++) {
            // The shift after the last day has no end, so that what is left can be finished.
            Window shift = day < days
                    ? span(day * DAY, day * DAY + hours * 60)
                    : new Window(UnrulyDay.minute(day * DAY), null);
            List<Break> breaks = rests ? lunch(day) : List.of();
            amend(
                    day * DAY - any(List.of(0, 30, 600)),
                    id,
                    "new shift",
                    v -> v.shift(shift).breaks(breaks));
        }
        if (rests && chance(40)) {
            add(minute + 1, new Incident.Mishap(id, Incident.Slip.SKIPS_THE_BREAK, 0));
        }
        if (chance(12)) {
            correct(id, minute + random.nextInt(3));
        }
    }

    private void courier(String id) {
        join(
                0,
                Vehicle.of(id, "foot", new Anchor.At(town())).toBuilder()
                        .end(new Anchor.AtDepot("d1"))
                        .capacity(Map.of("kg", 6.0))
                        .costs(new Costs(0, 0, 6, 0, 0, Map.of()))
                        .transfers(new Vehicle.Transfers(Vehicle.Role.COURIER, 0))
                        .build());
    }

    /** A crate that brings a van to town, and letters around it that would be late on foot, so that a hand-over pays. */
    private void round(String name, int minute) {
        Site centre = new Site(km(0, 0), List.of(), UnrulyDay.minute(minute + 130), 0, 0);
        Site crate = new Site(km(13, 0), List.of(span(minute + 70, minute + 100)), null, 120, 0);
        send(minute, new Change.PutRequest(Request.of(name, new Work.Shipment(Map.of("kg", 7.0), crate, centre))));
        repeat(
                1,
                3,
                i -> send(
                        minute,
                        new Change.PutRequest(
                                Request.of(name + i, new Work.Shipment(Map.of("kg", 1.0), Site.at(town()), centre)))));
        if (chance(40)) {
            mishap(minute + random.nextInt(30, 75));
        }
        if (chance(30)) {
            fleetTrouble(any(vehicles), minute + random.nextInt(30, 90));
        }
    }

    private void mishap(int minute) {
        Incident.Slip slip =
                any(chance(25) ? List.of(Incident.Slip.LATE, Incident.Slip.SILENT) : List.of(Incident.Slip.values()));
        boolean minutes = slip == Incident.Slip.LATE || slip == Incident.Slip.SILENT;
        add(
                minute,
                new Incident.Mishap(
                        any(vehicles), slip, minutes ? any(List.of(15, 60, 120, 300)) : random.nextInt(1, 12)));
    }

    private void join(int minute, Vehicle vehicle) {
        vehicles.add(vehicle.id());
        add(
                minute,
                new Incident.Join(
                        vehicle,
                        any(List.of(
                                Incident.Habit.REPORTS_DONE, Incident.Habit.REPORTS_DONE,
                                Incident.Habit.REPORTS_EVERYTHING, Incident.Habit.GPS_ONLY))));
    }

    private static List<Break> lunch(int day) {
        return List.of(new Break(UnrulyDay.minute(day * DAY + 180), UnrulyDay.minute(day * DAY + 240), 1800));
    }

    /** Requests come in bursts, and trouble follows them closely, since it matters most while there is work. */
    private void request(String id) {
        int minute = rush && chance(80)
                ? random.nextInt(chance(50) ? 20 : 150)
                : random.nextInt(days) * DAY + any(List.of(0, 0, 150, 420)) + random.nextInt(chance(70) ? 30 : 240);
        Request request = Edits.priority(Request.of(id, work(minute)), any(List.of("A", "B", "C", "C")));
        request = chance(12) ? Edits.skills(request, Set.of("cold")) : request;
        request = chance(8) ? Edits.pin(request, any(vehicles)) : request;
        if (chance(8)) {
            request = Edits.carrier(request, any(List.of(15.0, 200.0)));
            if (chance(40)) {
                send(minute + soon(), new Change.HandOff(id));
            }
        }
        send(minute, new Change.PutRequest(request));
        if (request.work() instanceof Work.Need need && need.units() > ENDLESS_UNITS) {
            send(minute + random.nextInt(30, 120), new Change.Cancel(id));
        } else if (chance(35)) {
            requestTrouble(id, minute + soon());
        }
        if (chance(45)) {
            mishap(minute + soon());
        }
        if (chance(8)) {
            travelChange("x" + id, minute + soon());
        } else if (chance(8)) {
            fleetTrouble(any(vehicles), minute + soon());
        }
    }

    private Work work(int minute) {
        if (couriers && chance(30)) {
            return new Work.Shipment(
                    Map.of("kg", any(List.of(1.0, 1.0, 7.0))),
                    new Site(town(), List.of(), null, 120, 0),
                    new Site(km(0, 0), List.of(), UnrulyDay.minute(minute + random.nextInt(60, 180)), 0, 0));
        }
        int kind = random.nextInt(100);
        if (kind < 22) {
            Site pickup = chance(70) ? Site.at(place()) : site(minute);
            return new Work.Shipment(Map.of("kg", (double) random.nextInt(1, 13)), pickup, site(minute + 40));
        } else if (kind < 25) {
            return new Work.Need(site(minute), Map.of("water", chance(20) ? 100_000L : 120L), Map.of(), true);
        } else if (kind < 31) {
            return new Work.Need(site(minute), Map.of(), Map.of(), false);
        }
        boolean splittable = chance(35);
        int most = splittable ? 30 : 12;
        return new Work.Need(
                site(minute), kind < 88 ? goods(most) : Map.of(), kind >= 80 ? goods(most) : Map.of(), splittable);
    }

    private Site site(int minute) {
        return new Site(
                place(),
                chance(35) ? windows(minute) : List.of(),
                chance(45) ? UnrulyDay.minute(minute + random.nextInt(20, 240)) : null,
                300 * random.nextInt(3),
                chance(10) ? 60 : 0);
    }

    private List<Window> windows(int minute) {
        int opens = minute + any(List.of(0, 0, 60, 200, DAY));
        return chance(30)
                ? daily(minute / DAY, minute % DAY, minute % DAY + random.nextInt(40, 180))
                : List.of(span(opens, opens + random.nextInt(30, 300)));
    }

    private List<Window> daily(int firstDay, int opens, int closes) {
        return IntStream.rangeClosed(firstDay, days + 1)
                .mapToObj(day -> span(day * DAY + opens, day * DAY + closes))
                .toList();
    }

    private void requestTrouble(String id, int minute) {
        List<Window> windows = windows(minute);
        Location place = place();
        String vehicle = any(vehicles);
        long change = any(List.of(-5, -2, 3, 10));
        switch (random.nextInt(8)) {
            case 0, 1 -> send(minute, new Change.Cancel(id));
            case 2, 3 ->
                add(
                        minute,
                        new Incident.AmendRequest(
                                id, "new window", r -> Edits.destination(r, s -> Edits.windows(s, windows))));
            case 4 ->
                add(
                        minute,
                        new Incident.AmendRequest(
                                id,
                                "moved",
                                r -> Edits.destination(
                                        r,
                                        s -> new Site(
                                                place,
                                                s.windows(),
                                                s.deadline(),
                                                s.serviceSeconds(),
                                                s.parkingSeconds()))));
            case 5 -> add(minute, new Incident.AmendRequest(id, "pinned", r -> Edits.pin(r, vehicle)));
            case 6 -> add(minute, new Incident.AmendRequest(id, "now urgent", r -> Edits.priority(r, "A")));
            default ->
                add(
                        minute,
                        new Incident.AmendRequest(
                                id,
                                "new quantity",
                                r -> Edits.need(
                                        r,
                                        n -> new Work.Need(
                                                n.site(),
                                                Amounts.each(n.deliver(), units -> Math.max(1, units + change)),
                                                n.collect(),
                                                n.splittable()))));
        }
    }

    private void travelChange(String id, int minute) {
        int from = minute + (chance(25) ? 45 : 0);
        int until = from + any(List.of(20, 90, 300, 22 * 60));
        boolean announcedEnd = chance(70);
        boolean closes = chance(65);
        Area area = !closes && chance(30) ? null : new Area.Circle(place(), 1000 * random.nextInt(2, 8) + 300);
        send(
                minute,
                new Change.PutTravelChange(new TravelChange(
                        id,
                        UnrulyDay.minute(from),
                        announcedEnd ? UnrulyDay.minute(until) : null,
                        closes ? 0 : 0.4,
                        area,
                        false)));
        if (!announcedEnd) {
            send(until, new Change.Lift(id));
        }
    }

    private void fleetTrouble(String id, int minute) {
        switch (random.nextInt(8)) {
            case 0, 1, 2 -> {
                amend(minute, id, "breaks down", v -> v.status(Vehicle.Status.OUT_OF_SERVICE));
                if (chance(65)) {
                    amend(minute + any(List.of(30, 200, DAY)), id, "repaired", v -> v.status(Vehicle.Status.AVAILABLE));
                }
            }
            case 3 ->
                send(
                        minute,
                        chance(50) ? new Change.Retire(id) : new Change.Adjust(new Adjustment(null, id, goods(6))));
            case 4 -> send(minute, new Change.Adjust(new Adjustment(null, id, Amounts.minus(Map.of(), goods(3)))));
            case 5 -> correct(id, minute);
            default ->
                add(minute, new Incident.Mishap(id, any(List.of(Incident.Slip.values())), random.nextInt(5, 90)));
        }
    }

    private void correct(String id, int minute) {
        Anchor start = new Anchor.At(place());
        Map<String, Long> load = goods(3);
        if (chance(50)) {
            amend(minute, id, "corrected start", v -> v.start(start));
        } else {
            amend(minute, id, "corrected load", v -> v.load(load));
        }
    }

    private void depotTrouble(String id, int minute) {
        Map<String, Long> stock = stock();
        List<Window> reopens = List.of(new Window(UnrulyDay.minute(minute + any(List.of(120, DAY))), null));
        switch (random.nextInt(5)) {
            case 0 ->
                add(
                        chance(50) ? 1 : minute,
                        new Incident.AmendDepot(
                                id, "corrected stock", d -> d.stock() == null ? d : Edits.stock(d, stock)));
            case 1 -> add(minute, new Incident.AmendDepot(id, "closed for now", d -> Edits.windows(d, reopens)));
            case 2 -> send(minute, new Change.Adjust(new Adjustment(id, null, Amounts.minus(Map.of(), goods(10)))));
            default -> send(minute, new Change.Adjust(new Adjustment(id, null, goods(40))));
        }
    }

    private Map<String, Long> goods(int most) {
        Map<String, Long> goods = new TreeMap<>();
        if (chance(80)) {
            goods.put("water", random.nextLong(1, most + 1));
        }
        if (goods.isEmpty() || chance(20)) {
            goods.put("food", random.nextLong(1, most / 2 + 1));
        }
        return goods;
    }

    private void amend(int minute, String id, String label, UnaryOperator<VehicleBuilder> edit) {
        add(
                minute,
                new Incident.AmendVehicle(
                        id, label, vehicle -> edit.apply(vehicle.toBuilder()).build()));
    }

    private void send(int minute, Change change) {
        add(minute, new Incident.Send(change));
    }

    private void add(int minute, Incident.Act act) {
        incidents.add(new Incident(minute, act));
    }

    private void repeat(int least, int most, IntConsumer action) {
        IntStream.rangeClosed(1, random.nextInt(least, most + 1)).forEach(action);
    }

    private int anyMinute() {
        return rush && chance(60)
                ? random.nextInt(240)
                : random.nextInt(days) * DAY + random.nextInt(chance(50) ? 90 : WORKING_MINUTES);
    }

    private int soon() {
        return random.nextInt(1, 60);
    }

    private Location place() {
        return km(random.nextInt(-20, 21), random.nextInt(-12, 13));
    }

    /** A place in the couriers' town, which is a long walk from the first depot. */
    private Location town() {
        return km(14 + random.nextInt(4) * 0.5, random.nextInt(3) * 0.5);
    }

    private static Location km(double x, double y) {
        return new Location.Planar(x * 1000, y * 1000);
    }

    private static Window span(int from, int to) {
        return new Window(UnrulyDay.minute(from), UnrulyDay.minute(to));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
