package dev.sortie.dispatch;

import static dev.sortie.dispatch.Given.*;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Change;
import dev.sortie.model.Costs;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Budget;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Throws a seeded stream of events of every kind, sensible or not, at a dispatcher. */
final class RandomDay {
    final Host host;
    final List<String> admitted = new ArrayList<>();
    private final Random random;
    private final boolean couriers;
    private final List<Stop> everSeen = new ArrayList<>();
    private final List<Event> sent = new ArrayList<>();
    private @Nullable Proposal searching;

    RandomDay(long seed) {
        this(seed, 3, false);
    }

    private RandomDay(long seed, int vehicles, boolean couriers) {
        this.couriers = couriers;
        random = new Random(seed);
        host = new Host(
                operation(random.nextBoolean() && vehicles == 3 ? water(40) : null, 30 * random.nextInt(2), 0.05));
        for (int i = 0; i < vehicles; i++) {
            host.put(vehicle("t" + i));
        }
    }

    /** A day of one van and two couriers on foot, whose small rounds feed a distant mail centre. */
    static RandomDay ofCouriers(long seed) {
        return new RandomDay(seed, 3, true);
    }

    /** A day on which 40 vehicles begin with over 200 stops. */
    static RandomDay large(long seed) {
        RandomDay day = new RandomDay(seed, 40, false);
        IntStream.range(0, 200).forEach(i -> day.admitted.add("first" + i));
        day.host.put(day.admitted.stream().map(day::request).toArray(Request[]::new));
        return day;
    }

    /** Does one thing, and answers with the change that it sent, if it sent one. */
    @Nullable
    Change step() {
        int kind = random.nextInt(100);
        if (kind < 12) {
            host.now = host.now.plusSeconds(random.nextInt(400));
            host.tick();
        } else if (kind < 17) {
            Snapshot snapshot = host.snapshot();
            searching = snapshot == null ? null : snapshot.search(Budget.steps(30, 1));
        } else if (kind < 23 && searching != null) {
            host.offer(searching);
        } else if (kind < 25) {
            host.tick();
            host.dispatcher = host.restored();
        } else {
            Event event = kind < 28 && !sent.isEmpty()
                    ? any(sent)
                    : Host.event(random.nextBoolean() ? host.now : null, change());
            sent.add(event);
            Outcome outcome = host.dispatcher.apply(List.of(event), Intent.PUT, host.now);
            host.drained(outcome);
            outcome.requests().forEach(state -> admitted.add(state.request().id()));
            return event.change();
        }
        return null;
    }

    private Change change() {
        int kind = random.nextInt(100);
        String vehicle = "t" + random.nextInt(3);
        VehicleState state = host.dispatcher.vehicle(vehicle);
        if (kind < 45 && state != null && !state.route().stops().isEmpty()) {
            everSeen.addAll(state.route().stops());
            return report(
                    vehicle,
                    kind < 33
                            ? state.route().stops().get(0)
                            : any(kind < 41 ? state.route().stops() : everSeen));
        } else if (kind < 68 || admitted.isEmpty()) {
            return new Change.PutRequest(request("r" + sent.size()));
        } else if (kind < 73) {
            return new Change.PutRequest(request(any(admitted)));
        } else if (kind < 77) {
            return random.nextInt(4) == 0 ? new Change.HandOff(any(admitted)) : new Change.Cancel(any(admitted));
        } else if (kind < 82) {
            return random.nextInt(6) == 0
                    ? new Change.Retire(vehicle)
                    : new Change.PutVehicle(vehicle(vehicle)
                            .status(random.nextInt(3) == 0 ? Vehicle.Status.OUT_OF_SERVICE : Vehicle.Status.AVAILABLE)
                            .build());
        } else if (kind < 86) {
            String id = "c" + random.nextInt(2);
            return random.nextBoolean()
                    ? new Change.Lift(id)
                    : new Change.PutTravelChange(around(id, coordinate(), coordinate(), 3, random.nextInt(3) * 0.3));
        } else if (kind < 90) {
            Map<String, Long> change = water(random.nextInt(-6, 7));
            return new Change.Adjust(
                    random.nextBoolean()
                            ? new Adjustment("base", null, change)
                            : new Adjustment(null, vehicle, change));
        }
        Location place = state == null || state.route().stops().isEmpty() || random.nextInt(3) == 0
                ? km(coordinate(), coordinate())
                : state.route().stops().get(0).location();
        return new Change.Fix(new Position(vehicle, host.now, place, null, null));
    }

    private Change report(String vehicle, Stop stop) {
        Report.Status status = random.nextBoolean() ? Report.Status.DONE : any(List.of(Report.Status.values()));
        Map<String, Long> unloaded = stop.unloaded().isEmpty() || random.nextInt(4) > 0
                ? null
                : water(random.nextLong(stop.unloaded().getOrDefault("water", 0L) + 1));
        return new Change.Reported(new Report(vehicle, stop.id(), status, null, unloaded, null));
    }

    private VehicleBuilder vehicle(String id) {
        boolean walks = couriers && !id.equals("t0");
        return truck(id)
                .profile(walks ? "foot" : "road")
                .costs(walks ? new Costs(0, 0, 2, 0, 0, Map.of()) : Costs.DEFAULT)
                .transfers(
                        couriers
                                ? new Vehicle.Transfers(walks ? Vehicle.Role.COURIER : Vehicle.Role.VAN, walks ? 0 : 1)
                                : null)
                .capacity(pallets(12))
                .load(water(random.nextInt(6)))
                .end(random.nextBoolean() ? new Anchor.AtDepot("base") : null)
                .shift(random.nextBoolean() ? Window.ALWAYS : new Window(START, minute(150)))
                .breaks(random.nextInt(3) == 0 ? List.of(new Break(minute(30), minute(50), 600)) : List.of());
    }

    private Request request(String id) {
        Request request = Request.of(
                id,
                couriers && random.nextInt(4) > 0
                        ? new Work.Shipment(pallets(random.nextInt(2)), site(), Given.site(20, 0))
                        : random.nextInt(3) == 0
                                ? new Work.Shipment(pallets(random.nextInt(6)), site(), site())
                                : new Work.Need(
                                        site(),
                                        water(random.nextInt(1, 16)),
                                        random.nextInt(3) == 0 ? water(random.nextInt(1, 6)) : Map.of(),
                                        random.nextBoolean()));
        return switch (random.nextInt(8)) {
            case 0 -> ranked("A", request);
            case 1 -> priced(15, request);
            case 2 -> pinned("t" + random.nextInt(3), request);
            default -> request;
        };
    }

    private Site site() {
        Instant from = host.now.plusSeconds(random.nextInt(1200));
        return new Site(
                km(coordinate(), coordinate()),
                random.nextInt(3) == 0
                        ? List.of(new Window(from, from.plusSeconds(random.nextInt(600, 7200))))
                        : List.of(),
                random.nextBoolean() ? from.plusSeconds(1800) : null,
                60 * random.nextInt(3),
                30 * random.nextInt(2));
    }

    private double coordinate() {
        return random.nextInt(-8, 9) / (couriers ? 4.0 : 1);
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
