package dev.sortie.formats.tables;

import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.checks.Spelling;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The column titles of one kind of table. Letter case, spaces and punctuation make no difference. */
final class Titles {
    private final Map<String, Field> fields = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();

    static String key(String title) {
        StringBuilder key = new StringBuilder();
        for (char letter : Normalizer.normalize(title, Normalizer.Form.NFKC).toCharArray()) {
            if (Character.isLetterOrDigit(letter) || Character.isSurrogate(letter)) {
                key.append(Character.toLowerCase(letter));
            }
        }
        return key.toString();
    }

    /** Adds a field under titles parted by commas. Of two fields with one title, the first keeps it. */
    Titles add(String titles, Field field) {
        for (String title : titles.split(", ", -1)) {
            addOne(title, field);
        }
        return this;
    }

    void addOne(String title, Field field) {
        String key = key(title);
        fields.putIfAbsent(key, field);
        spellings.putIfAbsent(key, title);
    }

    /** Adds another set's titles after a prefix, for fields inside the object of that name. */
    void addUnder(String prefix, String parent, Titles inner) {
        inner.fields.forEach((key, field) -> addOne(prefix + " " + inner.spellings.get(key), field.under(parent)));
    }

    /** The titles of a location. Data frames save their row numbers as "index", so that counts only with a matrix. */
    static Titles ofLocation(Operation operation) {
        Titles titles = new Titles()
                .add("lat, latitude", Field.of(CellKind.LATITUDE, "lat"))
                .add("lon, lng, long, longitude", Field.of(CellKind.LONGITUDE, "lon"))
                .add("coordinates, lat lon, lat lng, lat long, gps", Field.of(CellKind.COORDINATES, "lat"))
                .add("x", Field.of(CellKind.NUMBER, "x"))
                .add("y", Field.of(CellKind.NUMBER, "y"));
        boolean matrix =
                operation.profiles().values().stream().anyMatch(profile -> profile.basis() instanceof Profile.Matrix);
        return matrix ? titles.add("index", Field.of(CellKind.COUNT, "index")) : titles;
    }

    /** Adds a length of time under titles such as {@code service minutes} and {@code service time (s)}. */
    Titles addSpan(String title, String name) {
        Field field = Field.of(CellKind.SPAN, name);
        for (String stem : List.of(title, title + " time", title + " duration")) {
            add(stem + " minutes, " + stem + " min, " + stem + " mins", field.times(60));
            add(stem + " seconds, " + stem + " sec, " + stem + " secs, " + stem + " s", field);
            add(stem + " hours, " + stem + " h", field.times(3600));
        }
        return this;
    }

    @Nullable
    Field find(String title) {
        return fields.get(key(title));
    }

    /** The known title that this one looks like a slip of. */
    @Nullable
    String nearest(String title) {
        String key = key(title);
        return spellings.keySet().stream()
                .filter(known -> known.length() > 5
                        && key.length() > 4
                        && !key.startsWith(known)
                        && Spelling.isClose(key, known))
                .sorted()
                .min(Comparator.comparingInt(known -> Math.abs(known.length() - key.length())))
                .map(spellings::get)
                .orElse(null);
    }
}
