package dev.sortie.load.dispatch;

import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Cost;
import dev.sortie.model.Costs;
import dev.sortie.model.Details;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Tracking;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.simulation.Simulation;
import dev.sortie.solver.Budget;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Geometry;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the dispatcher's timing gains on generated courier days. Each day is played as it is, and again with the input
 * changed so that the timing does not apply. Arguments: the number of days of each kind, and the steps of each search.
 */
public final class CourierDays {
    private static final Instant START = Instant.parse("2030-03-04T08:00:00Z");

    /** A hair more urgent than the default, so that its shipments neither wait nor have their slack valued. */
    private static final Map<String, Priority> AT_ONCE = Map.of("atOnce", new Priority(60.001, 10_000));

    private CourierDays() {}

    public static void main(String[] arguments) {
        int days = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        long steps = arguments.length > 1 ? Long.parseLong(arguments[1]) : 60;
        System.out.println("| days | timing | km | late minutes | unserved |\n| --- | --- | --- | --- | --- |");
        for (boolean timed : new boolean[] {false, true}) {
            play("spread evenly", timed, days, steps, seed -> spread(new Random(seed), timed));
        }
        for (boolean timed : new boolean[] {false, true}) {
            play("from hubs", timed, days, steps, seed -> fromHubs(new Random(seed), timed));
        }
    }

    private static void play(String kind, boolean timed, int days, long steps, IntFunction<Scenario> generator) {
        Cost cost = Cost.ZERO;
        int unserved = 0;
        for (int day = 0; day < days; day++) {
            Plan plan = new Simulation(generator.apply(day), Atlas::withoutMap, Budget.steps(steps, day), false)
                    .run(status -> {})
                    .plan();
            cost = cost.plus(plan.cost());
            unserved += plan.unassigned().size();
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.0f | %.0f | %d |%n",
                kind,
                timed ? "on" : "off",
                cost.travel() / days,
                cost.lateness() / days,
                unserved);
    }

    /** 100 shipments anywhere in 60 km by 60, each to be delivered within one, two or four hours. */
    private static Scenario spread(Random random, boolean timed) {
        Location depot = new Location.Planar(20_000, 30_000);
        List<Event> events = new ArrayList<>();
        while (events.size() < 100) {
            int minutes = 60 << random.nextInt(3);
            Instant at = START.plusSeconds(60L * random.nextInt(600 - minutes));
            Location from = anywhere(random, 60_000);
            Location to = anywhere(random, 60_000);
            if (Geometry.meters(depot, from) + Geometry.meters(from, to) < 1000.0 * (minutes - 1)) {
                List<Window> window = List.of(new Window(at, at.plusSeconds(60L * minutes)));
                events.add(shipment(
                        events.size(),
                        at,
                        new Site(from, window, null, 0, 0),
                        new Site(to, window, null, 0, 0),
                        timed));
            }
        }
        return scenario(depot, 30, events, timed);
    }

    /** 60 shipments in 30 km by 30, nine in ten from up to three hubs, each due ten minutes after a direct drive. */
    private static Scenario fromHubs(Random random, boolean timed) {
        List<Location> hubs = Stream.generate(() -> anywhere(random, 30_000))
                .limit(1 + random.nextInt(3))
                .toList();
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Instant at = START.plusSeconds(60L * random.nextInt(480));
            Location hub = hubs.get(random.nextInt(hubs.size()));
            Location from = random.nextInt(10) == 0
                    ? anywhere(random, 30_000)
                    : new Location.Planar(
                            random.nextGaussian(Geometry.x(hub), 1000), random.nextGaussian(Geometry.y(hub), 1000));
            Location to = anywhere(random, 30_000);
            Instant due = at.plusSeconds(600 + Math.round(Geometry.meters(from, to) * 0.06));
            events.add(shipment(i, at, Site.at(from), new Site(to, List.of(), due, 0, 0), timed));
        }
        return scenario(new Location.Planar(15_000, 15_000), 6, events, timed);
    }

    private static Event shipment(int number, Instant at, Site pickup, Site dropoff, boolean timed) {
        Request request = new Request(
                "s" + number,
                new Work.Shipment(Map.of(), pickup, dropoff),
                timed ? Request.DEFAULT_PRIORITY : "atOnce",
                Set.of(),
                null,
                null,
                Details.NONE);
        return new Event("days", null, at, null, new Change.PutRequest(request));
    }

    /** A vehicle with a limit on its distance is never sent to stand by. */
    private static Scenario scenario(Location depot, int vans, List<Event> events, boolean timed) {
        Operation operation = new Operation(
                "days",
                ZoneId.of("UTC"),
                Map.of("van", Profile.line(60)),
                Map.of(),
                List.of(),
                AT_ONCE,
                0,
                Operation.DEFAULT_CHANGE_COST,
                null,
                0,
                true,
                Tracking.DEFAULT);
        List<Vehicle> fleet = IntStream.range(0, vans)
                .mapToObj(i -> Vehicle.of("v" + i, "van", new Anchor.At(depot)).toBuilder()
                        .end(new Anchor.At(depot))
                        .costs(new Costs(0, 1, 0, 0, 0, Map.of()))
                        .maxMeters(timed ? null : 1e9)
                        .build())
                .toList();
        return new Scenario(operation, START, fleet, List.of(), List.of(), events);
    }

    private static Location anywhere(Random random, double sideMeters) {
        return new Location.Planar(random.nextDouble(sideMeters), random.nextDouble(sideMeters));
    }
}
