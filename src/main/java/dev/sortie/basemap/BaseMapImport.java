package dev.sortie.basemap;

import dev.sortie.travel.osm.FeatureReader;
import dev.sortie.travel.osm.LuceneFolder;
import dev.sortie.travel.osm.MapFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.lucene.document.Document;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;

/** Writes the shapes of a map file into a spatial index. */
final class BaseMapImport {
    /** A lake is shown from the zoom at which it is this many pixels across. */
    private static final double SMALLEST_LAKE_PIXELS = 5;

    /** The sea is drawn this far beyond the land, as a share of the map's size. */
    private static final double SEA_MARGIN = 0.3;

    private final Consumer<Document> index;
    private final List<Geometry> coast = new ArrayList<>();
    private final Envelope land = new Envelope();

    private BaseMapImport(Consumer<Document> index) {
        this.index = index;
    }

    static void write(Path file, Path folder) throws IOException {
        LuceneFolder.write(folder, index -> {
            BaseMapImport shapes = new BaseMapImport(index);
            FeatureReader.read(file, element -> Style.of(element) != null, shapes::add);
            shapes.land.expandBy(SEA_MARGIN * shapes.land.maxExtent());
            Sea.within(shapes.land, shapes.coast).forEach(sea -> shapes.addWater(new Style(Style.WATER, "", ""), sea));
        });
    }

    private void add(MapFeature feature) {
        Style style = Objects.requireNonNull(Style.of(feature.element()));
        Geometry shape = feature.shape();
        if (shape.isEmpty()) {
            return;
        }
        if (!List.of("ferry", "border").contains(style.kind())) {
            land.expandToInclude(shape.getEnvelopeInternal());
        }
        if (style.kind().equals(Style.COAST)) {
            coast.add(shape);
        } else if (style.kind().equals(Style.WATER)) {
            addWater(
                    style,
                    shape instanceof LineString ring && ring.isClosed() && ring.getNumPoints() > 3
                            ? FeatureReader.SHAPES.createPolygon(ring.getCoordinates())
                            : shape);
        } else {
            List<Coordinate[]> parts = style.isLabel()
                    ? List.<Coordinate[]>of(new Coordinate[] {
                        MapShape.project(shape.getCentroid().getCoordinate())
                    })
                    : lines(shape);
            index.accept(
                    new MapShape(style, parts).document(Objects.requireNonNull(Style.FIRST_ZOOM.get(style.kind()))));
        }
    }

    /** Of a lake that the extract cuts off, only the shore is known. It is drawn as a line. */
    private void addWater(Style style, Geometry area) {
        MapShape shape =
                new MapShape(area.getDimension() == 2 ? style : new Style("river", "", ""), lines(area.norm()));
        double pixelsAtZoomZero = 256 * Math.max(1, shape.box().maxExtent()) / MapShape.WORLD;
        int firstZoom = (int) Math.ceil(Math.log(SMALLEST_LAKE_PIXELS / pixelsAtZoomZero) / Math.log(2));
        index.accept(shape.document(Math.max(0, Math.min(BaseMap.DEEPEST_TILES + 1, firstZoom))));
    }

    private static List<Coordinate[]> lines(Geometry shape) {
        List<Coordinate[]> lines = new ArrayList<>();
        shape.apply((GeometryComponentFilter) part -> {
            if (part instanceof LineString) {
                lines.add(Arrays.stream(part.getCoordinates())
                        .map(MapShape::project)
                        .toArray(Coordinate[]::new));
            }
        });
        return lines;
    }
}
