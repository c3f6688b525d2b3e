package dev.sortie.travel.roads;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Shape;
import dev.sortie.travel.roads.graph.Core;
import dev.sortie.travel.roads.graph.Hierarchy;
import dev.sortie.travel.roads.graph.PathStep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The roads of one graph that an area covers. It depends on neither time nor speed, so operations share it. */
final class Footprint {
    static final Footprint EMPTY = new Footprint(List.of(), new BitSet(), new BitSet());

    /** A part of an edge, in shares of its length from the base node. */
    record Piece(int edge, double start, double end) {}

    final List<Piece> pieces;

    /** The ranks of the ends of the through roads that it covers. */
    final BitSet throughNodes;

    /** The ranks that its roads put into the {@link Core}. */
    final BitSet coreNodes;

    private Footprint(List<Piece> pieces, BitSet throughNodes, BitSet coreNodes) {
        this.pieces = pieces;
        this.throughNodes = throughNodes;
        this.coreNodes = coreNodes;
    }

    static Footprint of(Area area, RoadGraph graph) {
        List<Piece> pieces = area instanceof Area.Link link ? along(link, graph) : within(area, graph);
        Hierarchy hierarchy = graph.hierarchy();
        BitSet ends = new BitSet();
        for (Piece piece : pieces) {
            if (graph.network.isThrough(piece.edge())) {
                ends.set(hierarchy.rank[graph.network.graph.head[2 * piece.edge()]]);
                ends.set(hierarchy.rank[graph.network.graph.tail(2 * piece.edge())]);
            }
        }
        return new Footprint(pieces, ends, Core.nodesFor(hierarchy, ends));
    }

    /**
     * A link whose ends lie on one road segment covers that stretch and nothing else, even for a vehicle that may not
     * drive on it. Any other link covers the vehicle's fastest paths between its ends, in both directions.
     */
    private static List<Piece> along(Area.Link link, RoadGraph graph) {
        Piece stretch = graph.segments.stretchBetween(link.from(), link.to());
        if (stretch != null) {
            return graph.network.usable(stretch.edge()) ? List.of(stretch) : List.of();
        }
        SnappedPoint one = linkEnd(link.from(), graph);
        SnappedPoint other = linkEnd(link.to(), graph);
        Set<Piece> pieces = new LinkedHashSet<>();
        for (boolean backward : new boolean[] {false, true}) {
            List<PathStep> roads = graph.searching(search -> {
                search.run(one, backward, ChangeOverlay.NONE, ChangeOverlay.FREE, List.of(other));
                return search.reach(0) ? search.roads() : List.<PathStep>of();
            });
            roads.forEach(road -> pieces.add(new Piece(road.edge(), road.low(), road.high())));
        }
        return List.copyOf(pieces);
    }

    /** An end that lies right on a bridge or in a tunnel means that road. Any other is taken for a site. */
    private static SnappedPoint linkEnd(Location end, RoadGraph graph) {
        SnappedPoint nearest = graph.snap(end);
        return nearest.offMeters <= RoadSegments.ON_ROAD_METERS ? nearest : graph.snapSite(end);
    }

    private static List<Piece> within(Area area, RoadGraph graph) {
        // Longitudes are not wrapped, since OpenStreetMap's own ways end at the date line.
        Location anchor = area instanceof Area.Circle circle
                ? circle.center()
                : ((Area.Polygon) area).rings().get(0).get(0);
        Shape shape = Shape.of(area, Geometry.x(anchor));
        if (shape == null || !Geometry.comparable(anchor, new Location.Geo(0, 0))) {
            return List.of();
        }
        List<Piece> pieces = new ArrayList<>();
        graph.segments.edgesIn(shape.west(), shape.south(), shape.east(), shape.north()).stream()
                .filter(graph.network::usable)
                .forEach(edge -> clip(edge, graph.segments.line(edge), shape, pieces));
        return pieces;
    }

    private static void clip(int edge, Polyline line, Shape shape, List<Piece> pieces) {
        for (int i = 1; i < line.size() && line.length() > 0; i++) {
            double start = line.metersTo(i - 1);
            double end = line.metersTo(i);
            for (double share = 0; share < 1; ) {
                double border = shape.border(line.lon(i - 1), line.lat(i - 1), line.lon(i), line.lat(i), share);
                double next = Math.min(1, Math.abs(border));
                if (border > 0) {
                    double to = next == 1 ? end : start + next * (end - start);
                    append(
                            new Piece(edge, (start + share * (end - start)) / line.length(), to / line.length()),
                            pieces);
                }
                share = next;
            }
        }
    }

    /** Adds a piece, or extends the last one if the two touch. */
    private static void append(Piece piece, List<Piece> pieces) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null && last.edge() == piece.edge() && last.end() >= piece.start()) {
            pieces.set(pieces.size() - 1, new Piece(piece.edge(), last.start(), piece.end()));
        } else {
            pieces.add(piece);
        }
    }
}
