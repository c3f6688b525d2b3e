package dev.sortie.dispatch;

import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Tracking;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Short ways to state a small operation on a plane. Vehicles drive 60 km/h, so a kilometer takes a minute. */
public final class Given {
    public static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

    private Given() {}

    public static Instant minute(double minutes) {
        return START.plusMillis(Math.round(minutes * 60_000));
    }

    public static Location km(double x, double y) {
        return new Location.Planar(x * 1000, y * 1000);
    }

    /** One depot, {@code base}, at the origin; water takes a pallet each; no notice. */
    public static Operation operation() {
        return operation(null, 0, Operation.DEFAULT_CHANGE_COST);
    }

    public static Operation operation(@Nullable Map<String, Long> stock, double noticeSeconds, double changeCost) {
        return new Operation(
                "op",
                ZoneId.of("UTC"),
                Map.of("road", Profile.line(60), "foot", Profile.line(6)),
                Map.of("water", new Commodity(Map.of("pallets", 1.0))),
                List.of(new Depot("base", km(0, 0), stock, List.of(), 0)),
                Map.of(),
                0,
                changeCost,
                null,
                noticeSeconds,
                true,
                Tracking.DEFAULT);
    }

    public static VehicleBuilder truck(String id) {
        return Vehicle.of(id, "road", new Anchor.AtDepot("base")).toBuilder();
    }

    public static VehicleBuilder truck(String id, double x, double y) {
        return truck(id).start(new Anchor.At(km(x, y)));
    }

    public static Map<String, Long> water(long pallets) {
        return Map.of("water", pallets);
    }

    public static Map<String, Double> pallets(double amount) {
        return Map.of("pallets", amount);
    }

    /** A visit that moves no goods. */
    public static Request call(String id, double x, double y) {
        return call(id, Site.at(km(x, y)));
    }

    public static Request call(String id, Site site) {
        return Request.of(id, new Work.Need(site, Map.of(), Map.of(), false));
    }

    public static Request delivery(String id, double x, double y, long pallets, boolean splittable) {
        return Request.of(id, new Work.Need(Site.at(km(x, y)), water(pallets), Map.of(), splittable));
    }

    public static Request shipment(String id, double size, Site pickup, Site dropoff) {
        return Request.of(id, new Work.Shipment(pallets(size), pickup, dropoff));
    }

    public static Site site(double x, double y) {
        return Site.at(km(x, y));
    }

    public static Site open(double x, double y, double fromMinute, double toMinute) {
        return new Site(km(x, y), List.of(new Window(minute(fromMinute), minute(toMinute))), null, 0, 0);
    }

    public static Site due(double x, double y, double deadlineMinute) {
        return new Site(km(x, y), List.of(), minute(deadlineMinute), 0, 0);
    }

    public static Request ranked(String priority, Request r) {
        return new Request(r.id(), r.work(), priority, r.skills(), r.carrierPrice(), r.pinnedTo(), r.details());
    }

    public static Request pinned(String vehicle, Request r) {
        return new Request(r.id(), r.work(), r.priority(), r.skills(), r.carrierPrice(), vehicle, r.details());
    }

    public static Request priced(double price, Request r) {
        return new Request(r.id(), r.work(), r.priority(), r.skills(), price, r.pinnedTo(), r.details());
    }

    public static TravelChange around(String id, double x, double y, double radiusKm, double factor) {
        return new TravelChange(id, null, null, factor, new Area.Circle(km(x, y), radiusKm * 1000), false);
    }

    public static TravelChange closedUntil(double x, double y, double radiusKm, double minute) {
        return new TravelChange("flood", null, minute(minute), 0, new Area.Circle(km(x, y), radiusKm * 1000), false);
    }

    public static Request need(String id, Site site, long pallets) {
        return Request.of(id, new Work.Need(site, water(pallets), Map.of(), false));
    }

    public static Window shift(double fromMinute, double toMinute) {
        return new Window(minute(fromMinute), minute(toMinute));
    }

    public static Anchor atBase() {
        return new Anchor.AtDepot("base");
    }
}
