package dev.sortie.travel.osm;

import com.graphhopper.reader.ReaderElement;
import org.locationtech.jts.geom.Geometry;

/**
 * A node, way or relation of the map with its shape, in which x is longitude and y is latitude.
 *
 * @param shape a point for a node and a line for a way; for a relation, an area if its rings close within the extract,
 *     and otherwise those of its lines that the extract has
 */
public record MapFeature(ReaderElement element, Geometry shape) {
    /** Returns the value of a tag, or the empty text. */
    public String tag(String key) {
        return element.getTag(key, "");
    }
}
