package dev.sortie.api.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.api.Query;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.basemap.BaseMap;
import dev.sortie.basemap.Style;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Out;
import dev.sortie.model.Location;
import dev.sortie.stream.Maps;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.RoadStretch;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a console needs to draw the loaded map and to pick a road on it. */
@Path("/v1/map")
class MapRoutes {
    private static final long KEPT_TILE_BYTES = 32 << 20;
    private static final int DEFAULT_METERS = 25;
    private static final int MOST_METERS = 2000;

    private record Tile(int zoom, int column, int row) {}

    private final Maps maps;
    private final Cache<Tile, byte[]> tiles = Caffeine.newBuilder()
            .maximumWeight(KEPT_TILE_BYTES)
            .weigher((Tile tile, byte[] json) -> json.length + 100)
            .build();

    MapRoutes(Maps maps) {
        this.maps = maps;
    }

    @GET
    @Path("/tiles/{z}/{x}/{y}")
    @Allowed(Role.DRIVER)
    public Response tile(@PathParam("z") String z, @PathParam("x") String x, @PathParam("y") String y) {
        int zoom = (int) Query.whole("z", z, 0, BaseMap.DEEPEST_TILES, 0);
        int last = (1 << zoom) - 1;
        Tile tile = new Tile(zoom, (int) Query.whole("x", x, 0, last, 0), (int) Query.whole("y", y, 0, last, 0));
        return Response.ok(tiles.get(tile, this::write), MediaType.APPLICATION_JSON)
                .build();
    }

    @GET
    @Path("/stretches")
    @Allowed(Role.DRIVER)
    public JsonNode stretches(
            @QueryParam("near") @Nullable String near, @QueryParam("meters") @Nullable String meters) {
        Location point = PlaceRoutes.point("near", near);
        long reach = Query.whole("meters", meters, 1, MOST_METERS, DEFAULT_METERS);
        List<RoadStretch> found =
                maps.roads().map(map -> map.stretchesAt(point, (double) reach)).orElse(List.of());
        return new Out().list("items", found, MapRoutes::write).node();
    }

    private byte[] write(Tile tile) {
        Map<Style, List<int[]>> shapes = maps.baseMap()
                .map(map -> map.tile(tile.zoom(), tile.column(), tile.row()))
                .orElse(Map.of());
        return JsonText.bytes(new Out()
                .put("extent", BaseMap.EXTENT)
                .list("shapes", shapes.entrySet(), shape -> write(shape.getKey(), shape.getValue()))
                .node());
    }

    private static JsonNode write(Style style, List<int[]> parts) {
        return new Out()
                .put("kind", style.kind())
                .put("name", style.name().isEmpty() ? null : style.name())
                .put("structure", style.structure().isEmpty() ? null : style.structure())
                .list(
                        "parts",
                        parts,
                        part -> Out.array(Arrays.stream(part).boxed().toList(), Out::number))
                .node();
    }

    private static JsonNode write(RoadStretch stretch) {
        JsonNode link = new Out()
                .put("from", write(stretch.link().from()))
                .put("to", write(stretch.link().to()))
                .node();
        return new Out()
                .put("name", stretch.name())
                .put("kind", stretch.kind())
                .list("points", stretch.points(), MapRoutes::write)
                .put("area", new Out().put("link", link).node())
                .node();
    }

    /** Seven decimals are about a centimeter. */
    private static JsonNode write(Location point) {
        return PlaceRoutes.write(
                new Location.Geo(Math.rint(Geometry.y(point) * 1e7) / 1e7, Math.rint(Geometry.x(point) * 1e7) / 1e7));
    }
}
