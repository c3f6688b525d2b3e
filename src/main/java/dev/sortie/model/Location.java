package dev.sortie.model;

import org.jspecify.annotations.Nullable;

/** A place: on the globe, on a plane, or in a supplied matrix. */
public sealed interface Location {
    /** WGS 84 degrees. */
    record Geo(double lat, double lon) implements Location {}

    /** Meters on a plane. */
    record Planar(double x, double y) implements Location {}

    /** A row and column of a matrix; the coordinates are only for the map. */
    record Indexed(
            int index, @Nullable Double lat, @Nullable Double lon) implements Location {}

    /** A shipment's end as it was sent, naming a depot. {@link Operation#resolve} replaces it before anything is planned. */
    record OfDepot(String depot) implements Location {}
}
