package dev.sortie.model;

import java.util.List;

/** Where a travel change acts. */
public sealed interface Area {
    record Circle(Location center, double radiusMeters) implements Area {}

    /** A GeoJSON polygon: the outer ring, then its holes. Each ring ends where it begins. */
    record Polygon(List<List<Location>> rings) implements Area {}

    /** The way between two locations, in both directions. */
    record Link(Location from, Location to) implements Area {}
}
