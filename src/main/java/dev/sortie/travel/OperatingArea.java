package dev.sortie.travel;

import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Vehicle;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where an operation works, judged by its depots and by where its vehicles start. */
public final class OperatingArea {
    private static final double LEAST_REACH_METERS = 300_000;

    private final List<Location> known;
    private final double reachMeters;

    public OperatingArea(Operation operation, Collection<Vehicle> vehicles) {
        Set<Location> places = new LinkedHashSet<>();
        operation.depots().forEach(depot -> places.add(depot.location()));
        vehicles.forEach(vehicle -> places.add(operation.locate(vehicle.start())));
        known = places.stream()
                .filter(place -> Geometry.comparable(place, place))
                .toList();
        double spread = 0;
        for (Location place : known) {
            double meters = Geometry.meters(known.get(0), place);
            spread = meters > spread ? meters : spread;
        }
        reachMeters = Math.max(LEAST_REACH_METERS, 2 * spread);
    }

    /** A sentence if a point on the globe lies far outside, with a hint where swapping its coordinates would fit. */
    public @Nullable String warning(Location place) {
        if (!(place instanceof Location.Geo geo)) {
            return null;
        }
        double meters = nearest(geo);
        if (meters <= reachMeters || Double.isInfinite(meters)) {
            return null;
        }
        String warning = String.format(
                Locale.ROOT,
                "The point at %s is %,.0f km from the nearest depot or vehicle.",
                Geometry.describe(geo),
                meters / 1000);
        Location swapped = new Location.Geo(/* lat= */ geo.lon(), /* lon= */ geo.lat());
        return Math.abs(geo.lon()) <= 90 && nearest(swapped) <= reachMeters
                ? warning + " Are latitude and longitude swapped? It would fit at " + Geometry.describe(swapped) + "."
                : warning + " Check its coordinates.";
    }

    private double nearest(Location place) {
        double nearest = Double.POSITIVE_INFINITY;
        for (Location other : known) {
            double meters = Geometry.meters(place, other);
            nearest = meters < nearest ? meters : nearest;
        }
        return nearest;
    }
}
