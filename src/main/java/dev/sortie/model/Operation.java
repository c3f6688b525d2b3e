package dev.sortie.model;

import dev.sortie.model.schema.SinceFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One fleet planned together.
 *
 * @param priorities those given; {@link #priority} adds the defaults
 * @param changeCost steers the search away from moving published stops, and is no part of a plan's cost
 * @param shareShortage whether splittable requests of one priority share short stock in proportion
 * @param holdSeconds null for the default; {@link #longestWait} resolves it
 */
public record Operation(
        String id,
        ZoneId timeZone,
        Map<String, Profile> profiles,
        Map<String, Commodity> commodities,
        List<Depot> depots,
        Map<String, Priority> priorities,
        double makespanPerHour,
        double changeCost,
        @Nullable Clock clock,
        double noticeSeconds,
        boolean shareShortage,
        Tracking tracking,
        @SinceFormat(2) @Nullable Double holdSeconds) {

    public static final double DEFAULT_HOLD_SECONDS = 1800;
    public static final double DEFAULT_CHANGE_COST = 0.05;
    public static final double DEFAULT_NOTICE_SECONDS = 30;

    /** The operation's time begins at {@code start} when it is created, and runs {@code rate} times as fast. */
    public record Clock(Instant start, double rate) {}

    public Operation {
        holdSeconds = holdSeconds != null && holdSeconds == DEFAULT_HOLD_SECONDS ? null : holdSeconds;
    }

    /** An operation with the default {@code holdSeconds}. */
    public Operation(
            String id,
            ZoneId timeZone,
            Map<String, Profile> profiles,
            Map<String, Commodity> commodities,
            List<Depot> depots,
            Map<String, Priority> priorities,
            double makespanPerHour,
            double changeCost,
            @Nullable Clock clock,
            double noticeSeconds,
            boolean shareShortage,
            Tracking tracking) {
        this(
                id,
                timeZone,
                profiles,
                commodities,
                depots,
                priorities,
                makespanPerHour,
                changeCost,
                clock,
                noticeSeconds,
                shareShortage,
                tracking,
                null);
    }

    /** An operation with every optional setting at its default. */
    public static Operation of(
            String id, Map<String, Profile> profiles, Map<String, Commodity> commodities, List<Depot> depots) {
        return new Operation(
                id,
                ZoneId.of("UTC"),
                profiles,
                commodities,
                depots,
                Map.of(),
                0,
                DEFAULT_CHANGE_COST,
                null,
                DEFAULT_NOTICE_SECONDS,
                true,
                Tracking.DEFAULT);
    }

    public OperationBuilder toBuilder() {
        return new OperationBuilder(this);
    }

    public Operation withProfiles(Map<String, Profile> other) {
        return toBuilder().profiles(other).build();
    }

    public Operation withDepots(List<Depot> other) {
        return toBuilder().depots(other).build();
    }

    public Operation withPriorities(Map<String, Priority> other) {
        return toBuilder().priorities(other).build();
    }

    /** The most seconds that a vehicle waits for a stop to which it is committed. */
    public double longestWait() {
        return holdSeconds == null ? DEFAULT_HOLD_SECONDS : holdSeconds;
    }

    public Priority priority(String name) {
        Priority given = priorities.get(name);
        return known(
                given != null ? given : Priority.DEFAULTS.get(name),
                InvalidInput.Kind.UNKNOWN_PRIORITY,
                "priority",
                name);
    }

    public Profile profile(String name) {
        return known(profiles.get(name), InvalidInput.Kind.UNKNOWN_PROFILE, "profile", name);
    }

    public Commodity commodity(String name) {
        return known(commodities.get(name), InvalidInput.Kind.UNKNOWN_COMMODITY, "commodity", name);
    }

    public Depot depot(String name) {
        for (Depot depot : depots) {
            if (depot.id().equals(name)) {
                return depot;
            }
        }
        return known(null, InvalidInput.Kind.UNKNOWN_DEPOT, "depot", name);
    }

    public Location locate(Anchor anchor) {
        return anchor instanceof Anchor.AtDepot at ? depot(at.depot()).location() : ((Anchor.At) anchor).location();
    }

    /** Gives each end of a shipment that names a depot that depot's location, and its windows unless it has its own. */
    public Request resolve(Request request) {
        return request.work() instanceof Work.Shipment shipment
                ? request.withWork(
                        new Work.Shipment(shipment.size(), resolve(shipment.pickup()), resolve(shipment.dropoff())))
                : request;
    }

    private Site resolve(Site site) {
        if (!(site.location() instanceof Location.OfDepot named)) {
            return site;
        }
        Depot depot = depot(named.depot());
        return new Site(
                depot.location(),
                site.windows().isEmpty() ? depot.windows() : site.windows(),
                site.deadline(),
                site.serviceSeconds(),
                site.parkingSeconds());
    }

    private static <T> T known(@Nullable T found, InvalidInput.Kind kind, String thing, String name) {
        if (found == null) {
            throw new InvalidInput(
                    kind, thing, name, "the operation has no such " + thing, "Add it to the operation first.");
        }
        return found;
    }
}
