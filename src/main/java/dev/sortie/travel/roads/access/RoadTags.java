package dev.sortie.travel.roads.access;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.DefaultImportRegistry;
import com.graphhopper.routing.ev.ImportRegistry;
import com.graphhopper.routing.ev.ImportUnit;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.ev.IntEncodedValueImpl;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.routing.util.FerrySpeedCalculator;
import com.graphhopper.routing.util.parsers.helpers.OSMValueExtractor;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells GraphHopper's import what to store for each edge, so that any profile can be applied without a new import. */
public final class RoadTags implements ImportRegistry {
    // The names of the stored values. Limits are in hundredths of a meter or tonne, and 0 means none.
    static final String PERMISSION = "_permission";
    static final String HEIGHT = "height_limit";
    static final String WIDTH = "width_limit";
    static final String WEIGHT = "weight_limit";
    static final String THROUGH_WEIGHT = "through_weight_limit";
    static final String TRAITS = "traits";

    // The bits of TRAITS.
    static final int FERRY = 1;
    static final int FORD = 2;
    static final int TOLL = 4;
    static final int TRUCK_TOLL = 8;
    static final int ROUGH = 16;
    static final int IMPASSABLE = 32;
    static final int NO_STOPPING = 64;

    public static final String ENCODED_VALUES = String.join(
            ",",
            "car_access,truck_access,bike_access,foot_access,car_average_speed,bike_average_speed,foot_average_speed",
            "hike_rating,mtb_rating,road_class",
            HEIGHT,
            WIDTH,
            WEIGHT,
            THROUGH_WEIGHT,
            TRAITS);

    private static final int LIMIT_BITS = 14;

    /** What a height barrier without a sign is taken to let through: cars and small vans. */
    private static final double BARRIER_METERS = 2.2;

    private static final List<String> WEIGHT_KEYS =
            List.of("maxweight", "maxweight:hgv", "maxweightrating", "maxweightrating:hgv", "maxgcweight");
    private static final List<String> CONDITIONAL_KEYS =
            List.of("hgv:conditional", "motor_vehicle:conditional", "vehicle:conditional", "access:conditional");
    private static final Pattern DELIVERY_EXEMPT = Pattern.compile("\\bno(ne)? *@[^@]*(delivery|destination)");
    private static final Pattern ABOVE_WEIGHT =
            Pattern.compile("(\\w+) *@ *\\(? *(?:max)?weight(?:rating)? *>=? *([^);]+?) *(?:[);]|$)");

    private final ImportRegistry standard = new DefaultImportRegistry();

    @Override
    public ImportUnit createImportUnit(String name) {
        for (String vehicle : RoadRules.VEHICLES) {
            if (name.equals(VehicleAccess.key(vehicle))) {
                return ImportUnit.create(
                        name,
                        none -> VehicleAccess.create(vehicle),
                        (values, none) -> new AccessParser(vehicle, values),
                        "roundabout",
                        vehicle + PERMISSION);
            }
            if (name.equals(vehicle + PERMISSION)) {
                return ImportUnit.create(name, none -> new IntEncodedValueImpl(name, 2, false), null);
            }
        }
        return switch (name) {
            case HEIGHT -> limit(name, RoadTags::height);
            case WIDTH ->
                limit(
                        name,
                        element -> least(
                                element, List.of("maxwidth", "maxwidth:physical"), OSMValueExtractor::stringToMeter));
            case WEIGHT -> limit(name, element -> weight(element, false));
            case THROUGH_WEIGHT -> limit(name, element -> weight(element, true));
            case TRAITS -> stored(name, 7, RoadTags::traits);
            default -> standard.createImportUnit(name);
        };
    }

    private static ImportUnit stored(String name, int bits, ToIntFunction<ReaderWay> value) {
        return ImportUnit.create(name, none -> new IntEncodedValueImpl(name, bits, false), (values, none) -> {
            IntEncodedValue stored = values.getIntEncodedValue(name);
            return (edge, edges, way, relations) -> stored.setInt(false, edge, edges, value.applyAsInt(way));
        });
    }

    /** Stores the lower of the limits on a way and on its barrier. */
    private static ImportUnit limit(String name, ToDoubleFunction<ReaderElement> limit) {
        return stored(name, LIMIT_BITS, way -> {
            ReaderNode barrier = barrier(way);
            double least = Math.min(limit.applyAsDouble(way), limit.applyAsDouble(barrier == null ? way : barrier));
            long hundredths = Math.round(100 * least);
            return hundredths < 1 << LIMIT_BITS ? (int) hundredths : 0;
        });
    }

