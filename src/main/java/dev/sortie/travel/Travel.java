package dev.sortie.travel;

import dev.sortie.model.Location;
import java.util.List;

/** An unchanging view of how long travel takes in one operation, under the travel changes then known. */
public interface Travel {
    /** Costs time in proportion to the number of places, not to its square. */
    Legs legs(String profile, List<Location> places);

    /** When a vehicle that leaves at {@code departure} arrives, in epoch seconds; infinity if it never does. */
    double arrival(String profile, Location from, Location to, double departure);

    double meters(String profile, Location from, Location to);
}
