package dev.sortie.load.rig;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A generated operation on a plane of 20 km by 20: vans, requests with deadlines, and GPS fixes
 * that follow the published routes.
 */
public final class City {
    private static final double SIDE_METERS = 20_000;
    private static final double SPEED_KPH = 36;

    private static final int COMMODITIES = 20;

    /** What the requests ask for. */
    public enum Cargo {
        /** Nothing: they are plain visits. */
        NONE,
        /** One parcel each, which the vans have on board or load at a hub that never runs out. */
        PARCELS,
        /** Three of 20 commodities each, which empty vans load from the hub's finite stock. */
        RELIEF
    }

    private final Cargo cargo;
    private final String id;
    private final Random random;
    private final double[] x;
    private final double[] y;
    private final long[] lastFixMillis;
    private final Deque<String> open = new ConcurrentLinkedDeque<>();
    private int nextVehicle;
    private int requests;

    public City(String id, int vehicles, long seed) {
        this(id, vehicles, seed, Cargo.PARCELS);
    }

    public City(String id, int vehicles, long seed, Cargo cargo) {
        this.id = id;
        this.cargo = cargo;
        random = new Random(seed);
        x = random.doubles(vehicles, 0, SIDE_METERS).toArray();
        y = random.doubles(vehicles, 0, SIDE_METERS).toArray();
        lastFixMillis = new long[vehicles];
    }

    public String id() {
        return id;
    }

    public String path() {
        return "/v1/operations/" + id;
    }

    /** Puts the operation, its vehicles and its first requests, and returns the ids of those. */
    public List<String> open(Instance sortie, int stops) {
        sortie.write("PUT", path(), """
                {"profiles": {"van": {"speedKph": %s}}, "commodities": %s,
                 "depots": [{"id": "hub", "location": {"x": 10000, "y": 10000}%s}]}""".formatted(
                        SPEED_KPH,
                        cargo == Cargo.RELIEF
                                ? eachCommodity("{\"size\": {\"parcels\": 0.25}}")
                                : "{\"parcel\": {\"size\": {\"parcels\": 1}}}",
                        cargo == Cargo.RELIEF ? ", \"stock\": " + eachCommodity(String.valueOf(stops)) : ""));
        sortie.write(
                "POST",
                path() + "/events",
                IntStream.range(0, x.length)
                        .mapToObj(van -> """
                        {"type": "vehicle", "vehicle": {"id": "v%d", "profile": "van", "start": %s, "loadsAt": ["hub"],
                         "capacity": {"parcels": 15}, "load": %s}}""".formatted(
                                van, location(x[van], y[van]), cargo == Cargo.PARCELS ? "{\"parcel\": 15}" : "{}"))
                        .collect(Collectors.joining(",", "[", "]")));
        List<String> ids = Stream.generate(this::nextRequestId).limit(stops).toList();
        sortie.write(
                "POST",
                path() + "/requests",
                ids.stream().map(this::request).collect(Collectors.joining(",", "[", "]")));
        open.addAll(ids);
        Wait.until(
                "the first requests",
                () -> sortie.get(path() + "/requests/" + ids.get(0)).status() == 200);
        return ids;
    }

    public synchronized String nextRequestId() {
        return id + "-r" + requests++;
    }

    public String request(String request) {
        Instant deadline =
                Instant.now().plusSeconds(3600 + random.nextInt(7200)).truncatedTo(ChronoUnit.SECONDS);
        return "{\"id\":\"%s\",\"location\":%s,\"deliver\":%s,\"serviceSeconds\":300,\"deadline\":\"%s\"}"
                .formatted(
                        request,
                        location(random.nextDouble() * SIDE_METERS, random.nextDouble() * SIDE_METERS),
                        goods(),
                        deadline);
    }

    private String goods() {
        return switch (cargo) {
            case NONE -> "{}";
            case PARCELS -> "{\"parcel\":1}";
            case RELIEF ->
                random.ints(0, COMMODITIES)
                        .distinct()
                        .limit(3)
                        .mapToObj(commodity -> "\"c" + commodity + "\":1")
                        .collect(Collectors.joining(",", "{", "}"));
        };
    }

    private static String eachCommodity(String value) {
        return IntStream.range(0, COMMODITIES)
                .mapToObj(commodity -> "\"c" + commodity + "\":" + value)
                .collect(Collectors.joining(",", "{", "}"));
    }

    /** Notes a request as open, and returns the oldest one, whose cancellation keeps the operation at its size. */
    public String replaceOldest(String request) {
        open.add(request);
        return open.remove();
    }

    public String cancelEvent(String request) {
        return event("cancel", "{\"request\":\"" + request + "\"}");
    }

    /** A fix of the next vehicle in turn, which drives straight at its first stop once it is told to leave. */
    public String nextFixEvent(RouteWatch routes) {
        int van = nextVehicle;
        nextVehicle = (nextVehicle + 1) % x.length;
        long now = System.currentTimeMillis();
        JsonNode route = routes.route(id, "v" + van);
        JsonNode stop = route == null ? null : route.path("stops").get(0);
        if (stop != null && stop.path("critical").asBoolean() && lastFixMillis[van] > 0) {
            double east = stop.path("location").path("x").asDouble() - x[van];
            double north = stop.path("location").path("y").asDouble() - y[van];
            double driven = SPEED_KPH / 3600 * (now - lastFixMillis[van]);
            double share = Math.min(1, driven / Math.max(1e-9, Math.hypot(east, north)));
            x[van] += east * share;
            y[van] += north * share;
        }
        lastFixMillis[van] = now;
        return event("position", "{\"vehicle\":\"v" + van + "\",\"location\":" + location(x[van], y[van]) + "}");
    }

    public String event(String type, String body) {
        return "{\"operation\":\"" + id + "\",\"at\":\"" + Instant.now().truncatedTo(ChronoUnit.MILLIS)
                + "\",\"type\":\"" + type + "\",\"" + type + "\":" + body + "}";
    }

    private static String location(double east, double north) {
        return "{\"x\":" + Math.round(east * 10) / 10.0 + ",\"y\":" + Math.round(north * 10) / 10.0 + "}";
    }
}
