package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Meeting;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;

/** Routes, their stops and revisions. These are Sortie's own figures, so they are read back without bounds. */
final class RouteJson {
    private RouteJson() {}

    static Route read(Value value) {
        value.object("vehicle", "version", "departure", "stops");
        return new Route(
                value.get("vehicle").text(),
                value.get("version").or(0L, Value::whole),
                value.get("departure").anyInstant(),
                value.get("stops").list(RouteJson::stop));
    }

    static JsonNode write(Route route) {
        return new Out()
                .put("vehicle", route.vehicle())
                .put("version", route.version())
                .put("departure", route.departure())
                .list("stops", route.stops(), RouteJson::write)
                .node();
    }

    static Stop stop(Value value) {
        value.object(
                "id",
                "type",
                "request",
                "depot",
                "location",
                "arrival",
                "start",
                "departure",
                "unloaded",
                "loaded",
                "lateSeconds",
                "critical",
                "violates",
                "meeting",
                "name",
                "address",
                "phone",
                "notes",
                "metadata");
        return new Stop(
                value.get("id").text(),
                value.get("type").choice(StopType.class),
                value.get("request").orNull(Value::text),
                value.get("depot").orNull(Value::text),
                PlaceJson.location(value.get("location")),
                value.get("arrival").anyInstant(),
                value.get("start").anyInstant(),
                value.get("departure").anyInstant(),
                value.get("unloaded").map(Value::whole),
                value.get("loaded").map(Value::whole),
                value.get("lateSeconds").or(0.0, Value::number),
                value.get("critical").flag(false),
                value.get("violates").flag(false),
                value.get("meeting").orNull(RouteJson::meeting),
                RequestJson.details(value));
    }

    static JsonNode write(Stop stop) {
        return new Out()
                .put("id", stop.id())
                .put("type", stop.type())
                .put("request", stop.request())
                .put("depot", stop.depot())
                .put("location", PlaceJson.write(stop.location()))
                .put("arrival", stop.arrival())
                .put("start", stop.start())
                .put("departure", stop.departure())
                .numbers("unloaded", stop.unloaded())
                .numbers("loaded", stop.loaded())
                .put("lateSeconds", stop.lateSeconds())
                .put("critical", stop.critical())
                .put("violates", stop.violates())
                .put("meeting", stop.meeting(), RouteJson::write)
                .merge(RequestJson.write(stop.details()))
                .omitEmpty("unloaded", "loaded", "violates")
                .node();
    }

    private static Meeting meeting(Value value) {
        value.object("partner", "items", "rides");
        return new Meeting(
                value.get("partner").text(),
                value.get("items").list(Value::text),
                value.get("rides").flag(false));
    }

    private static JsonNode write(Meeting meeting) {
        return new Out()
                .put("partner", meeting.partner())
                .texts("items", meeting.items())
                .put("rides", meeting.rides())
                .node();
    }

    static Revision revision(Value value) {
        Route route = read(value.without("operation", "cause", "at", "unchangedLegs"));
        return new Revision(
                value.get("operation").text(),
                route,
                value.get("cause").text(),
                value.get("at").anyInstant(),
                value.get("unchangedLegs").or(1.0, Value::number));
    }

    static JsonNode write(Revision revision) {
        return new Out()
                .put("operation", revision.operation())
                .put("cause", revision.cause())
                .put("at", revision.at())
                .put("unchangedLegs", revision.unchangedLegs())
                .merge(write(revision.route()))
                .node();
    }
}
