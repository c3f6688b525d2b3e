package dev.sortie.formats.tables.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.model.InvalidInput;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Reads the features of GeoJSON as rows. A nested property such as {@code deliver.water} is a column of its own. */
final class GeoJsonFile {
    private GeoJsonFile() {}

    static Grid read(String text, TableOptions options) {
        JsonNode root = JsonText.parse(text);
        JsonNode features = root.isArray() ? root : root.path("features");
        FeatureRows rows = new FeatureRows(options);
        for (JsonNode feature : features.isArray() ? features : List.of(root)) {
            if (!feature.has("geometry") && !feature.has("properties")) {
                throw new InvalidInput(
                        "", null, "the file is JSON, but not GeoJSON features", "Export the layer as GeoJSON or CSV.");
            }
            rows.put(FeatureRows.GEOMETRY, Cell.of(wellKnownText(feature.path("geometry"))));
            feature.path("properties")
                    .properties()
                    .forEach(property -> put(rows, property.getKey(), property.getValue()));
            // A feature's own number is its position in the file, and would name another place tomorrow.
            if (feature.path("id").isTextual() && !feature.path("id").asText().matches("\\d+")) {
                put(rows, "feature id", feature.path("id"));
            }
            rows.endFeature();
        }
        return rows.grid();
    }

    private static String wellKnownText(JsonNode geometry) {
        String type = geometry.path("type").asText("").toUpperCase(Locale.ROOT);
        JsonNode point = geometry.path("coordinates");
        if (type.equals("MULTIPOINT") && point.size() == 1) {
            point = point.path(0);
        } else if (!type.equals("POINT")) {
            return type;
        }
        return point.isEmpty()
                ? ""
                : "POINT (" + point.path(0).asText() + " " + point.path(1).asText() + ")";
    }

    private static void put(FeatureRows rows, String name, JsonNode value) {
        if (value.isObject()) {
            value.properties().forEach(inner -> put(rows, name + " " + inner.getKey(), inner.getValue()));
        } else if (value.isArray()) {
            rows.put(
                    name,
                    Cell.of(value.valueStream()
                            .map(item -> item.isValueNode() ? item.asText() : JsonText.text(item))
                            .collect(Collectors.joining(", "))));
        } else if (value.isNumber() && Double.isFinite(value.doubleValue())) {
            rows.put(name, new Cell(value.asText(), BigDecimal.valueOf(value.doubleValue()), null, false));
        } else if (!value.isNull()) {
            rows.put(name, Cell.of(value.asText()));
        }
    }
}
