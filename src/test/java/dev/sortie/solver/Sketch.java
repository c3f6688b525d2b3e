package dev.sortie.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Tracking;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.travel.Travel;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Builds small problems for tests. Places are in kilometers on a plane and times in minutes after 08:00; a {@code car} covers
 * a kilometer a minute and by default costs 1 a minute. Each commodity takes 1 {@code kg}.
 */
public final class Sketch {
    public static final Instant START = Instant.parse("2030-03-04T08:00:00Z");

    private final Map<String, Profile> profiles =
            new HashMap<>(Map.of("car", Profile.line(60), "foot", Profile.line(6)));
    private final Map<String, Commodity> commodities = new HashMap<>(
            Map.of("water", new Commodity(Map.of("kg", 1.0)), "tents", new Commodity(Map.of("kg", 1.0, "m3", 2.0))));
    private final Map<String, Depot> depots = new LinkedHashMap<>();
    private final Map<String, Priority> priorities = new HashMap<>();
    private final List<Vehicle> vehicles = new ArrayList<>();
    private final List<Request> requests = new ArrayList<>();
    private final List<TravelChange> changes = new ArrayList<>();
    private double makespanPerHour;
    private double changeCost;
    private boolean shareShortage = true;

    /** Begins with an unlimited depot {@code base} at the origin. */
    public Sketch() {
        depot(new Depot("base", km(0, 0), null, List.of(), 0));
    }

    public static Location km(double x, double y) {
        return new Location.Planar(1000 * x, 1000 * y);
    }

    public static Instant minute(double minutes) {
        return START.plusMillis(Math.round(minutes * 60_000));
    }

    public static Window between(double from, double to) {
        return new Window(minute(from), minute(to));
    }

    public static Site site(double x, double y, Window... windows) {
        return new Site(km(x, y), List.of(windows), null, 0, 0);
    }

    /** A vehicle that starts at {@code base} and has no end. */
    public static VehicleBuilder truck(String id) {
        return Vehicle.of(id, "car", new Anchor.AtDepot("base")).toBuilder();
    }

    public static VehicleBuilder returning(String id) {
        return truck(id).end(new Anchor.AtDepot("base"));
    }

    /** A visit at which no goods move. */
    public static Request call(String id, Site site) {
        return Request.of(id, new Work.Need(site, Map.of(), Map.of(), false));
    }

    public static Request water(String id, Site site, long units, boolean splittable) {
        return Request.of(id, new Work.Need(site, Map.of("water", units), Map.of(), splittable));
    }

    public static Request parcel(String id, Site pickup, Site dropoff) {
        return Request.of(id, new Work.Shipment(Map.of("kg", 1.0), pickup, dropoff));
    }

    public static Request ranked(String priority, Request r) {
        return new Request(r.id(), r.work(), priority, r.skills(), r.carrierPrice(), r.pinnedTo(), r.details());
    }

    public static Request needing(String skill, Request r) {
        return new Request(r.id(), r.work(), r.priority(), Set.of(skill), r.carrierPrice(), r.pinnedTo(), r.details());
    }

    public static Request priced(double price, Request r) {
        return new Request(r.id(), r.work(), r.priority(), r.skills(), price, r.pinnedTo(), r.details());
    }

    public static Request pinned(String vehicle, Request r) {
        return new Request(r.id(), r.work(), r.priority(), r.skills(), r.carrierPrice(), vehicle, r.details());
    }

    /** The problem with one vehicle under way: it stands at a place at some minute, with these parcels on board. */
    public static Problem underWay(Problem problem, String vehicle, Location at, double minute, String... parcels) {
        Map<String, Map<String, Double>> aboard = new HashMap<>();
        Stream.of(parcels).forEach(id -> aboard.put(id, Map.of("kg", 1.0)));
        return problem.withStarts(problem.starts().stream()
                .map(s -> !s.id().equals(vehicle)
                        ? s
                        : new Start(
                                s.vehicle(),
                                at,
                                minute(minute),
                                true,
                                s.load(),
                                aboard,
                                0,
                                0,
                                true,
                                s.paidFrom(),
                                s.breaks(),
                                0))
                .toList());
    }

    /** Solves repeatably, and insists that the search's own answer passed the evaluator. */
    public static Checked solve(Problem problem, Solution from, int steps) {
        return sound(Planner.improve(problem, from, Budget.steps(steps, 1), progress -> {}));
    }

    public static Checked sound(Checked checked) {
        assertThat(checked.fault()).isNull();
        assertThat(checked.evaluation().violations()).isEmpty();
        return checked;
    }

    /** The units that a solution hands out, by request. */
    public static Map<String, Long> delivered(Solution solution) {
        Map<String, Long> units = new HashMap<>();
        solution.routes().values().stream()
                .flatMap(List::stream)
                .filter(task ->
                        task.type() == StopType.VISIT && !task.unloaded().isEmpty())
                .forEach(task -> units.merge(task.subject(), Goods.units(task.unloaded()), Long::sum));
        return units;
    }

    public Sketch depot(Depot depot) {
        depots.put(depot.id(), depot);
        return this;
    }

    /** Gives {@code base} this much water and nothing else. */
    public Sketch stock(long water) {
        return depot(new Depot("base", km(0, 0), Map.of("water", water), List.of(), 0));
    }

    public Sketch profile(String name, Profile profile) {
        profiles.put(name, profile);
        return this;
    }

    public Sketch priority(String name, double latePerHour, double unserved) {
        priorities.put(name, new Priority(latePerHour, unserved));
        return this;
    }

    public Sketch priority(String name, Priority priority) {
        priorities.put(name, priority);
        return this;
    }

    public Sketch makespanPerHour(double rate) {
        makespanPerHour = rate;
        return this;
    }

    public Sketch changeCost(double cost) {
        changeCost = cost;
        return this;
    }

    public Sketch withoutSharing() {
        shareShortage = false;
        return this;
    }

    /** Closes a circle of 1 km for good. */
    public Sketch closure(Location center) {
        changes.add(new TravelChange("closure" + changes.size(), START, null, 0, new Area.Circle(center, 1000), false));
        return this;
    }

    public Sketch with(VehicleBuilder... fleet) {
        Stream.of(fleet).forEach(vehicle -> vehicles.add(vehicle.build()));
        return this;
    }

    public Sketch with(Request... more) {
        requests.addAll(List.of(more));
        return this;
    }

    public Scenario scenario() {
        Operation operation = new Operation(
                "test",
                ZoneId.of("UTC"),
                profiles,
                commodities,
                List.copyOf(depots.values()),
                priorities,
                makespanPerHour,
                changeCost,
                null,
                0,
                shareShortage,
                Tracking.DEFAULT);
        return new Scenario(operation, START, List.copyOf(vehicles), List.copyOf(requests), changes, List.of());
    }

    public Problem problem() {
        Scenario scenario = scenario();
        return Problem.of(scenario, Travel.of(scenario.operation(), changes));
    }

    public Checked solve() {
        return solve(problem(), Solution.EMPTY, 500);
    }

    public Plan plan() {
        return Planner.plan(problem(), solve());
    }
}
