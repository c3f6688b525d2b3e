package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sortie.model.Profile;
import dev.sortie.model.checks.Spelling;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A travel profile: a line, a matrix or roads, with speeds by time of day. */
final class ProfileJson {
    private static final List<String> ROADS = List.of("car", "truck", "bike", "foot");

    private static final List<String> ONLY_ON_ROADS =
            List.of("tonnes", "heightMeters", "widthMeters", "allow", "avoid");

    private ProfileJson() {}

    static Profile read(Value value) {
        value.object(
                "speedKph",
                "detour",
                "matrix",
                "roads",
                "speedFactors",
                "tonnes",
                "heightMeters",
                "widthMeters",
                "allow",
                "avoid");
        return new Profile(basis(value), factors(value.get("speedFactors")));
    }

    private static Profile.Basis basis(Value value) {
        List<String> given =
                Stream.of("speedKph", "matrix", "roads").filter(value::has).toList();
        if (given.size() != 1) {
            throw value.refuse(
                    given.isEmpty() ? "does not say how long travel takes" : "has " + String.join(" and ", given),
                    "Give exactly one of speedKph, matrix and roads.");
        }
        for (String field : ONLY_ON_ROADS) {
            if (value.has(field) && !value.has("roads")) {
                throw value.get(field).refuse("applies only with roads", "Leave it out, or give the profile roads.");
            }
        }
        if (value.has("speedKph")) {
            return new Profile.Line(
                    value.get("speedKph").number(0.1, 10_000),
                    value.get("detour").number(0.1, 100, 1));
        }
        if (value.has("detour")) {
            throw value.get("detour").refuse("applies only with speedKph", "Leave it out.");
        }
        if (value.has("matrix")) {
            return matrix(value.get("matrix"));
        }
        return roads(value);
    }

    private static Profile.Roads roads(Value value) {
        String roads = value.get("roads").text();
        if (!ROADS.contains(roads)) {
            throw value.get("roads").refuse("is not a road profile", Spelling.suggest(roads, ROADS));
        }
        List<String> allow = kindsOfWay(value.get("allow"));
        List<String> avoid = kindsOfWay(value.get("avoid"));
        for (String kind : avoid) {
            if (allow.contains(kind)) {
                throw value.get("avoid")
                        .refuse("lists " + kind + ", and so does allow", "Leave it in only one of them.");
            }
        }
        return new Profile.Roads(
                roads,
                value.get("tonnes").orNull(size -> size.number(0.01, 150)),
                value.get("heightMeters").orNull(size -> size.number(0.1, 10)),
                value.get("widthMeters").orNull(size -> size.number(0.1, 10)),
                allow,
                avoid);
    }

    private static List<String> kindsOfWay(Value value) {
        return value.few().list(entry -> {
            if (!Profile.Roads.KINDS_OF_WAY.contains(entry.text())) {
                throw entry.refuse("is not a kind of way", Spelling.suggest(entry.text(), Profile.Roads.KINDS_OF_WAY));
            }
            return entry.text();
        });
    }

    private static Profile.Matrix matrix(Value value) {
        value.object("seconds", "meters");
        int size = value.get("seconds").required().node().size();
        if (size == 0) {
            throw value.get("seconds").refuse("has no rows", "Give an array with one row for each location.");
        }
        double[][] seconds =
                square(value.get("seconds"), size, Bounds.SPAN_SECONDS, (from, to) -> Double.POSITIVE_INFINITY);
        Gap noWay = (from, to) -> Double.isInfinite(seconds[from][to]) ? 0 : Double.NaN;
        return new Profile.Matrix(
                seconds, value.has("meters") ? square(value.get("meters"), size, Bounds.METERS, noWay) : null);
    }

    /** What a null entry stands for; NaN where it is not allowed. */
    private interface Gap {
        double at(int from, int to);
    }

    private static double[][] square(Value table, int size, double most, Gap gap) {
        requireLength(table, size, "rows");
        double[][] rows = new double[size][];
        for (int from = 0; from < size; from++) {
            Value row = table.get(from);
            requireLength(row, size, "entries");
            rows[from] = new double[size];
            for (int to = 0; to < size; to++) {
                Value entry = row.get(to);
                double fallback = entry.isGiven() || from == to ? Double.NaN : gap.at(from, to);
                rows[from][to] = Double.isNaN(fallback) ? entry.number(0, most) : fallback;
            }
        }
        return rows;
    }

    private static void requireLength(Value array, int size, String parts) {
        if (!array.node().isArray() || array.node().size() != size) {
            throw array.refuse(
                    array.node().isArray() ? "has " + array.node().size() + " " + parts : "must be an array",
                    "Give " + size + " " + parts + ": the matrix is square, with one row for each location.");
        }
    }

    private static List<Profile.SpeedFactor> factors(Value value) {
        Set<LocalTime> seen = new HashSet<>();
        List<Profile.SpeedFactor> factors = value.few().list(entry -> {
            entry.object("from", "factor");
            LocalTime from = timeOfDay(entry.get("from"));
            if (!seen.add(from)) {
                throw entry.get("from").refuse("is given twice", "Give each time of day one factor.");
            }
            return new Profile.SpeedFactor(from, entry.get("factor").number(0.001, 100));
        });
        return factors.stream()
                .sorted(Comparator.comparing(Profile.SpeedFactor::from))
                .toList();
    }

    private static LocalTime timeOfDay(Value value) {
        try {
            return LocalTime.parse(value.text());
        } catch (DateTimeException malformed) {
            throw value.refuse("is not a time of day", "Write it like 07:00, from 00:00 to 23:59.");
        }
    }

    static JsonNode write(Profile profile) {
        Out out = new Out();
        if (profile.basis() instanceof Profile.Line line) {
            out.put("speedKph", line.speedKph()).put("detour", line.detour());
        } else if (profile.basis() instanceof Profile.Roads roads) {
            out.put("roads", roads.roads())
                    .put("tonnes", roads.tonnes())
                    .put("heightMeters", roads.heightMeters())
                    .put("widthMeters", roads.widthMeters())
                    .texts("allow", roads.allow())
                    .texts("avoid", roads.avoid())
                    .omitEmpty("allow", "avoid");
        } else if (profile.basis() instanceof Profile.Matrix matrix) {
            out.put(
                    "matrix",
                    new Out()
                            .put("seconds", write(matrix.seconds()))
                            .put("meters", matrix.meters(), ProfileJson::write)
                            .node());
        }
        return out.list(
                        "speedFactors",
                        profile.speedFactors(),
                        step -> new Out()
                                .put("from", step.from().toString())
                                .put("factor", step.factor())
                                .node())
                .omitEmpty("speedFactors")
                .node();
    }

    private static JsonNode write(double[][] table) {
        ArrayNode rows = JsonNodeFactory.instance.arrayNode(table.length);
        for (double[] entries : table) {
            ArrayNode row = rows.addArray();
            for (double entry : entries) {
                row.add(Out.number(entry));
            }
        }
        return rows;
    }
}
