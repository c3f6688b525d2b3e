package dev.sortie.travel.osm;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.reader.osm.OSMInputFile;
import com.graphhopper.reader.osm.SkipOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Reads chosen features of a map file with their shapes. It passes over the file two or three times, so that it needs
 * to hold only the coordinates of the nodes that those features use.
 */
public final class FeatureReader {
    public static final GeometryFactory SHAPES = new GeometryFactory();

    private static final double UNITS_PER_DEGREE = 1e7;
    private static final int ABSENT = Integer.MIN_VALUE;

    private final Path file;
    private final Predicate<ReaderElement> wanted;
    private final LongHashSet memberWays = new LongHashSet();
    private final LongObjectHashMap<LineString> memberLines = new LongObjectHashMap<>();

    /** The sorted ids of the nodes that are needed. The two arrays below are in the same order. */
    private long[] nodes = new long[0];

    private int[] lats = new int[0];
    private int[] lons = new int[0];

    private FeatureReader(Path file, Predicate<ReaderElement> wanted) {
        this.file = file;
        this.wanted = element -> element.hasTags() && wanted.test(element);
    }

    /** Hands over the features that {@code wanted} accepts: nodes first, then ways, then relations. */
    public static void read(Path file, Predicate<ReaderElement> wanted, Consumer<MapFeature> features) {
        FeatureReader reader = new FeatureReader(file, wanted);
        reader.findNeededNodes();
        reader.scan(SkipOptions.none(), element -> reader.assemble(element, features));
    }

    private void findNeededNodes() {
        LongArrayList needed = new LongArrayList();
        scan(new SkipOptions(true, false, false), element -> {
            if (element instanceof ReaderWay way && wanted.test(way)) {
                needed.addAll(way.getNodes());
            } else if (element instanceof ReaderRelation relation && wanted.test(relation)) {
                outline(relation).forEach(memberWays::add);
            }
        });
        if (!memberWays.isEmpty()) {
            scan(new SkipOptions(true, false, true), element -> {
                if (element instanceof ReaderWay way && memberWays.contains(way.getId())) {
                    needed.addAll(way.getNodes());
                }
            });
        }
        Arrays.sort(needed.buffer, 0, needed.size());
        int distinct = 0;
        for (int i = 0; i < needed.size(); i++) {
            if (distinct == 0 || needed.buffer[distinct - 1] != needed.buffer[i]) {
                needed.buffer[distinct++] = needed.buffer[i];
            }
        }
        nodes = Arrays.copyOf(needed.buffer, distinct);
        lats = new int[distinct];
        lons = new int[distinct];
        Arrays.fill(lats, ABSENT);
    }

    private static LongStream outline(ReaderRelation relation) {
        return relation.getMembers().stream()
                .filter(member -> member.getType() == ReaderElement.Type.WAY
                        && List.of("outer", "inner", "").contains(member.getRole()))
                .mapToLong(ReaderRelation.Member::getRef)
                .distinct();
    }

    private void assemble(ReaderElement element, Consumer<MapFeature> features) {
        if (element instanceof ReaderNode node) {
            int at = Arrays.binarySearch(nodes, node.getId());
            if (at >= 0) {
                lats[at] = (int) Math.round(node.getLat() * UNITS_PER_DEGREE);
                lons[at] = (int) Math.round(node.getLon() * UNITS_PER_DEGREE);
            }
            if (wanted.test(node)) {
                features.accept(new MapFeature(node, SHAPES.createPoint(new Coordinate(node.getLon(), node.getLat()))));
            }
        } else if (element instanceof ReaderWay way) {
            if (memberWays.contains(way.getId())) {
                lines(way).stream().findFirst().ifPresent(line -> memberLines.put(way.getId(), line));
            }
            if (wanted.test(way)) {
                lines(way).forEach(line -> features.accept(new MapFeature(way, line)));
            }
        } else if (element instanceof ReaderRelation relation && wanted.test(relation)) {
            features.accept(new MapFeature(relation, area(relation)));
        }
    }

    /** A way has several lines if it leaves the extract and comes back. */
    private List<LineString> lines(ReaderWay way) {
        List<LineString> lines = new ArrayList<>(1);
        List<Coordinate> points = new ArrayList<>();
        LongArrayList ids = way.getNodes();
        for (int i = 0; i <= ids.size(); i++) {
            int at = i == ids.size() ? -1 : Arrays.binarySearch(nodes, ids.get(i));
            if (at >= 0 && lats[at] != ABSENT) {
                points.add(new Coordinate(lons[at] / UNITS_PER_DEGREE, lats[at] / UNITS_PER_DEGREE));
            } else {
                if (points.size() > 1) {
                    lines.add(SHAPES.createLineString(points.toArray(Coordinate[]::new)));
                }
                points.clear();
            }
        }
        return lines;
    }

    private Geometry area(ReaderRelation relation) {
        List<LineString> lines = outline(relation)
                .filter(memberLines::containsKey)
                .mapToObj(memberLines::get)
                .toList();
        Polygonizer rings = new Polygonizer(true);
        rings.add(lines);
        return rings.getDangles().isEmpty() && !rings.getPolygons().isEmpty()
                ? rings.getGeometry()
                : SHAPES.createMultiLineString(lines.toArray(LineString[]::new));
    }

    private void scan(SkipOptions skipped, Consumer<ReaderElement> elements) {
        try (OSMInputFile input =
                new OSMInputFile(file.toFile()).setSkipOptions(skipped).open()) {
            for (ReaderElement element = input.getNext(); element != null; element = input.getNext()) {
                elements.accept(element);
            }
        } catch (IOException | XMLStreamException e) {
            throw MapFile.damaged(file, e);
        }
    }
}
