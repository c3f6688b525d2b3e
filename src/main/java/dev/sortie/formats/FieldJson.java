package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Position;
import dev.sortie.model.Report;

/** Word from the field: positions, drivers' reports and recounts. */
final class FieldJson {
    private FieldJson() {}

    static Position position(Value value) {
        value.object("vehicle", "at", "location", "speedKph", "accuracyMeters");
        return new Position(
                value.get("vehicle").id(),
                value.get("at").orNull(Value::instant),
                PlaceJson.location(value.get("location")),
                value.get("speedKph").orNull(speed -> speed.number(0, Bounds.METERS)),
                value.get("accuracyMeters").orNull(meters -> meters.number(0, Bounds.METERS)));
    }

    static JsonNode write(Position position) {
        return new Out()
                .put("vehicle", position.vehicle())
                .put("at", position.at())
                .put("location", PlaceJson.write(position.location()))
                .put("speedKph", position.speedKph())
                .put("accuracyMeters", position.accuracyMeters())
                .node();
    }

    static Report report(Value value) {
        value.object("vehicle", "stop", "status", "at", "unloaded", "loaded");
        return new Report(
                value.get("vehicle").id(),
                value.get("stop").text(Bounds.NOTES_CHARACTERS), // A stop's id may be built from several ids.
                value.get("status").choice(Report.Status.class),
                value.get("at").orNull(Value::instant),
                value.get("unloaded").orNull(Amounts::quantities),
                value.get("loaded").orNull(Amounts::quantities));
    }

    static JsonNode write(Report report) {
        return new Out()
                .put("vehicle", report.vehicle())
                .put("stop", report.stop())
                .put("status", report.status())
                .put("at", report.at())
                .numbers("unloaded", report.unloaded())
                .numbers("loaded", report.loaded())
                .node();
    }

    static Adjustment adjustment(Value value) {
        value.object("depot", "vehicle", "change");
        if (value.has("depot") == value.has("vehicle")) {
            throw value.get("depot")
                    .refuse("an adjustment is of one depot or one vehicle", "Give either depot or vehicle.");
        }
        return new Adjustment(
                value.get("depot").orNull(Value::id),
                value.get("vehicle").orNull(Value::id),
                value.get("change").required().few().map(entry -> entry.whole(-Bounds.QUANTITY, Bounds.QUANTITY)));
    }

    static JsonNode write(Adjustment adjustment) {
        return new Out()
                .put("depot", adjustment.depot())
                .put("vehicle", adjustment.vehicle())
                .numbers("change", adjustment.change())
                .node();
    }
}
