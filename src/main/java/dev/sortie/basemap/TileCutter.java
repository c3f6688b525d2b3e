package dev.sortie.basemap;

import dev.sortie.travel.osm.FeatureReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.LineLimiter;
import org.locationtech.jts.operation.overlayng.RingClipper;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Clips shapes to one tile, joins the ways of each road into long lines for its label, and drops invisible detail. */
final class TileCutter {
    /** Areas reach this share of a tile into its neighbors, so that no seam shows between them. */
    private static final double OVERLAP = 1 / 128.0;

    /** From this zoom of tiles on, streets are labelled. Below it, leaving out their names lets more lines join. */
    private static final int FIRST_WITH_ROAD_NAMES = 12;

    private final int zoom;
    private final double size;
    private final Envelope tile;
    private final Envelope padded;
    private final Map<Style, LineMerger> lines = new LinkedHashMap<>();
    private final Map<Style, List<int[]>> others = new LinkedHashMap<>();

    TileCutter(int zoom, int column, int row) {
        this.zoom = zoom;
        size = MapShape.WORLD >> zoom;
        tile = new Envelope(column * size, (column + 1) * size, row * size, (row + 1) * size);
        padded = new Envelope(tile);
        padded.expandBy(size * OVERLAP);
    }

    Envelope box() {
        return tile;
    }

    void add(MapShape shape) {
        Style style = shape.style();
        for (Coordinate[] part : shape.parts()) {
            if (style.isLabel()) {
                addPart(others, style, part);
            } else if (style.kind().equals(Style.WATER)) {
                Coordinate[] ring = new RingClipper(padded).clip(part);
                if (ring.length > 3) {
                    addPart(others, style, simplified(FeatureReader.SHAPES.createLineString(ring)));
                }
            } else {
                Style shown = zoom >= FIRST_WITH_ROAD_NAMES
                        ? style
                        : new Style(style.kind(), "", style.structure().equals("tunnel") ? "tunnel" : "");
                for (Coordinate[] section : new LineLimiter(tile).limit(part)) {
                    if (section.length > 1) {
                        lines.computeIfAbsent(shown, first -> new LineMerger())
                                .add(FeatureReader.SHAPES.createLineString(section));
                    }
                }
            }
        }
    }

    Map<Style, List<int[]>> parts() {
        Map<Style, List<int[]>> parts = new LinkedHashMap<>(others);
        lines.forEach((style, merger) -> {
            for (Object line : merger.getMergedLineStrings()) {
                addPart(parts, style, simplified((Geometry) line));
            }
        });
        return parts;
    }

    /** Keeps a line within about half a pixel. The deepest tiles are enlarged many times, and keep more. */
    private Coordinate[] simplified(Geometry line) {
        return DouglasPeuckerSimplifier.simplify(line, size / (zoom == BaseMap.DEEPEST_TILES ? BaseMap.EXTENT : 1500))
                .getCoordinates();
    }

    private void addPart(Map<Style, List<int[]>> parts, Style style, Coordinate[] points) {
        int[] part = new int[2 * points.length];
        for (int i = 0; i < points.length; i++) {
            part[2 * i] = (int) Math.round((points[i].x - tile.getMinX()) / size * BaseMap.EXTENT);
            part[2 * i + 1] = (int) Math.round((points[i].y - tile.getMinY()) / size * BaseMap.EXTENT);
        }
        parts.computeIfAbsent(style, first -> new ArrayList<>()).add(part);
    }
}
