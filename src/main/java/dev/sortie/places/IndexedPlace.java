package dev.sortie.places;

import dev.sortie.model.Location;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.FeatureField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.util.BytesRef;

/**
 * A place as the index holds it, with the words by which it is found.
 *
 * @param compact whether its one point is close enough to all of it to send a vehicle there
 * @param importance from 0 to 1; it decides between places that fit a query equally well
 * @param names the words of each of its names; for an address, those of its street
 * @param numbers the words of each house number that it has
 * @param context the words of its town and district, and for a site those of its street
 */
record IndexedPlace(
        Place place,
        Type type,
        boolean compact,
        double importance,
        List<List<String>> names,
        List<List<String>> numbers,
        List<String> context) {

    enum Type {
        SETTLEMENT,
        STREET,
        ADDRESS,
        SITE
    }

    // The fields of the Lucene document.
    static final String OWN_WORDS = "own";
    static final String CONTEXT_WORDS = "context";
    static final String NUMBER = "number";
    static final String TYPE = "type";
    static final String POINTS = "points";
    static final String RANK = "rank";
    static final String ENTRY = "entry";

    /** The words of its kind, by which "school" finds a school of any name. */
    List<String> kindWords() {
        return type == Type.SITE || type == Type.SETTLEMENT ? NameWords.of(place.kind()) : List.of();
    }

    /** {@code points} are where it is, for searches by position: many along a street, and one for anything else. */
    Document document(List<Location.Geo> points) {
        Document document = new Document();
        index(document, OWN_WORDS, Stream.concat(names.stream().flatMap(List::stream), kindWords().stream()));
        index(document, CONTEXT_WORDS, context.stream());
        index(document, NUMBER, numbers.stream().map(number -> number.get(0)));
        index(document, TYPE, Stream.of(type.name()));
        for (Location.Geo point : points) {
            document.add(new LatLonPoint(POINTS, point.lat(), point.lon()));
            document.add(new LatLonDocValuesField(POINTS, point.lat(), point.lon()));
        }
        document.add(new FeatureField(
                RANK, RANK, (float) ((1 + importance) / names.get(0).size())));
        document.add(new BinaryDocValuesField(ENTRY, new BytesRef(encode())));
        return document;
    }

    private static void index(Document document, String field, Stream<String> words) {
        words.distinct().forEach(word -> document.add(new StringField(field, word, Field.Store.NO)));
    }

    private String encode() {
        return Stream.of(
                        place.name(),
                        place.kind(),
                        place.address(),
                        place.location().lat(),
                        place.location().lon(),
                        type,
                        compact,
                        importance,
                        join(names),
                        join(numbers),
                        String.join(" ", context))
                .map(value -> value.toString().replace('\n', ' '))
                .collect(Collectors.joining("\n"));
    }

    static IndexedPlace decode(BytesRef entry) {
        String[] lines = entry.utf8ToString().split("\n", -1);
        Location.Geo location = new Location.Geo(Double.parseDouble(lines[3]), Double.parseDouble(lines[4]));
        return new IndexedPlace(
                new Place(lines[0], lines[1], lines[2], location),
                Type.valueOf(lines[5]),
                Boolean.parseBoolean(lines[6]),
                Double.parseDouble(lines[7]),
                phrases(lines[8]),
                phrases(lines[9]),
                split(lines[10], " "));
    }

    private static String join(List<List<String>> phrases) {
        return phrases.stream().map(words -> String.join(" ", words)).collect(Collectors.joining(","));
    }

    private static List<List<String>> phrases(String text) {
        return split(text, ",").stream().map(phrase -> split(phrase, " ")).toList();
    }

    private static List<String> split(String text, String separator) {
        return text.isEmpty() ? List.of() : Arrays.asList(text.split(separator, -1));
    }
}
