package dev.sortie.formats.classic;

import dev.sortie.model.Anchor;
import dev.sortie.model.Commodity;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Tracking;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * States a classic instance as a scenario. One unit of distance is a kilometer and takes a minute, and a minute of
 * driving costs 1, so that the travel cost of a plan is its distance. A request's id is its customer's number; a pair
 * goes by its pickup's.
 */
public final class ClassicScenario {
    static final String GOODS = "goods";
    static final String DEPOT = "depot";
    static final Instant ORIGIN = Instant.ofEpochSecond(946_684_800); // 2000-01-01T00:00:00Z

    private static final String UNITS = "units";
    private static final String PROFILE = "vehicle";
    private static final double SECONDS_A_UNIT = 60;
    private static final double METERS_A_UNIT = 1000;

    /** Files write "no limit" as a huge due time. This is about 190 years. */
    private static final double NEVER = 1e8;

    private final Instance instance;
    private final Rounding rounding;
    private final boolean split;
    private final boolean planar;

    private ClassicScenario(Instance instance, Rounding rounding, boolean split) {
        this.instance = instance;
        this.rounding = rounding;
        this.split = split;
        this.planar = instance.matrix() == null && rounding == Rounding.EXACT;
    }

    /** With {@code split}, a customer may be served by several vehicles, and the fleet has no limit. */
    public static Scenario of(Instance instance, Rounding rounding, Objective objective, boolean split) {
        if (split && instance.hasPairs()) {
            throw new InvalidInput(
                    "--split", null, "a pickup and delivery pair cannot be split", "Leave the option out.");
        }
        return new ClassicScenario(instance, rounding, split).scenario(objective);
    }

    private Scenario scenario(Objective objective) {
        double roundTrips = 1;
        long largestDemand = 1;
        long demand = 0;
        List<Request> requests = new ArrayList<>();
        for (int i = 1; i < instance.nodes().size(); i++) {
            Instance.Node node = instance.nodes().get(i);
            roundTrips += instance.distance(0, i, rounding) + instance.distance(i, 0, rounding);
            largestDemand = Math.max(largestDemand, node.demand());
            demand += node.demand();
            if (node.partner() == 0 || node.pickup()) {
                requests.add(Request.of(String.valueOf(i), work(i, node)));
            }
        }
        // No sensible solution is longer than a round trip to each customer, so no distance outweighs one vehicle.
        double fixed = objective == Objective.FLEET ? Math.ceil(roundTrips) : 0;
        // A request is charged by the share left unserved, and even one unit of it must be worth a route of its own.
        double unserved = Math.ceil(4 * (fixed + roundTrips)) * (split ? largestDemand : 1);
        int fleet =
                split || instance.vehicles() == 0 ? requests.size() : Math.min(instance.vehicles(), requests.size());
        if (split && largestDemand > instance.capacity()) {
            fleet += (int) Math.min(100_000, Math.ceil(demand / instance.capacity()));
        }
        return new Scenario(
                operation(unserved),
                instant(instance.nodes().get(0).earliest()),
                vehicles(fleet, fixed),
                List.copyOf(requests),
                List.of(),
                List.of());
    }

    private Operation operation(double unserved) {
        return new Operation(
                instance.name(),
                ZoneOffset.UTC,
                Map.of(PROFILE, profile()),
                Map.of(GOODS, new Commodity(Map.of(UNITS, 1.0))),
                List.of(new Depot(DEPOT, location(0), null, List.of(), 0)),
                Map.of(Request.DEFAULT_PRIORITY, new Priority(0, unserved)),
                0,
                0,
                null,
                0,
                true,
                Tracking.DEFAULT);
    }

    private Profile profile() {
        if (planar) {
            return Profile.line(3.6 * METERS_A_UNIT / SECONDS_A_UNIT);
        }
        int size = instance.nodes().size();
        if (size > Instance.LARGEST_MATRIX && instance.matrix() == null) {
            throw new InvalidInput(
                    "--rounding",
                    null,
                    "rounded distances need a matrix, which holds at most " + Instance.LARGEST_MATRIX + " nodes",
                    "Use exact.");
        }
        double[][] seconds = new double[size][];
        for (int from = 0; from < size; from++) {
            seconds[from] = secondsFrom(from);
        }
        return new Profile(new Profile.Matrix(seconds, null), List.of());
    }

    private double[] secondsFrom(int from) {
        double[] row = new double[instance.nodes().size()];
        for (int to = 0; to < row.length; to++) {
            double seconds = instance.distance(from, to, rounding) * SECONDS_A_UNIT;
            row[to] = instance.matrix() == null ? Math.rint(seconds) : seconds; // A tenth of a unit is exactly 6 s.
        }
        return row;
    }

    private List<Vehicle> vehicles(int count, double fixed) {
        Instance.Node depot = instance.nodes().get(0);
        double back =
                Math.min(depot.latest(), depot.earliest() + Math.max(0, instance.maxDuration() - depot.service()));
        Anchor home = new Anchor.AtDepot(DEPOT);
        VehicleBuilder vehicle = Vehicle.of("", PROFILE, home).toBuilder()
                .end(home)
                .capacity(Map.of(UNITS, instance.capacity()))
                .maxTrips(1)
                .shift(window(depot.earliest(), back))
                .costs(new Costs(fixed, 0, 3600 / SECONDS_A_UNIT, 0, 0, Map.of()));
        List<Vehicle> vehicles = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            vehicles.add(vehicle.id(String.valueOf(i)).build());
        }
        return List.copyOf(vehicles);
    }

    private Work work(int number, Instance.Node node) {
        if (node.pickup()) {
            return new Work.Shipment(Map.of(UNITS, (double) node.demand()), site(number), site(node.partner()));
        }
        return new Work.Need(
                site(number), node.demand() == 0 ? Map.of() : Map.of(GOODS, node.demand()), Map.of(), split);
    }

    private Site site(int number) {
        Instance.Node node = instance.nodes().get(number);
        boolean open = node.earliest() == 0 && node.latest() >= NEVER;
        return new Site(
                location(number),
                open ? List.of() : List.of(window(node.earliest(), node.latest())),
                null,
                node.service() * SECONDS_A_UNIT,
                0);
    }

    private Location location(int number) {
        Instance.Node node = instance.nodes().get(number);
        return planar
                ? new Location.Planar(node.x() * METERS_A_UNIT, node.y() * METERS_A_UNIT)
                : new Location.Indexed(number, null, null);
    }

    private static Window window(double earliest, double latest) {
        return new Window(instant(earliest), latest >= NEVER ? null : instant(latest));
    }

    private static Instant instant(double time) {
        long micros = Math.round(time * SECONDS_A_UNIT * 1e6);
        return ORIGIN.plusSeconds(micros / 1_000_000).plusNanos(micros % 1_000_000 * 1000);
    }
}
