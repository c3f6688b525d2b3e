package dev.sortie.basemap;

import dev.sortie.travel.osm.FeatureReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.operation.union.UnaryUnionOp;

/**
 * Finds the sea. OpenStreetMap has only its coastline, which runs with the water on its right, and an extract cuts that
 * line off. The loose ends are therefore extended to a box around the map, which divides the box into land and sea.
 */
final class Sea {
    /** About a centimeter: how far beside the coast a probe is taken. */
    private static final double PROBE_DEGREES = 1e-7;

    private static final class Face {
        final Polygon polygon;
        final IndexedPointInAreaLocator locator;

        /** How many coast lines have it on their right, less those that have it on their left. */
        int votes;

        Face(Polygon polygon) {
            this.polygon = polygon;
            locator = new IndexedPointInAreaLocator(polygon);
        }
    }

    private Sea() {}

    /** The areas of sea within a box that contains all of the coast. */
    static List<Polygon> within(Envelope box, List<Geometry> coast) {
        if (coast.isEmpty()) {
            return List.of();
        }
        List<Geometry> lines = new ArrayList<>(coast);
        lines.add(FeatureReader.SHAPES.toGeometry(box).getBoundary());
        for (Coordinate end :
                FeatureReader.SHAPES.buildGeometry(coast).getBoundary().getCoordinates()) {
            lines.add(FeatureReader.SHAPES.createLineString(new Coordinate[] {end, beyond(box, end)}));
        }
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.add(UnaryUnionOp.union(lines));
        Geometry polygons = polygonizer.getGeometry();
        List<Face> faces = IntStream.range(0, polygons.getNumGeometries())
                .mapToObj(i -> new Face((Polygon) polygons.getGeometryN(i)))
                .toList();
        STRtree tree = new STRtree();
        faces.forEach(face -> tree.insert(face.polygon.getEnvelopeInternal(), face));
        for (Geometry line : coast) {
            Coordinate[] points = line.getCoordinates();
            LineSegment middle = new LineSegment(points[points.length / 2 - 1], points[points.length / 2]);
            if (middle.getLength() > 0) {
                vote(tree, middle.pointAlongOffset(0.5, -PROBE_DEGREES), 1);
                vote(tree, middle.pointAlongOffset(0.5, PROBE_DEGREES), -1);
            }
        }
        return faces.stream()
                .filter(face -> face.votes > 0)
                .map(face -> face.polygon)
                .toList();
    }

    private static void vote(STRtree faces, Coordinate probe, int vote) {
        faces.query(new Envelope(probe), item -> {
            Face face = (Face) item;
            face.votes += face.locator.locate(probe) == Location.INTERIOR ? vote : 0;
        });
    }

    /** The point just past the nearest side of the box. */
    private static Coordinate beyond(Envelope box, Coordinate point) {
        return Stream.of(
                        new Coordinate(box.getMinX() - PROBE_DEGREES, point.y),
                        new Coordinate(box.getMaxX() + PROBE_DEGREES, point.y),
                        new Coordinate(point.x, box.getMinY() - PROBE_DEGREES),
                        new Coordinate(point.x, box.getMaxY() + PROBE_DEGREES))
                .min(Comparator.comparingDouble(point::distance))
                .orElseThrow();
    }
}
