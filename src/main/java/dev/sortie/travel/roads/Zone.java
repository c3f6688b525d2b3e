package dev.sortie.travel.roads;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Shape;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A travel change laid on the roads: the pieces of edges that it covers. Compared by identity. */
final class Zone {
    /** A part of an edge, in shares of its length from the base node. */
    record Piece(Zone zone, int edge, double start, double end) {}

    final TravelChange change;
    final double from;
    final double until;
    final double factor;
    final List<Piece> pieces = new ArrayList<>();

    Zone(TravelChange change, RoadGraph graph) {
        this.change = change;
        Instant begins = change.from();
        Instant ends = change.until();
        from = begins == null ? Double.NEGATIVE_INFINITY : Seconds.of(begins);
        until = ends == null ? Double.POSITIVE_INFINITY : Seconds.of(ends);
        factor = change.speedFactor();
        Area area = change.area();
        if (area instanceof Area.Link link) {
            coverWay(graph, link.from(), link.to());
            coverWay(graph, link.to(), link.from());
        } else if (area != null) {
            coverArea(graph, area);
        }
    }

    boolean lasting() {
        return until == Double.POSITIVE_INFINITY;
    }

    boolean closesForGood() {
        return factor == 0 && lasting();
    }

    private void coverWay(RoadGraph graph, Location a, Location b) {
        SnappedPoint end = graph.snapNear(b);
        List<Dijkstra.Part> way = graph.searching(search -> {
            search.run(graph.snapNear(a), false, ChangeOverlay.NONE, ChangeOverlay.FREE, List.of(end));
            return search.reach(end) ? search.parts(false) : List.<Dijkstra.Part>of();
        });
        for (Dijkstra.Part part : way) {
            Piece piece = new Piece(this, part.arc() >> 1, part.low(), part.high());
            if (!pieces.contains(piece)) {
                pieces.add(piece);
            }
        }
    }

    private void coverArea(RoadGraph graph, Area area) {
        // Each longitude is taken as it is: OpenStreetMap's own ways end at the date line.
        Location anchor = area instanceof Area.Circle c
                ? c.center()
                : ((Area.Polygon) area).rings().get(0).get(0);
        Shape shape = Shape.of(area, Geometry.x(anchor));
        if (shape == null || !Geometry.comparable(anchor, new Location.Geo(0, 0))) {
            return;
        }
        BitSet edges = graph.edgesIn(shape.west(), shape.south(), shape.east(), shape.north());
        for (int edge = edges.nextSetBit(0); edge >= 0; edge = edges.nextSetBit(edge + 1)) {
            Polyline line = graph.line(edge);
            for (int i = 1; i < line.size() && line.length() > 0; i++) {
                double start = line.metersTo(i - 1);
                double end = line.metersTo(i);
                for (double s = 0; s < 1; ) {
                    double border = shape.border(line.lon(i - 1), line.lat(i - 1), line.lon(i), line.lat(i), s);
                    double next = Math.min(1, Math.abs(border));
                    if (border > 0) {
                        double to = next == 1 ? end : start + next * (end - start);
                        add(edge, (start + s * (end - start)) / line.length(), to / line.length());
                    }
                    s = next;
                }
            }
        }
    }

    private void add(int edge, double start, double end) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null && last.edge() == edge && last.end() >= start) {
            pieces.set(pieces.size() - 1, new Piece(this, edge, last.start(), end));
        } else {
            pieces.add(new Piece(this, edge, start, end));
        }
    }
}
