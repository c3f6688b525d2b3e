package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A dictionary of column titles. Letter case, accents, spaces and punctuation make no difference. */
final class Titles {
    private static final int SHORTEST_WITH_A_TYPO = 6;

    private final Map<String, Field> fields = new HashMap<>();
    private final List<Field> meanings = new ArrayList<>();
    private final Set<String> ownTitles = new TreeSet<>();

    /** Adds a field under Sortie's own titles, which are separated by commas. The first names its meaning. */
    Titles add(String titles, Field field) {
        List<String> each = List.of(titles.split(", ", -1));
        addOne(each.get(0), field);
        each.forEach(title -> put(title, latest()));
        return this;
    }

    /** Adds a field under one title, which may hold commas. */
    Titles addOne(String title, Field field) {
        meanings.add(field.meaning(title));
        put(title, latest());
        return this;
    }

    /** Adds titles that commonly mean the field that was added last. */
    Titles common(String titles) {
        Words.keys(titles).forEach(key -> put(key, latest().on(Basis.COMMON)));
        return this;
    }

    /** Adds titles that may mean the field that was added last, and may well mean something else. */
    Titles loose(String titles) {
        Words.keys(titles).forEach(key -> put(key, latest().on(Basis.LOOSE)));
        return this;
    }

    /** Adds a length of time, whose title goes on with a unit, as in {@code service time (min)}. */
    Titles addDuration(String title, Object... path) {
        return add(title + ", " + title + " time, " + title + " duration", Field.of(CellKind.DURATION, path));
    }

    /** Adds another dictionary's fields as parts of the object {@code parent}, with a prefix before their titles. */
    void addUnder(String prefix, String parent, Titles inner) {
        UnaryOperator<Field> moved = field -> field.under(parent).meaning((prefix + " " + field.meaning()).strip());
        inner.meanings.forEach(field -> meanings.add(moved.apply(field)));
        inner.fields.forEach((key, field) -> put(prefix + key, moved.apply(field)));
    }

    /** Adds another dictionary's titles as further titles of fields that {@link #addUnder} has added. */
    void alias(String prefix, String meaningPrefix, String parent, Titles inner) {
        inner.fields.forEach((key, field) ->
                put(prefix + key, field.under(parent).meaning((meaningPrefix + " " + field.meaning()).strip())));
    }

    /** The titles of a location. On the globe, X and Y are degrees. */
    static Titles ofLocation(TableContext context) {
        Titles titles = new Titles()
                .add("lat, latitude", Field.of(CellKind.LATITUDE, "lat"))
                .common("latitud, latitudine, breitengrad, breite, широта, lat dd, lat deg")
                .common(context.onGlobe() ? "y, y coord, y coordinate, coord y, point y" : "lat")
                .add("lon, lng, long, longitude", Field.of(CellKind.LONGITUDE, "lon"))
                .common("longitud, longitudine, längengrad, долгота, lon dd, long dd, lon deg")
                .common(context.onGlobe() ? "x, x coord, x coordinate, coord x, point x" : "lon")
                .add("coordinates, lat lon, lat lng, lat long, gps, geometry, wkt", Field.of(CellKind.POINT, "point"))
                .common(
                        "geopoint, geom, the geom, wkt geom, coords, coordinate, gps coordinates, gps location, geolocation,"
                                + " latitude longitude, coordonnées, coordenadas, koordinaten")
                .loose("point, position, map, map link, map url, google maps, link, url, shape")
                .add("lon lat, lng lat, long lat, longitude latitude", Field.of(CellKind.POINT_LON_FIRST, "point"));
        if (!context.onGlobe()) {
            titles.add("x", Field.of(CellKind.NUMBER, "x"))
                    .common("x coord, x coordinate")
                    .add("y", Field.of(CellKind.NUMBER, "y"))
                    .common("y coord, y coordinate");
        }
        // Data frames save their row numbers as "index", so that title counts only with a matrix.
        return context.hasMatrix() ? titles.add("index", Field.of(CellKind.COUNT, "index")) : titles;
    }

    @Nullable
    Field find(String key) {
        return fields.get(key);
    }

    /** Each field once, in the order in which they were added. */
    List<Field> meanings() {
        return meanings;
    }

    /** The field whose own title differs from this one by a single letter after the first. */
    @Nullable
    Field misspelled(String key) {
        return ownTitles.stream()
                .filter(known -> known.length() >= SHORTEST_WITH_A_TYPO && oneLetterApart(key, known))
                .findFirst()
                .map(fields::get)
                .orElse(null);
    }

    /** An added last letter makes another word, as in "deliverd" or "requests", so it does not count. */
    private static boolean oneLetterApart(String given, String known) {
        int shorter = Math.min(given.length(), known.length());
        int head = 0;
        while (head < shorter && given.charAt(head) == known.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && given.charAt(given.length() - 1 - tail) == known.charAt(known.length() - 1 - tail)) {
            tail++;
        }
        return head > 0
                && head < known.length()
                && head + tail >= Math.max(given.length(), known.length()) - 1
                && !Character.isDigit(known.charAt(head));
    }

    private Field latest() {
        return meanings.get(meanings.size() - 1);
    }

    /** Of two fields with one title, the one with the surer basis has it, and then the first. */
    private void put(String title, Field field) {
        String key = Words.key(title);
        fields.merge(key, field, (first, second) -> second.basis().compareTo(first.basis()) < 0 ? second : first);
        if (field.basis() == Basis.OWN) {
            ownTitles.add(key);
        }
    }
}
