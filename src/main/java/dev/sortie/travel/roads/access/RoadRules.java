package dev.sortie.travel.roads.access;

import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.DecimalEncodedValue;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.util.EdgeIteratorState;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Profile;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which roads the vehicle of one profile may use, and how fast it drives on them. */
@SuppressWarnings("EnumOrdinal") // The graph stores a permission as its place in the order from open to closed.
public final class RoadRules {
    public static final List<String> VEHICLES = List.of("car", "truck", "bike", "foot");

    /** The classes of road that motor vehicles use. */
    public static final Set<RoadClass> MOTOR_ROADS = EnumSet.of(
            RoadClass.MOTORWAY,
            RoadClass.TRUNK,
            RoadClass.PRIMARY,
            RoadClass.SECONDARY,
            RoadClass.TERTIARY,
            RoadClass.UNCLASSIFIED,
            RoadClass.RESIDENTIAL,
            RoadClass.LIVING_STREET,
            RoadClass.SERVICE,
            RoadClass.ROAD,
            RoadClass.TRACK);

    // The size of a truck whose profile gives none. Other vehicles are then taken to fit everywhere.
    private static final double TRUCK_TONNES = 12;
    private static final double TRUCK_HEIGHT_METERS = 3.5;
    private static final double TRUCK_WIDTH_METERS = 2.5;

    private static final double ROUGH_KPH = 8;
    private static final Permission[] PERMISSIONS = Permission.values();

    private final Profile.Roads profile;
    private final boolean truck;
    private final boolean motor;
    private final boolean walker;
    private final boolean mayUsePrivate;
    private final boolean mayUseRough;
    private final double tonnes;
    private final double heightMeters;
    private final double widthMeters;

    private final BooleanEncodedValue access;
    private final DecimalEncodedValue kph;
    private final EnumEncodedValue<RoadClass> roadClass;
    private final IntEncodedValue permission;
    private final IntEncodedValue traits;
    private final IntEncodedValue heightLimit;
    private final IntEncodedValue widthLimit;
    private final IntEncodedValue weightLimit;
    private final IntEncodedValue throughWeightLimit;
    private final IntEncodedValue hikeRating;
    private final IntEncodedValue mountainBikeRating;

    public RoadRules(Profile.Roads profile, EncodedValueLookup values) {
        this.profile = profile;
        String vehicle = profile.roads();
        if (!VEHICLES.contains(vehicle)) {
            throw new InvalidInput(
                    "roads", vehicle, "there is no such kind of vehicle", "Use car, truck, bike or foot.");
        }
        truck = vehicle.equals("truck");
        motor = truck || vehicle.equals("car");
        walker = vehicle.equals("foot");
        mayUsePrivate = profile.allow().contains("private");
        mayUseRough = !motor || profile.allow().contains("track");
        tonnes = Objects.requireNonNullElse(profile.tonnes(), truck ? TRUCK_TONNES : 0);
        heightMeters = Objects.requireNonNullElse(profile.heightMeters(), truck ? TRUCK_HEIGHT_METERS : 0);
        widthMeters = Objects.requireNonNullElse(profile.widthMeters(), truck ? TRUCK_WIDTH_METERS : 0);
        access = values.getBooleanEncodedValue(VehicleAccess.key(vehicle));
        kph = values.getDecimalEncodedValue((motor ? "car" : vehicle) + "_average_speed");
        roadClass = values.getEnumEncodedValue(RoadClass.KEY, RoadClass.class);
        permission = values.getIntEncodedValue(vehicle + RoadTags.PERMISSION);
        traits = values.getIntEncodedValue(RoadTags.TRAITS);
        heightLimit = values.getIntEncodedValue(RoadTags.HEIGHT);
        widthLimit = values.getIntEncodedValue(RoadTags.WIDTH);
        weightLimit = values.getIntEncodedValue(RoadTags.WEIGHT);
        throughWeightLimit = values.getIntEncodedValue(RoadTags.THROUGH_WEIGHT);
        hikeRating = values.getIntEncodedValue("hike_rating");
        mountainBikeRating = values.getIntEncodedValue("mtb_rating");
    }

    /** The vehicle as a sentence calls it. */
    public String user() {
        return walker ? "walker" : profile.roads();
    }

    /** The speed at which straight-line estimates are made. It is high, so that they seldom turn a request away. */
    public double estimatedKph() {
        return motor ? 55 : walker ? 5 : 18;
    }

    /** The time to drive an edge if no {@link #obstacle} blocks it; infinity against a one-way street. */
    public double seconds(EdgeIteratorState edge, boolean reverse) {
        double speed = reverse ? edge.getReverse(kph) : edge.get(kph);
        speed = truck ? Math.min(90, 0.9 * speed) : Math.min(140, speed);
        speed = motor && has(edge, RoadTags.ROUGH) ? Math.min(speed, ROUGH_KPH) : speed;
        boolean open = (reverse ? edge.getReverse(access) : edge.get(access)) && speed > 0;
        return open ? edge.getDistance() * 3.6 / speed : Double.POSITIVE_INFINITY;
    }

