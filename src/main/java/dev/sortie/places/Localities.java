package dev.sortie.places;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderRelation;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.osm.FeatureReader;
import dev.sortie.travel.osm.MapFeature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;

/** The settlements and districts of a map, which say what town an address is in when its own tags do not. */
final class Localities {
    /** How far from its center a settlement's name is used in addresses, in meters. */
    private static final Map<String, Integer> RADIUS = Map.of(
            "city",
            12_000,
            "town",
            5_000,
            "village",
            2_500,
            "borough",
            3_000,
            "suburb",
            1_500,
            "quarter",
            1_000,
            "hamlet",
            800,
            "neighbourhood",
            600);

    private static final Set<String> TOWNS = Set.of("city", "town", "village", "hamlet");
    private static final List<String> COMMON_NAMES =
            List.of("name", "name:en", "int_name", "short_name", "alt_name", "official_name");

    /** OpenStreetMap's {@code admin_level} of a province or county. Municipalities have higher numbers. */
    private static final int PROVINCE_LEVEL = 6;

    /** A municipality whose border is cut off by the extract is taken to reach this far beyond what is left of it. */
    private static final int OPEN_BORDER_METERS = 2_000;

    /** {@code border} is null for a settlement that is a point, and for a district whose border is cut off. */
    private record Locality(
            Map<String, String> names,
            String kind,
            Location.Geo center,
            @Nullable PreparedGeometry border) {
        /** The distance from its center as a share of its radius. */
        double remoteness(Location.Geo point) {
            return Geometry.meters(center, point) / RADIUS.getOrDefault(kind, Integer.MAX_VALUE);
        }
    }

    /** The town to show in an address, which may be empty, and the words of every locality around it. */
    record Surroundings(String town, List<String> words) {}

    private final STRtree tree = new STRtree();
    private final STRtree borderLines = new STRtree();
    private final Set<String> regionWords = new TreeSet<>();
    private final Map<String, String> streetOfHouse = new HashMap<>();

    private final Map<String, List<String>> wordsOf = new HashMap<>();

    Localities(Path file) {
        FeatureReader.read(file, Localities::wanted, this::add);
    }

    private static boolean wanted(ReaderElement element) {
        return element.hasTag("name")
                && (element instanceof ReaderRelation
                        ? element.hasTag("boundary", "administrative") || element.hasTag("type", "associatedStreet")
                        : element.hasTag("place", RADIUS.keySet()) || element.hasTag("place", "country", "state"));
    }

    private void add(MapFeature feature) {
        Map<String, String> names = Names.all(feature.element());
        String kind = feature.element() instanceof ReaderRelation ? "" : feature.tag("place");
        String level = feature.tag("admin_level");
        if (feature.element() instanceof ReaderRelation street && street.hasTag("type", "associatedStreet")) {
            street.getMembers()
                    .forEach(house -> streetOfHouse.put(house.getType() + " " + house.getRef(), feature.tag("name")));
        } else if (RADIUS.containsKey(kind)) {
            insert(feature, new Locality(names, kind, center(feature), null), RADIUS.get(kind));
        } else if (feature.shape().getDimension() == 2) {
            insert(
                    feature,
                    new Locality(names, level, center(feature), PreparedGeometryFactory.prepare(feature.shape())),
                    0);
        } else if (!kind.isEmpty() || (level.length() == 1 && Character.digit(level.charAt(0), 10) <= PROVINCE_LEVEL)) {
            COMMON_NAMES.forEach(key -> regionWords.addAll(NameWords.of(feature.tag(key))));
        } else if (!feature.shape().isEmpty()) {
            insert(feature, new Locality(names, "", center(feature), null), OPEN_BORDER_METERS);
        }
        regionWords.addAll(NameWords.of(feature.tag("ISO3166-1")));
        if (feature.element() instanceof ReaderRelation && level.matches("[2-8]")) {
            var lines = feature.shape().getDimension() == 2 ? feature.shape().getBoundary() : feature.shape();
            borderLines.insert(lines.getEnvelopeInternal(), PreparedGeometryFactory.prepare(lines));
        }
    }

    /** Whether the border of a municipality, or a higher one, runs between two points. */
    private boolean separated(Location.Geo a, Location.Geo b) {
        var line = FeatureReader.SHAPES.createLineString(
                new Coordinate[] {new Coordinate(a.lon(), a.lat()), new Coordinate(b.lon(), b.lat())});
        List<?> near = borderLines.query(line.getEnvelopeInternal());
        return near.stream().anyMatch(border -> ((PreparedGeometry) border).intersects(line));
    }

    private void insert(MapFeature feature, Locality locality, int marginMeters) {
        Envelope box = feature.shape().getEnvelopeInternal();
        double degrees = marginMeters / Geometry.METERS_PER_DEGREE;
        box.expandBy(degrees / Math.cos(Math.toRadians(locality.center().lat())), degrees);
        tree.insert(box, locality);
    }

    static Location.Geo center(MapFeature feature) {
        Point center = feature.shape().getCentroid();
        return new Location.Geo(Math.rint(center.getY() * 1e7) / 1e7, Math.rint(center.getX() * 1e7) / 1e7);
    }

    /** The words of the countries and provinces that reach beyond the extract. They may follow any address in it. */
    Set<String> regionWords() {
        return regionWords;
    }

    /** The street of a house, from its own tags or from the relation that lists a street's houses; empty if unknown. */
    String street(ReaderElement house) {
        String street = house.getFirstValue(List.of("addr:street", "addr:place"));
        return street.isEmpty() ? streetOfHouse.getOrDefault(house.getType() + " " + house.getId(), "") : street;
    }

    /** {@code nameKeys} are the tags in which the place itself is named: its localities are added in those languages. */
    Surroundings around(Location.Geo point, Set<String> nameKeys) {
        Point shape = FeatureReader.SHAPES.createPoint(new Coordinate(point.lon(), point.lat()));
        List<Locality> found = new ArrayList<>();
        tree.query(shape.getEnvelopeInternal(), item -> {
            Locality locality = (Locality) item;
            PreparedGeometry border = locality.border();
            if (border == null ? locality.remoteness(point) <= 1 : border.intersects(shape)) {
                found.add(locality);
            }
        });
        List<Locality> towns = found.stream()
                .filter(locality -> TOWNS.contains(locality.kind()))
                .sorted(Comparator.comparingDouble(
                        locality -> locality.remoteness(point) * Math.sqrt(RADIUS.getOrDefault(locality.kind(), 0))))
                .toList();
        String town = towns.stream()
                .filter(locality -> !separated(point, locality.center()))
                .findFirst()
                .or(() -> towns.stream().findFirst())
                .map(locality -> locality.names().getOrDefault("name", ""))
                .orElse("");
        List<String> words = found.stream()
                .flatMap(locality -> Stream.concat(
                                COMMON_NAMES.stream(), nameKeys.stream().filter(key -> key.startsWith("name:")))
                        .map(key -> locality.names().getOrDefault(key, "")))
                .distinct()
                .flatMap(name -> wordsOf.computeIfAbsent(name, NameWords::of).stream())
                .distinct()
                .toList();
        return new Surroundings(town, words);
    }
}
