package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Window;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** A travel change and its area. */
final class TravelChangeJson {
    private static final int MOST_CORNERS = 10_000;

    private TravelChangeJson() {}

    static TravelChange read(Value value) {
        value.object("id", "from", "until", "speedFactor", "area", "observed");
        String id = value.get("id").id();
        Window span = PlaceJson.span(value.get("from"), value.get("until"));
        double factor = value.get("speedFactor").number(0, 100);
        if (factor > 0 && factor < 1e-4) {
            throw value.get("speedFactor").refuse("is too small", "Give 0 to close the area, or at least 0.0001.");
        }
        return new TravelChange(
                id,
                span.from(),
                span.to(),
                factor,
                value.get("area").orNull(TravelChangeJson::area),
                value.get("observed").flag(false));
    }

    private static Area area(Value value) {
        if (value.has("type") || value.has("coordinates")) {
            return polygon(value);
        }
        if (value.has("link")) {
            Value link = value.object("link").get("link").object("from", "to");
            return new Area.Link(PlaceJson.location(link.get("from")), PlaceJson.location(link.get("to")));
        }
        value.object("center", "radiusMeters", "link", "type", "coordinates");
        return new Area.Circle(
                PlaceJson.location(value.get("center")),
                value.get("radiusMeters").number(0.01, Bounds.COORDINATE_METERS));
    }

    /** Drawing tools wrap a polygon in a Feature, and GeoJSON lets them add members of their own. */
    private static Area polygon(Value value) {
        String type = value.get("type").text();
        if (type.equals("Feature")) {
            return polygon(value.get("geometry").required());
        }
        if (!type.equals("Polygon")) {
            throw value.get("type").refuse("is not an area", "Give one GeoJSON Polygon for each travel change.");
        }
        Value coordinates = value.get("coordinates");
        boolean planar = false;
        int corners = 0;
        for (Value ring : coordinates.few().list(each -> each)) {
            for (Value corner : ring.list(each -> each)) {
                planar |= Math.abs(corner.get(0).node().doubleValue()) > 180
                        || Math.abs(corner.get(1).node().doubleValue()) > 180;
                corners++;
            }
        }
        if (corners == 0 || corners > MOST_CORNERS) {
            throw coordinates.refuse(
                    "has " + corners + " corners", "Give rings of [lon, lat] pairs, " + MOST_CORNERS + " at most.");
        }
        boolean onPlane = planar;
        return new Area.Polygon(coordinates.list(ring -> ring(ring, onPlane)));
    }

    private static List<Location> ring(Value value, boolean planar) {
        List<Location> corners = new ArrayList<>(value.list(corner -> planar
                ? new Location.Planar(PlaceJson.meters(corner.get(0)), PlaceJson.meters(corner.get(1)))
                : (Location) PlaceJson.geo(corner.get(1), corner.get(0))));
        if (new HashSet<>(corners).size() < 3) {
            throw value.refuse("encloses nothing", "Give at least three different corners.");
        }
        if (!corners.get(0).equals(corners.get(corners.size() - 1))) {
            corners.add(corners.get(0));
        }
        return List.copyOf(corners);
    }

    static JsonNode write(TravelChange change) {
        return new Out()
                .put("id", change.id())
                .put("from", change.from())
                .put("until", change.until())
                .put("speedFactor", change.speedFactor())
                .put("area", change.area(), TravelChangeJson::write)
                .put("observed", change.observed())
                .omitEmpty("observed")
                .node();
    }

    private static JsonNode write(Area area) {
        Out out = new Out();
        if (area instanceof Area.Circle circle) {
            out.put("center", PlaceJson.write(circle.center())).put("radiusMeters", circle.radiusMeters());
        } else if (area instanceof Area.Link link) {
            out.put(
                    "link",
                    new Out()
                            .put("from", PlaceJson.write(link.from()))
                            .put("to", PlaceJson.write(link.to()))
                            .node());
        } else if (area instanceof Area.Polygon polygon) {
            out.put("type", "Polygon")
                    .list("coordinates", polygon.rings(), ring -> Out.array(ring, TravelChangeJson::corner));
        }
        return out.node();
    }

    private static JsonNode corner(Location location) {
        JsonNode fields = PlaceJson.write(location);
        return Out.array(fields.has("x") ? List.of("x", "y") : List.of("lon", "lat"), fields::path);
    }
}
