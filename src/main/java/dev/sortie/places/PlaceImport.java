package dev.sortie.places;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import dev.sortie.model.Location;
import dev.sortie.travel.osm.FeatureReader;
import dev.sortie.travel.osm.LuceneFolder;
import dev.sortie.travel.osm.MapFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.document.Document;

/** Writes the place index of a map file. */
final class PlaceImport {
    /** The file beside the index that lists {@link Localities#regionWords}, one on a line. */
    static final String REGION_WORDS = "regions.txt";

    /** The tags that make a named feature a site. The first one that it has gives its kind. */
    private static final List<String> SITE_KEYS = List.of(
            "amenity",
            "healthcare",
            "emergency",
            "aeroway",
            "tourism",
            "shop",
            "office",
            "craft",
            "leisure",
            "historic",
            "military",
            "man_made",
            "highway",
            "public_transport",
            "railway",
            "natural",
            "landuse",
            "building");

    /** Sites that people in an emergency name as landmarks. */
    private static final Set<String> LANDMARKS = Set.of(
            "hospital",
            "clinic",
            "school",
            "college",
            "university",
            "townhall",
            "police",
            "fire_station",
            "shelter",
            "place_of_worship",
            "marketplace",
            "stadium",
            "aerodrome",
            "station",
            "community_centre");

    /** Sites that usually borrow the name of something near them. */
    private static final Set<String> NAMESAKES = Set.of(
            "bus_stop",
            "stop_position",
            "platform",
            "parking",
            "parking_entrance",
            "bicycle_rental",
            "information",
            "elevator",
            "charging_station",
            "subway_entrance");

    private static final Map<String, Double> SETTLEMENTS =
            Map.of("city", 1.0, "town", 0.95, "village", 0.9, "suburb", 0.85);
    private static final Set<String> SMALL_SETTLEMENTS =
            Set.of("village", "hamlet", "isolated_dwelling", "farm", "square");

    private final Localities localities;
    private final Streets streets;
    private final Consumer<Document> index;

    private PlaceImport(Localities localities, Consumer<Document> index) {
        this.localities = localities;
        this.index = index;
        streets = new Streets(localities);
    }

    static void write(Path file, Path folder) throws IOException {
        Localities localities = new Localities(file);
        LuceneFolder.write(folder, index -> {
            PlaceImport places = new PlaceImport(localities, index);
            FeatureReader.read(file, PlaceImport::wanted, places::add);
            places.streets.write(index);
        });
        Files.write(folder.resolve(REGION_WORDS), localities.regionWords());
    }

    private static boolean wanted(ReaderElement element) {
        if (element instanceof ReaderRelation && !element.hasTag("type", "multipolygon")) {
            return false;
        }
        return element.hasTag("addr:housenumber")
                || (!name(element).isEmpty() && !kind(element).isEmpty());
    }

    private static String name(ReaderElement element) {
        String name = element instanceof ReaderWay || element.hasTag("name") || !element.hasTag("highway")
                ? Names.shown(element)
                : "";
        return name.isEmpty() ? element.getTag("addr:housename", "") : name;
    }

    /** Returns the empty text for a feature that is no destination, such as a railway line or a coast. */
    private static String kind(ReaderElement element) {
        if (element instanceof ReaderWay
                && element.hasTag("highway")
                && !element.hasTag("highway", "platform", "elevator")) {
            return element.hasTag("highway", "proposed", "construction") ? "" : "street";
        }
        if (element.hasTag("place")) {
            return element.getTag("place", "");
        }
        if (element.hasTag("natural", "coastline")
                || (element instanceof ReaderWay
                        && element.hasTag("railway")
                        && !element.hasTag("railway", "station"))) {
            return "";
        }
        int first = element.getFirstIndex(SITE_KEYS);
        if (first < 0) {
            return element.hasTag("addr:housename") ? "building" : "";
        }
        String value = element.getTag(SITE_KEYS.get(first), "");
        return value.equals("yes") || (element.hasTag("building", value) && !LANDMARKS.contains(value))
                ? SITE_KEYS.get(first)
                : value;
    }

    private void add(MapFeature feature) {
        if (feature.shape().isEmpty()) {
            return;
        }
        String name = name(feature.element());
        String kind = NameWords.of(name).isEmpty() ? "" : kind(feature.element());
        if (kind.equals("street")) {
            streets.add(name, feature);
            return;
        }
        Location.Geo center = Localities.center(feature);
        Map<String, String> names = Names.all(feature.element());
        Localities.Surroundings around = localities.around(center, names.keySet());
        String town = feature.element().getTag("addr:city", around.town());
        String street = localities.street(feature.element());
        String number = feature.tag("addr:housenumber");
        List<List<String>> numbers = Names.houseNumbers(number);
        List<String> context = new ArrayList<>(around.words());
        for (String key : List.of("city", "suburb", "district", "province", "state", "postcode", "country")) {
            context.addAll(NameWords.of(feature.tag("addr:" + key)));
        }
        String line = street.isEmpty() ? "" : (street + " " + number).strip();
        List<List<String>> streetNames = Names.phrases(street, List.of());
        if (!numbers.isEmpty() && !streetNames.isEmpty()) {
            // A building's own address is better placed than that of a shop in it.
            double importance = kind.isEmpty() || feature.element().hasTag("building") ? 0.4 : 0.3;
            Place house = new Place(line, "address", join(line, town), center);
            index.accept(
                    new IndexedPlace(house, IndexedPlace.Type.ADDRESS, true, importance, streetNames, numbers, context)
                            .document(List.of(center)));
        }
        if (!kind.isEmpty()) {
            boolean settlement = feature.element().hasTag("place");
            context.addAll(NameWords.of(street));
            index.accept(new IndexedPlace(
                            new Place(name, kind, join(line, town.equals(name) ? "" : town), center),
                            settlement ? IndexedPlace.Type.SETTLEMENT : IndexedPlace.Type.SITE,
                            settlement ? SMALL_SETTLEMENTS.contains(kind) : !NAMESAKES.contains(kind),
                            settlement
                                    ? SETTLEMENTS.getOrDefault(kind, 0.65)
                                    : LANDMARKS.contains(kind) ? 0.6 : NAMESAKES.contains(kind) ? 0 : 0.4,
                            Names.phrases(name, names.values()),
                            numbers,
                            context)
                    .document(List.of(center)));
        }
    }

    private static String join(String line, String town) {
        return line.isEmpty() || town.isEmpty() ? line + town : line + ", " + town;
    }
}
