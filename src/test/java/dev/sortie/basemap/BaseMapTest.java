package dev.sortie.basemap;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Location;
import dev.sortie.travel.osm.MapSketch;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

class BaseMapTest {
    private static BaseMap map;

    /** A coast that runs north at 2 km east, so the sea lies east of it, with an island in it and a lake inland. */
    @BeforeAll
    static void importMap(@TempDir Path folder) throws IOException {
        map = BaseMap.open(new MapSketch()
                .node("place=town|name=Harbor", 1, 1)
                .way("highway=primary|name=Coast Road", 0.9, 1, 1, 1)
                .way("highway=primary|name=Coast Road", 1, 1, 1.1, 1)
                .way("highway=residential|name=Mill Lane|bridge=yes", 1, 1, 1, 1.05)
                .way("natural=coastline", 2, -4, 2, 0)
                .way("natural=coastline", 2, 0, 2, 4)
                .way("natural=coastline", 3, 0, 4, 0, 4, 1, 3, 1, 3, 0)
                .way("natural=water", -3, 0, -2, 0, -2, 1, -3, 1, -3, 0)
                .write(folder));
    }

    private static Coordinate inTiles(int zoom, Location.Geo point) {
        Coordinate world = MapShape.project(new Coordinate(point.lon(), point.lat()));
        return new Coordinate(world.x / (MapShape.WORLD >> zoom), world.y / (MapShape.WORLD >> zoom));
    }

    private static Map<Style, List<int[]>> tileAt(int zoom, Location.Geo point) {
        return map.tile(zoom, (int) inTiles(zoom, point).x, (int) inTiles(zoom, point).y);
    }

    private static boolean isWater(Location.Geo point) {
        Path2D water = new Path2D.Double(Path2D.WIND_NON_ZERO);
        for (int[] ring : tileAt(12, point).getOrDefault(new Style("water", "", ""), List.of())) {
            water.moveTo(ring[0], ring[1]);
            IntStream.range(1, ring.length / 2).forEach(i -> water.lineTo(ring[2 * i], ring[2 * i + 1]));
        }
        return water.contains(inTiles(12, point).x % 1 * BaseMap.EXTENT, inTiles(12, point).y % 1 * BaseMap.EXTENT);
    }

    @Test
    void theSeaLiesToTheRightOfTheCoastAndAroundIslands() {
        assertThat(List.of(at(2.5, 0.5), at(5, 3), at(-2.5, 0.5))).allMatch(BaseMapTest::isWater);
        assertThat(List.of(at(1.5, 0.5), at(3.5, 0.5), at(-1, 3))).noneMatch(BaseMapTest::isWater);
    }

    @Test
    void streetsAndTheirNamesAppearAsTheZoomGrows() {
        assertThat(tileAt(9, at(1, 1)).keySet())
                .containsExactlyInAnyOrder(
                        new Style("town", "Harbor", ""), new Style("water", "", ""), new Style("primary", "", ""));
        assertThat(tileAt(13, at(1, 1))).containsKey(new Style("street", "Mill Lane", "bridge"));
        assertThat(tileAt(13, at(1, 1)).get(new Style("primary", "Coast Road", "")))
                .as("its two ways are one line")
                .hasSize(1);
        assertThat(tileAt(14, at(500, 500))).isEmpty();
    }
}
