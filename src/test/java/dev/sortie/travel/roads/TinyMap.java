package dev.sortie.travel.roads;

import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A map that tests build for themselves. Points are given in kilometers east and north of its corner. Roads have a
 * limit of 40, which cars drive at 36 km/h, or 100 s a kilometer.
 *
 * <pre>
 *  (0,1) ---- (2,1) ---- (4,1)       north road; from (0,1) to (2,1) it bars trucks
 *    |          v  :       |         the middle street is one-way, southward; a footpath runs beside it
 *  (0,0) ---- (2,0) ---- (4,0) ---- (7,0)       south road, which ends in a valley
 * </pre>
 */
public final class TinyMap {
    private static final double LAT = 10;
    private static final double LON = 20;

    private static @Nullable RoadMap shared;

    private TinyMap() {}

    public static Location.Geo at(double eastKm, double northKm) {
        double perKm = 1000 / Geometry.METERS_PER_DEGREE;
        return new Location.Geo(LAT + northKm * perKm, LON + eastKm * perKm / Math.cos(Math.toRadians(LAT)));
    }

    /** One loaded copy for all tests. */
    public static synchronized RoadMap shared() {
        if (shared == null) {
            try {
                Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "tiny-map");
                shared = RoadMap.open(write(folder), folder, line -> {});
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /** Writes it as {@code tiny.osm}. */
    public static Path write(Path folder) throws IOException {
        double[][] nodes = {{0, 0}, {2, 0}, {4, 0}, {7, 0}, {0, 1}, {2, 1}, {4, 1}, {2.1, 0.5}, {5.5, 0}, {1, 0}};
        StringBuilder xml = new StringBuilder("<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n");
        for (int i = 0; i < nodes.length; i++) {
            Location.Geo point = at(nodes[i][0], nodes[i][1]);
            xml.append(String.format(
                    Locale.ROOT, "<node id='%d' lat='%.7f' lon='%.7f'/>%n", i + 1, point.lat(), point.lon()));
        }
        String road = tag("highway", "secondary") + tag("maxspeed", "40");
        xml.append(way(1, tag("highway", "primary") + tag("maxspeed", "40"), 1, 10, 2, 3, 9, 4))
                .append(way(2, road, 1, 5))
                .append(way(3, road + tag("hgv", "no"), 5, 6))
                .append(way(4, road, 6, 7, 3))
                .append(way(5, road + tag("oneway", "yes"), 6, 2))
                .append(way(6, tag("highway", "footway"), 2, 8, 6));
        return Files.writeString(folder.resolve("tiny.osm"), xml.append("</osm>\n"));
    }

    private static String way(int id, String tags, int... nodes) {
        return "<way id='" + id + "'>"
                + Arrays.stream(nodes)
                        .mapToObj(node -> "<nd ref='" + node + "'/>")
                        .collect(Collectors.joining())
                + tags + "</way>\n";
    }

    private static String tag(String key, String value) {
        return "<tag k='" + key + "' v='" + value + "'/>";
    }
}
