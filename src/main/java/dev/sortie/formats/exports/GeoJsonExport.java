package dev.sortie.formats.exports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.model.Location;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Routes as a GeoJSON FeatureCollection: a line for each leg and a point for each stop. On a plane, coordinates are meters. */
public final class GeoJsonExport {
    /** The way that a leg takes, which only the caller can know. */
    public interface LegShapes {
        /** The points from the previous stop, or from the vehicle, to the stop at this position; empty if unknown. */
        List<Location> to(Route route, int stop);
    }

    private GeoJsonExport() {}

    /** A stop without coordinates has a null geometry, and a leg with fewer than two points is left out. */
    public static JsonNode of(List<Route> routes, LegShapes shapes) {
        List<JsonNode> features = new ArrayList<>();
        for (Route route : routes) {
            for (int i = 0; i < route.stops().size(); i++) {
                Stop stop = route.stops().get(i);
                List<JsonNode> line = shapes.to(route, i).stream()
                        .map(GeoJsonExport::position)
                        .filter(Objects::nonNull)
                        .toList();
                if (line.size() > 1) {
                    features.add(feature(
                            geometry("LineString", Out.array(line, point -> point)),
                            properties("leg", route, i)
                                    .put(
                                            "departure",
                                            i == 0
                                                    ? route.departure()
                                                    : route.stops().get(i - 1).departure())
                                    .put("arrival", stop.arrival())
                                    .put("critical", stop.critical())));
                }
                JsonNode point = position(stop.location());
                features.add(feature(
                        point == null ? NullNode.getInstance() : geometry("Point", point),
                        properties("stop", route, i)
                                .merge(Value.of(Json.STOP.tree(stop))
                                        .without("id", "location")
                                        .node())));
            }
        }
        return new Out()
                .put("type", "FeatureCollection")
                .list("features", features, feature -> feature)
                .node();
    }

    private static Out properties(String kind, Route route, int stop) {
        return new Out()
                .put("kind", kind)
                .put("vehicle", route.vehicle())
                .put("stop", route.stops().get(stop).id())
                .put("sequence", stop + 1);
    }

    private static JsonNode feature(JsonNode geometry, Out properties) {
        return new Out()
                .put("type", "Feature")
                .put("geometry", geometry)
                .put("properties", properties.node())
                .node();
    }

    private static JsonNode geometry(String type, JsonNode coordinates) {
        return new Out().put("type", type).put("coordinates", coordinates).node();
    }

    private static @Nullable JsonNode position(Location location) {
        if (location instanceof Location.Geo geo) {
            return pair(geo.lon(), geo.lat());
        }
        if (location instanceof Location.Planar planar) {
            return pair(planar.x(), planar.y());
        }
        return location instanceof Location.Indexed at && at.lat() != null && at.lon() != null
                ? pair(at.lon(), at.lat())
                : null;
    }

    /** Seven decimals of a degree are a centimeter. */
    private static JsonNode pair(double first, double second) {
        return Out.array(List.of(first, second), each -> Out.number(Math.rint(each * 1e7) / 1e7));
    }
}