    /** GraphHopper gives each gate, bollard and ford an edge of its own, of no length. This returns its node. */
    static @Nullable ReaderNode barrier(ReaderWay way) {
        List<Map<String, Object>> nodes = way.getTag("node_tags", List.of());
        return way.hasTag("gh:barrier_edge") ? new ReaderNode(0, 0, 0, nodes.get(0)) : null;
    }

    private static double height(ReaderElement element) {
        double signed = least(element, List.of("maxheight", "maxheight:physical"), OSMValueExtractor::stringToMeter);
        return Double.isInfinite(signed) && element.hasTag("barrier", "height_restrictor") ? BARRIER_METERS : signed;
    }

    /** The limit for all traffic, or the one from which deliveries are exempt. */
    private static double weight(ReaderElement element, boolean exempt) {
        double least = Double.POSITIVE_INFINITY;
        for (String key : WEIGHT_KEYS) {
            if (element.hasTag(key) && exempt == exemptsDeliveries(element, key)) {
                least = Math.min(least, least(element, List.of(key), OSMValueExtractor::stringToTons));
            }
        }
        for (String key : CONDITIONAL_KEYS) {
            least = element.hasTag(key) ? Math.min(least, conditionalWeight(element.getTag(key, ""), exempt)) : least;
        }
        return least;
    }

    private static boolean exemptsDeliveries(ReaderElement element, String key) {
        double limit = least(element, List.of(key), OSMValueExtractor::stringToTons);
        return DELIVERY_EXEMPT.matcher(element.getTag(key + ":conditional", "")).find()
                || element.hasTag(List.of(key + ":delivery", key + ":destination"), List.of("none", "no"))
                || CONDITIONAL_KEYS.stream()
                        .anyMatch(other -> conditionalWeight(element.getTag(other, ""), true) <= limit);
    }

    /** Reads a condition such as {@code no @ (weight>7.5)}, or {@code delivery @ (weight>7.5)} if {@code exempt}. */
    private static double conditionalWeight(String condition, boolean exempt) {
        return ABOVE_WEIGHT
                .matcher(condition)
                .results()
                .filter(rule -> (exempt ? List.of("delivery", "destination") : List.of("no", "none", "private"))
                        .contains(rule.group(1)))
                .mapToDouble(rule -> OSMValueExtractor.stringToTons(rule.group(2)))
                .filter(tonnes -> tonnes > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double least(ReaderElement element, List<String> keys, ToDoubleFunction<String> unit) {
        double least = Double.POSITIVE_INFINITY;
        for (String key : keys) {
            // A decimal comma is a common mistake, and ignoring the limit would be the worse reading of it.
            double value = element.hasTag(key)
                    ? unit.applyAsDouble(element.getTag(key, "")
                            .replaceAll(",(?=\\d{3})", "")
                            .replace(',', '.'))
                    : Double.NaN;
            least = value > 0 ? Math.min(least, value) : least;
        }
        return least;
    }

    private static int traits(ReaderWay way) {
        ReaderNode barrier = barrier(way);
        boolean ferry = FerrySpeedCalculator.isFerry(way);
        boolean noStopping = ferry
                || is(way, "bridge")
                || (is(way, "tunnel") && !way.hasTag("tunnel", "building_passage"))
                || is(way, "motorroad")
                || way.hasTag("highway", "motorway", "motorway_link");
        boolean rough = (way.hasTag("highway", "track")
                        && way.hasTag("tracktype")
                        && !way.hasTag("tracktype", "grade1", "grade2", "grade3"))
                || way.hasTag("4wd_only", "yes")
                || way.hasTag("smoothness", "horrible", "very_horrible");
        return (ferry ? FERRY : 0)
                | (is(way, "ford") || (barrier != null && is(barrier, "ford")) ? FORD : 0)
                | (is(way, "toll") ? TOLL : 0)
                | (is(way, "toll:hgv") || is(way, "toll:N2") || is(way, "toll:N3") ? TRUCK_TOLL : 0)
                | (rough ? ROUGH : 0)
                | (way.hasTag("smoothness", "impassable")
                                || way.hasTag("impassable", "yes")
                                || way.hasTag("status", "impassable")
                        ? IMPASSABLE
                        : 0)
                | (noStopping ? NO_STOPPING : 0);
    }

    private static boolean is(ReaderElement element, String key) {
        return element.hasTag(key) && !element.hasTag(key, "no");
    }
}
