package dev.sortie.travel.osm;

import dev.sortie.model.Location;
import dev.sortie.travel.roads.TinyMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a small map for a test. Points are in kilometers east and north, as in {@link TinyMap}; tags are "key=value|key=value". */
public final class MapSketch {
    private final Map<Location.Geo, Integer> ids = new LinkedHashMap<>();
    private final Map<Integer, String> nodeTags = new HashMap<>();
    private final StringBuilder ways = new StringBuilder();
    private final StringBuilder relations = new StringBuilder();
    private int lastId;

    public MapSketch node(String tags, double east, double north) {
        nodeTags.put(id(east, north), xml(tags));
        return this;
    }

    /** {@code points} are east and north in turn. Ways meet where they share a point. */
    public MapSketch way(String tags, double... points) {
        ways.append("<way id='").append(++lastId).append("'>");
        for (int i = 0; i < points.length; i += 2) {
            ways.append("<nd ref='").append(id(points[i], points[i + 1])).append("'/>");
        }
        ways.append(xml(tags)).append("</way>\n");
        return this;
    }

    /** Adds a relation of the ways that were added last. */
    public MapSketch relation(String tags, String role, int lastWays) {
        relations.append("<relation id='").append(lastId).append("'>");
        for (int id = lastId - lastWays + 1; id <= lastId; id++) {
            relations
                    .append("<member type='way' ref='")
                    .append(id)
                    .append("' role='")
                    .append(role)
                    .append("'/>");
        }
        relations.append(xml(tags)).append("</relation>\n");
        return this;
    }

    /** Writes the map, and returns its cache in the same folder. */
    public MapCache write(Path folder) throws IOException {
        StringBuilder xml = new StringBuilder("<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n");
        ids.forEach((point, id) -> xml.append(String.format(
                Locale.ROOT,
                "<node id='%d' lat='%.7f' lon='%.7f'>%s</node>%n",
                id,
                point.lat(),
                point.lon(),
                nodeTags.getOrDefault(id, ""))));
        Path file = Files.writeString(
                folder.resolve("sketch.osm"), xml.append(ways).append(relations).append("</osm>\n"));
        return new MapCache(file, folder, line -> {});
    }

    private int id(double east, double north) {
        return ids.computeIfAbsent(TinyMap.at(east, north), point -> ids.size() + 1);
    }

    private static String xml(String tags) {
        return Arrays.stream(tags.split("\\|", -1))
                .filter(tag -> !tag.isEmpty())
                .map(tag -> tag.replace("&", "&amp;")
                        .replace("'", "&apos;")
                        .replace("<", "&lt;")
                        .split("=", 2))
                .map(tag -> "<tag k='" + tag[0] + "' v='" + tag[1] + "'/>")
                .collect(Collectors.joining());
    }
}