    /** Whether a vehicle can stop on an edge, which it cannot in a tunnel, on a bridge, a motorway or a ferry. */
    public boolean allowsStopping(EdgeIteratorState edge) {
        return !has(edge, RoadTags.NO_STOPPING);
    }

    /** The worst thing on an edge that is in this vehicle's way. */
    public Obstacle obstacle(EdgeIteratorState edge) {
        boolean open = edge.get(access) || edge.getReverse(access);
        if (motor
                ? !open && !MOTOR_ROADS.contains(edge.get(roadClass)) && !has(edge, RoadTags.FERRY)
                : tooSteep(edge)) {
            return Obstacle.NO_ROAD;
        }
        if (!walker && has(edge, RoadTags.IMPASSABLE)) {
            return Obstacle.IMPASSABLE;
        }
        if (!open) {
            return Obstacle.BARRED;
        }
        if (avoidedKind(edge) != null) {
            return Obstacle.AVOIDED;
        }
        if (!mayUseRough && has(edge, RoadTags.ROUGH)) {
            return Obstacle.ROUGH;
        }
        Permission needed = mayUsePrivate ? Permission.PUBLIC : PERMISSIONS[edge.get(permission)];
        if (needed == Permission.TRUCK_PERMIT) {
            return Obstacle.TRUCK_PERMIT;
        }
        if (tonnes > limit(edge, weightLimit)) {
            return Obstacle.WEIGHT;
        }
        if (widthMeters > limit(edge, widthLimit)) {
            return Obstacle.WIDTH;
        }
        if (heightMeters > limit(edge, heightLimit)) {
            return Obstacle.HEIGHT;
        }
        if (tonnes > limit(edge, throughWeightLimit)) {
            return Obstacle.THROUGH_WEIGHT;
        }
        return needed == Permission.PUBLIC ? Obstacle.NONE : Obstacle.NO_THROUGH_TRAFFIC;
    }

    /** Says what an edge's obstacle is and which setting of the profile bears on it, to follow "The way there". */
    public String explain(EdgeIteratorState edge, String where) {
        String another = " Serve it with a profile whose `roads` is another kind of vehicle.";
        String allow = "; add \"%s\" to the profile's `allow` if the vehicle %s.";
        return switch (obstacle(edge)) {
            case NO_THROUGH_TRAFFIC ->
                "is closed to through traffic " + where + allow.formatted("private", "has permission");
            case TRUCK_PERMIT -> "is private for trucks " + where + allow.formatted("private", "has permission");
            case ROUGH -> "is a rough track " + where + allow.formatted("track", "can drive off the road");
            case THROUGH_WEIGHT ->
                exceeded(
                        "weight limit for through traffic",
                        limit(edge, throughWeightLimit),
                        "t",
                        where,
                        "tonnes",
                        tonnes);
            case WEIGHT -> exceeded("weight limit", limit(edge, weightLimit), "t", where, "tonnes", tonnes);
            case HEIGHT -> exceeded("height limit", limit(edge, heightLimit), "m", where, "heightMeters", heightMeters);
            case WIDTH -> exceeded("width limit", limit(edge, widthLimit), "m", where, "widthMeters", widthMeters);
            case AVOIDED ->
                "has a stretch of the kind \"" + avoidedKind(edge) + "\" " + where
                        + ", which the profile's `avoid` lists.";
            case IMPASSABLE ->
                "is impassable for wheeled vehicles " + where + ". Serve it with a profile whose `roads` is \"foot\".";
            case BARRED, NO_ROAD, NONE -> "is closed to a " + user() + " " + where + "." + another;
        };
    }

    private static String exceeded(String sign, double limit, String unit, String where, String setting, double size) {
        return "has a " + sign + " of " + decimal(limit) + " " + unit + " " + where + ", and the profile's `" + setting
                + "` is " + decimal(size) + ".";
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private boolean tooSteep(EdgeIteratorState edge) {
        return walker ? edge.get(hikeRating) > 3 : edge.get(hikeRating) > 1 || edge.get(mountainBikeRating) > 2;
    }

    private @Nullable String avoidedKind(EdgeIteratorState edge) {
        for (String kind : profile.avoid()) {
            boolean applies = switch (kind) {
                case "ferry" -> has(edge, RoadTags.FERRY);
                case "ford" -> has(edge, RoadTags.FORD);
                case "toll" -> has(edge, RoadTags.TOLL) || (truck && has(edge, RoadTags.TRUCK_TOLL));
                case "track" -> edge.get(roadClass) == RoadClass.TRACK;
                case "private" -> edge.get(permission) >= Permission.PRIVATE.ordinal();
                default -> false;
            };
            if (applies) {
                return kind;
            }
        }
        return null;
    }

    private boolean has(EdgeIteratorState edge, int trait) {
        return (edge.get(traits) & trait) != 0;
    }

    private static double limit(EdgeIteratorState edge, IntEncodedValue stored) {
        int hundredths = edge.get(stored);
        return hundredths == 0 ? Double.POSITIVE_INFINITY : hundredths / 100.0;
    }
}
