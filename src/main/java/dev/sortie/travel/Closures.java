package dev.sortie.travel;

import dev.sortie.model.Location;
import dev.sortie.model.TravelChange;

/** Explains that a closure cuts a place off. */
public final class Closures {
    private Closures() {}

    public static String explain(TravelChange closure, Location place) {
        return "The way to " + Geometry.describe(place) + " is closed by travel change '" + closure.id()
                + "', which has no end. Lift it, or give it an `until`.";
    }
}
