package dev.sortie.places;

import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.osm.MapFeature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.locationtech.jts.geom.Coordinate;

/** Joins the many ways of a street into one place. Ways are one street if they share a name and a town and lie close. */
final class Streets {
    /** The spacing of the points that stand for a street in searches by position. */
    private static final double STEP_METERS = 20;

    /** Ways in the same or in neighboring cells of this size, about 200 m, lie close. */
    private static final double CELL_DEGREES = 0.002;

    /** A street that reaches no further than this from its middle is small enough to send a vehicle to. */
    private static final double COMPACT_METERS = 150;

    private record Key(String name, String town) {}

    private record Cell(int row, int column) {}

    /** {@code points} holds latitudes and longitudes in turn, since a province has millions of them. */
    @SuppressWarnings("ArrayRecordComponent") // The ways are never compared, and an array keeps a large map small.
    private record NamedWay(Map<String, String> names, float[] points) {}

    private final Localities localities;
    private final Map<Key, List<NamedWay>> ways = new LinkedHashMap<>();

    Streets(Localities localities) {
        this.localities = localities;
    }

    void add(String name, MapFeature way) {
        Coordinate[] line = way.shape().getCoordinates();
        List<Location> along = new ArrayList<>(List.of(new Location.Geo(line[0].y, line[0].x)));
        for (int i = 1; i < line.length; i++) {
            Location from = along.get(along.size() - 1);
            Location to = new Location.Geo(line[i].y, line[i].x);
            int steps = (int) Math.ceil(Geometry.meters(from, to) / STEP_METERS);
            for (int step = 1; step <= steps; step++) {
                along.add(Geometry.between(from, to, (double) step / steps));
            }
        }
        float[] points = new float[2 * along.size()];
        for (int i = 0; i < along.size(); i++) {
            points[2 * i] = (float) Geometry.y(along.get(i));
            points[2 * i + 1] = (float) Geometry.x(along.get(i));
        }
        String town = localities.around(Localities.center(way), Set.of()).town();
        ways.computeIfAbsent(new Key(name, town), key -> new ArrayList<>())
                .add(new NamedWay(Names.all(way.element()), points));
    }

    void write(Consumer<Document> index) {
        ways.forEach((key, named) -> {
            Map<Cell, List<Location.Geo>> cells = new LinkedHashMap<>();
            for (NamedWay way : named) {
                for (int i = 0; i < way.points().length; i += 2) {
                    Location.Geo point = new Location.Geo(rounded(way.points()[i]), rounded(way.points()[i + 1]));
                    Cell cell = new Cell(
                            (int) Math.floor(point.lat() / CELL_DEGREES), (int) Math.floor(point.lon() / CELL_DEGREES));
                    cells.computeIfAbsent(cell, empty -> new ArrayList<>()).add(point);
                }
            }
            while (!cells.isEmpty()) {
                index.accept(street(key, named, takeConnected(cells)));
            }
        });
    }

    private static double rounded(float degrees) {
        return Math.rint(degrees * 1e6) / 1e6;
    }

    /** Removes one group of neighboring cells, and returns its points. */
    private static List<Location.Geo> takeConnected(Map<Cell, List<Location.Geo>> cells) {
        List<Location.Geo> points = new ArrayList<>();
        Deque<Cell> open = new ArrayDeque<>(List.of(cells.keySet().iterator().next()));
        while (!open.isEmpty()) {
            Cell cell = open.pop();
            List<Location.Geo> inside = cells.remove(cell);
            if (inside != null) {
                points.addAll(inside);
                for (int i = 0; i < 9; i++) {
                    open.push(new Cell(cell.row() + i / 3 - 1, cell.column() + i % 3 - 1));
                }
            }
        }
        return points;
    }

    private Document street(Key key, List<NamedWay> named, List<Location.Geo> points) {
        Location mean = new Location.Geo(
                points.stream().mapToDouble(Location.Geo::lat).average().orElseThrow(),
                points.stream().mapToDouble(Location.Geo::lon).average().orElseThrow());
        Location.Geo middle =
                Collections.min(points, Comparator.comparingDouble(point -> Geometry.meters(point, mean)));
        double reach = points.stream()
                .mapToDouble(point -> Geometry.meters(point, middle))
                .max()
                .orElseThrow();
        Set<String> keys = new TreeSet<>();
        Set<String> names = new TreeSet<>();
        for (NamedWay way : named) {
            keys.addAll(way.names().keySet());
            names.addAll(way.names().values());
        }
        List<String> context = Stream.concat(
                        NameWords.of(key.town()).stream(), localities.around(middle, keys).words().stream())
                .distinct()
                .toList();
        return new IndexedPlace(
                        new Place(key.name(), "street", key.town(), middle),
                        IndexedPlace.Type.STREET,
                        reach <= COMPACT_METERS,
                        0.5 + 0.1 * Math.min(1, reach / 1000),
                        Names.phrases(key.name(), names),
                        List.of(),
                        context)
                .document(points);
    }
}
