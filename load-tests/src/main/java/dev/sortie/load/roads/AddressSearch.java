package dev.sortie.load.roads;

import com.graphhopper.reader.ReaderRelation;
import dev.sortie.model.Location;
import dev.sortie.places.PlaceIndex;
import dev.sortie.places.PlaceMatches;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.osm.FeatureReader;
import dev.sortie.travel.osm.MapCache;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Types every address of an extract in several ways, and counts how often the first place found is within 50 m of it.
 * It also asks for streets that the map does not have. Add {@code --misses} to list the failures.
 */
public final class AddressSearch {
    private static final double HIT_METERS = 50;
    private static final Map<String, String> ABBREVIATIONS = Map.of(
            "avenue",
            "av.",
            "boulevard",
            "bd",
            "rue",
            "r.",
            "place",
            "pl.",
            "chemin",
            "ch.",
            "saint",
            "st",
            "avinguda",
            "av.",
            "carrer",
            "c/",
            "street",
            "st",
            "road",
            "rd");
    private static final List<String> FOREIGN = List.of(
            "221 Baker Street",
            "1600 Pennsylvania Avenue",
            "Unter den Linden 77",
            "55 Rue du Faubourg Montmartre",
            "Calle de Alcalá 42",
            "Kathmandu",
            "12 Rue de Rivoli",
            "Via Toledo 9, Napoli",
            "Тверская улица 7",
            "qwertyuiop");

    private record Address(String number, String street, String town, Location location) {}

    private AddressSearch() {}

    public static void main(String[] args) {
        MapCache cache = MapArgument.cache(args);
        PlaceIndex index = PlaceIndex.open(cache);
        List<Address> addresses = addresses(cache.file());
        Random random = new Random(1);
        Map<String, Function<Address, String>> styles = new LinkedHashMap<>();
        styles.put("as on the map", a -> a.number() + " " + a.street());
        styles.put("with postal code and town", a -> a.number() + ", " + a.street() + ", " + a.town());
        styles.put("lower case, no accents", a -> plain(a.number() + " " + a.street()));
        styles.put("abbreviated, number last", a -> abbreviated(a.street()) + " " + a.number());
        styles.put("with a typo", a -> a.number() + " " + mistyped(plain(a.street()), random));
        System.out.printf("%d addresses%n", addresses.size());
        boolean listMisses = List.of(args).contains("--misses");
        styles.forEach((name, style) -> measure(index, addresses, name, style, listMisses));
        System.out.printf(
                "not on the map, but found: %s%n",
                FOREIGN.stream()
                        .filter(text -> !index.find(text, null, 1).places().isEmpty())
                        .toList());
    }

    /** Every house number that has a street, in its own tags or in a relation that lists the street's houses. */
    private static List<Address> addresses(Path file) {
        Map<Long, String> streets = new HashMap<>();
        FeatureReader.read(
                file,
                element -> element instanceof ReaderRelation && element.hasTag("type", "associatedStreet"),
                street -> ((ReaderRelation) street.element())
                        .getMembers()
                        .forEach(house -> streets.put(house.getRef(), street.tag("name"))));
        List<Address> addresses = new ArrayList<>();
        FeatureReader.read(file, element -> element.hasTag("addr:housenumber"), house -> {
            String street = house.element()
                    .getTag("addr:street", streets.getOrDefault(house.element().getId(), ""));
            if (!street.isEmpty() && !house.shape().isEmpty()) {
                var center = house.shape().getCentroid();
                String town = (house.tag("addr:postcode") + " " + house.tag("addr:city")).strip();
                addresses.add(new Address(
                        house.tag("addr:housenumber"), street, town, new Location.Geo(center.getY(), center.getX())));
            }
        });
        return addresses;
    }

    private static void measure(
            PlaceIndex index,
            List<Address> addresses,
            String name,
            Function<Address, String> style,
            boolean listMisses) {
        int hits = 0;
        int twins = 0;
        int sure = 0;
        int sureAndFar = 0;
        double[] millis = new double[addresses.size()];
        for (int i = 0; i < millis.length; i++) {
            Address address = addresses.get(i);
            String text = style.apply(address);
            long began = System.nanoTime();
            PlaceMatches found = index.find(text, null, 10);
            millis[i] = (System.nanoTime() - began) / 1e6;
            Location first =
                    found.places().isEmpty() ? null : found.places().get(0).location();
            double off = first == null ? Double.POSITIVE_INFINITY : Geometry.meters(first, address.location());
            boolean twin = first != null
                    && off > HIT_METERS
                    && addresses.stream()
                            .anyMatch(other -> plain(other.number() + other.street())
                                            .equals(plain(address.number() + address.street()))
                                    && Geometry.meters(first, other.location()) <= HIT_METERS);
            hits += off <= HIT_METERS ? 1 : 0;
            twins += twin ? 1 : 0;
            sure += found.sure() ? 1 : 0;
            sureAndFar += found.sure() && off > 2 * HIT_METERS ? 1 : 0;
            if (listMisses && off > HIT_METERS) {
                System.out.printf(
                        "  %s: %.0f m from %s%n",
                        text, off, found.places().stream().findFirst());
            }
        }
        Arrays.sort(millis);
        System.out.printf(
                "%-26s first and within 50 m %5.1f%%; same address elsewhere %4.1f%%; sure %5.1f%%, of which %d beyond 100 m; p50 %.1f ms, p99 %.1f ms%n",
                name,
                100.0 * hits / millis.length,
                100.0 * twins / millis.length,
                100.0 * sure / millis.length,
                sureAndFar,
                millis[millis.length / 2],
                millis[millis.length * 99 / 100]);
    }

    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
    }

    private static String abbreviated(String street) {
        return Arrays.stream(plain(street).split("[ -]", -1))
                .filter(word -> !List.of("de", "du", "des", "la").contains(word))
                .map(word -> ABBREVIATIONS.getOrDefault(word, word))
                .collect(Collectors.joining(" "));
    }

    /** Drops, doubles, replaces or swaps one letter in a word of five letters or more. */
    private static String mistyped(String street, Random random) {
        List<MatchResult> words =
                Pattern.compile("\\p{L}{5,}").matcher(street).results().toList();
        if (words.isEmpty()) {
            return street;
        }
        MatchResult word = words.get(random.nextInt(words.size()));
        int at = random.nextInt(word.start(), word.end() - 1);
        StringBuilder text = new StringBuilder(street);
        return (switch (random.nextInt(4)) {
                    case 0 -> text.deleteCharAt(at);
                    case 1 -> text.insert(at, street.charAt(at));
                    case 2 -> text.replace(at, at + 1, String.valueOf((char) ('a' + random.nextInt(26))));
                    default -> text.deleteCharAt(at).insert(at + 1, street.charAt(at));
                })
                .toString();
    }
}
