package dev.sortie.load.dispatch;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Intent;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Position;
import dev.sortie.model.Profile;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.Route;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** What one event of each kind costs the dispatcher, at ten open stops a vehicle. Arguments: fleet sizes. */
public final class EventCost {
    private static final int ROUNDS = 600;
    private static final double SIDE_METERS = 20_000;

    private final Dispatcher dispatcher = new Dispatcher("city", Atlas::withoutMap, Archive.inMemory());
    private final Random random = new Random(1);
    private final Map<String, Histogram> micros = new LinkedHashMap<>();
    private final Map<String, Long> writes = new HashMap<>();
    private final int vehicles;
    private Instant now = Instant.parse("2030-03-04T08:00:00Z");
    private int requests;

    private EventCost(int vehicles) {
        this.vehicles = vehicles;
    }

    public static void main(String[] arguments) {
        System.out.println("| vehicles | event | p50 ms | p99 ms | records written |\n| --- | --- | --- | --- | --- |");
        for (String size : arguments.length == 0 ? new String[] {"100"} : arguments) {
            new EventCost(Integer.parseInt(size)).run();
        }
    }

    private void run() {
        List<Change> day = new ArrayList<>();
        day.add(new Change.PutOperation(Operation.of(
                "city",
                Map.of("van", Profile.line(36)),
                Map.of("parcel", new Commodity(Map.of("parcels", 1.0))),
                List.of(new Depot("hub", place(), null, List.of(), 0)))));
        for (int i = 0; i < vehicles; i++) {
            day.add(new Change.PutVehicle(Vehicle.of("v" + i, "van", new Anchor.At(place())).toBuilder()
                    .capacity(Map.of("parcels", 15.0))
                    .load(Map.of("parcel", 15L))
                    .loadsAt(List.of("hub"))
                    .build()));
        }
        Stream.generate(this::request).limit(10L * vehicles).forEach(day::add);
        dispatcher.apply(day.stream().map(EventCost::event).toList(), Intent.PUT, now);
        now = now.plusSeconds(31);
        for (int round = 0; round < 2 * ROUNDS; round++) {
            if (round == ROUNDS) {
                micros.clear();
                writes.clear();
            }
            round(round);
        }
        micros.forEach((kind, times) -> System.out.printf(
                Locale.ROOT,
                "| %d | %s | %.3f | %.3f | %.1f |%n",
                vehicles,
                kind,
                times.getValueAtPercentile(50) / 1e3,
                times.getValueAtPercentile(99) / 1e3,
                (double) writes.getOrDefault(kind, 0L) / times.getTotalCount()));
    }

    private void round(int round) {
        now = now.plusMillis(50);
        time("tick", () -> dispatcher.tick(now));
        send("request", request());
        send("cancel", new Change.Cancel("r" + round));
        for (int i = 0; i < 20; i++) {
            VehicleState van = Objects.requireNonNull(dispatcher.vehicle("v" + (20 * round + i) % vehicles));
            send("fix", new Change.Fix(new Position(van.vehicle().id(), now, van.location(), null, null)));
        }
        Route route = Objects.requireNonNull(dispatcher.vehicle("v" + round % vehicles))
                .route();
        if (!route.stops().isEmpty() && round % 4 == round / vehicles % 4) {
            String stop = route.stops().get(0).id();
            send("report", new Change.Reported(new Report(route.vehicle(), stop, Report.Status.DONE, now, null, null)));
            send("request", request());
        }
    }

    private void send(String kind, Change change) {
        time(kind, () -> dispatcher.receive(event(change), () -> "", now));
    }

    private void time(String kind, Runnable call) {
        long began = System.nanoTime();
        call.run();
        Effects effects = dispatcher.drain();
        micros.computeIfAbsent(kind, any -> new Histogram(3)).recordValue((System.nanoTime() - began) / 1000);
        writes.merge(kind, (long) effects.stored().size(), Long::sum);
        if (!effects.faults().isEmpty()) {
            throw effects.faults().get(0);
        }
    }

    private Change request() {
        Site site = new Site(place(), List.of(), now.plusSeconds(3600 + random.nextInt(7200)), 300, 0);
        return new Change.PutRequest(
                Request.of("r" + requests++, new Work.Need(site, Map.of("parcel", 1L), Map.of(), false)));
    }

    private Location place() {
        return new Location.Planar(random.nextDouble(SIDE_METERS), random.nextDouble(SIDE_METERS));
    }

    private static Event event(Change change) {
        return new Event("city", null, null, null, change);
    }
}
