package dev.sortie.basemap;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a shape is drawn and labelled.
 *
 * @param kind a key of {@link #FIRST_ZOOM}
 * @param name it may be empty
 * @param structure {@code bridge}, {@code tunnel} or empty
 */
public record Style(String kind, String name, String structure) {
    static final String WATER = "water";
    static final String COAST = "coast";

    /** The kinds, each with the zoom from which it is shown. Small lakes appear later. */
    static final Map<String, Integer> FIRST_ZOOM = Map.ofEntries(
            Map.entry(WATER, 0),
            Map.entry("border", 0),
            Map.entry("river", 9),
            Map.entry("stream", 13),
            Map.entry("ferry", 10),
            Map.entry("rail", 11),
            Map.entry("motorway", 5),
            Map.entry("trunk", 6),
            Map.entry("primary", 8),
            Map.entry("secondary", 10),
            Map.entry("tertiary", 11),
            Map.entry("street", 13),
            Map.entry("track", 13),
            Map.entry("service", 15),
            Map.entry("path", 15),
            Map.entry("city", 3),
            Map.entry("town", 8),
            Map.entry("village", 11),
            Map.entry("suburb", 13),
            Map.entry("hamlet", 13),
            Map.entry("hospital", 14),
            Map.entry("site", 15));

    private static final Set<String> SITES = Set.of(
            "school",
            "college",
            "university",
            "kindergarten",
            "townhall",
            "police",
            "fire_station",
            "place_of_worship",
            "marketplace",
            "community_centre",
            "shelter",
            "fuel",
            "pharmacy");

    /** Returns null for a feature that is not drawn. */
    static @Nullable Style of(ReaderElement element) {
        String kind = kind(element);
        String structure = Stream.of("bridge", "tunnel")
                .filter(key -> element.hasTag(key) && !element.hasTag(key, "no"))
                .findFirst()
                .orElse("");
        String name = element.getFirstValue(element.hasTag("highway") ? List.of("name", "ref") : List.of("name"));
        return kind.isEmpty()
                ? null
                : new Style(kind, kind.equals("border") || kind.equals(WATER) ? "" : name, structure);
    }

    /** Whether it is only a name at a point. */
    boolean isLabel() {
        return List.of("city", "town", "village", "suburb", "hamlet", "hospital", "site")
                .contains(kind);
    }

    private static String kind(ReaderElement element) {
        if (element instanceof ReaderRelation && !element.hasTag("type", "multipolygon", "boundary")) {
            return "";
        }
        if (element instanceof ReaderRelation && element.hasTag("boundary", "administrative")) {
            return element.hasTag("admin_level", "2", "4") ? "border" : "";
        }
        if (!(element instanceof ReaderNode)
                && (element.hasTag("natural", "water")
                        || element.hasTag("waterway", "riverbank", "dock")
                        || element.hasTag("landuse", "reservoir"))) {
            return WATER;
        }
        String line = element instanceof ReaderWay ? lineKind(element) : "";
        return line.isEmpty() && element.hasTag("name") ? labelKind(element) : line;
    }

    private static String lineKind(ReaderElement way) {
        String highway =
                way.hasTag("area", "yes") ? "" : way.getTag("highway", "").replace("_link", "");
        return switch (highway) {
            case "motorway", "trunk", "primary", "secondary", "tertiary", "service", "track" -> highway;
            case "residential", "unclassified", "living_street", "road", "pedestrian" -> "street";
            case "footway", "path", "steps", "cycleway", "bridleway" -> "path";
            default ->
                way.hasTag("natural", "coastline")
                        ? COAST
                        : way.hasTag("waterway", "river", "canal")
                                ? "river"
                                : way.hasTag("waterway", "stream")
                                        ? "stream"
                                        : way.hasTag("railway", "rail", "narrow_gauge")
                                                ? "rail"
                                                : way.hasTag("route", "ferry") ? "ferry" : "";
        };
    }

    private static String labelKind(ReaderElement element) {
        String place = element instanceof ReaderNode ? element.getTag("place", "") : "";
        return switch (place) {
            case "city", "town", "village", "suburb", "hamlet" -> place;
            case "borough", "quarter" -> "suburb";
            case "neighbourhood", "isolated_dwelling", "locality" -> "hamlet";
            default ->
                element.hasTag("amenity", "hospital", "clinic")
                        ? "hospital"
                        : element.hasTag("amenity", SITES)
                                        || element.hasTag("railway", "station")
                                        || element.hasTag("leisure", "stadium")
                                        || element.hasTag("aeroway", "aerodrome", "heliport")
                                ? "site"
                                : "";
        };
    }
}
