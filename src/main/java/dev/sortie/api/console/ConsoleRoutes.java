package dev.sortie.api.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Query;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Gate;
import dev.sortie.api.access.Open;
import dev.sortie.api.access.Role;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.stream.Maps;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.RoadMap;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a console asks before it shows an operation. */
@Path("/v1")
class ConsoleRoutes {
    private static final int DEFAULT_ROADS = 5000;
    private static final int MAX_ROADS = 50_000;

    private final ConsoleSettings settings;
    private final Gate gate;
    private final Maps maps;

    ConsoleRoutes(ConsoleSettings settings, Gate gate, Maps maps) {
        this.settings = settings;
        this.gate = gate;
        this.maps = maps;
    }

    @GET
    @Path("/settings")
    @Open
    public JsonNode settings() {
        Out answer = new Out().put("authentication", gate.required()).texts("signIn", gate.signInMethods());
        settings.tileUrl()
                .ifPresent(url -> answer.put(
                        "tiles",
                        new Out()
                                .put("url", url)
                                .put("attribution", settings.tileAttribution().orElse(""))
                                .node()));
        maps.roads()
                .map(RoadMap::bounds)
                .ifPresent(box -> answer.put(
                        "map",
                        new Out()
                                .list("bounds", List.of(box.west(), box.south(), box.east(), box.north()), Out::number)
                                .node()));
        return answer.node();
    }

    @GET
    @Path("/roads")
    @Allowed(Role.DRIVER)
    public Response roads(@QueryParam("bbox") @Nullable String bbox, @QueryParam("limit") @Nullable String limit) {
        int most = (int) Query.whole("limit", limit, 1, MAX_ROADS, DEFAULT_ROADS);
        Optional<RoadMap.Bounds> box = Optional.ofNullable(bbox).map(ConsoleRoutes::box);
        List<RoadMap.Road> roads = maps.roads()
                .map(map -> map.roadsIn(box.orElse(map.bounds()), most))
                .orElse(List.of());
        JsonNode lines = new Out()
                .put("type", "FeatureCollection")
                .list("features", roads, ConsoleRoutes::feature)
                .node();
        return Response.ok(JsonText.bytes(lines), "application/geo+json").build();
    }

    private static RoadMap.Bounds box(String text) {
        try {
            double[] edges = Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (edges.length == 4
                    && Arrays.stream(edges).allMatch(Double::isFinite)
                    && edges[0] <= edges[2]
                    && edges[1] <= edges[3]) {
                return new RoadMap.Bounds(edges[0], edges[1], edges[2], edges[3]);
            }
        } catch (NumberFormatException notANumber) {
            // It gets the same refusal as a box that is inside out.
        }
        throw new InvalidInput("bbox", Value.shorten(text), "is not a box", "Give west,south,east,north in degrees.");
    }

    private static JsonNode feature(RoadMap.Road road) {
        return new Out()
                .put("type", "Feature")
                .put("properties", new Out().put("class", road.kind()).node())
                .put(
                        "geometry",
                        new Out()
                                .put("type", "LineString")
                                .list("coordinates", road.points(), ConsoleRoutes::point)
                                .node())
                .node();
    }

    /** Five decimals are about a meter. */
    private static JsonNode point(Location place) {
        return Out.array(
                List.of(Geometry.x(place), Geometry.y(place)), degrees -> Out.number(Math.rint(degrees * 1e5) / 1e5));
    }
}
