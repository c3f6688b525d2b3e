package dev.sortie.model.checks;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that a location is of a kind that an operation's profiles can travel to. */
final class Places {
    private final Map<String, Profile> profiles;
    private @Nullable Location known;

    /** The first location seen, or {@code known}, settles whether the operation lies on a plane or on the globe. */
    Places(Operation operation, @Nullable Location known) {
        this.profiles = operation.profiles();
        this.known =
                operation.depots().isEmpty() ? known : operation.depots().get(0).location();
    }

    /** A place that vehicles drive to. */
    void stop(String field, Location location) {
        point(field, location);
        profiles.forEach((name, profile) -> {
            if (profile.basis() instanceof Profile.Matrix) {
                if (!(location instanceof Location.Indexed)) {
                    throw misfit(field, name, "is a matrix", "Give {\"index\": n}, with lat and lon for the map.");
                }
            } else if (profile.basis() instanceof Profile.Roads) {
                if (!onGlobe(location)) {
                    throw misfit(field, name, "drives on roads", "Give lat and lon.");
                }
            } else if (!onGlobe(location) && !(location instanceof Location.Planar)) {
                throw misfit(field, name, "has no matrix", "Give lat and lon, or x and y.");
            }
        });
    }

    /** A fix or a corner of an area, which needs no row in a matrix. */
    void point(String field, Location location) {
        if (location instanceof Location.Indexed indexed) {
            checkIndex(field, indexed);
        }
        boolean planar = location instanceof Location.Planar;
        if (known == null) {
            known = location;
        } else if (planar != known instanceof Location.Planar) {
            String used = planar ? (known instanceof Location.Geo ? "lat and lon" : "index") : "x and y";
            throw new InvalidInput(
                    InvalidInput.Kind.OTHER_COORDINATES,
                    field,
                    null,
                    "the operation's other locations are given by " + used,
                    "Give this one by " + used + " too.");
        }
    }

    private void checkIndex(String field, Location.Indexed location) {
        boolean any = false;
        for (Map.Entry<String, Profile> profile : profiles.entrySet()) {
            if (profile.getValue().basis() instanceof Profile.Matrix matrix) {
                any = true;
                int rows = matrix.seconds().length;
                if (location.index() >= rows) {
                    throw new InvalidInput(
                            InvalidInput.Kind.BEYOND_MATRIX,
                            field + ".index",
                            String.valueOf(location.index()),
                            "the matrix of profile \"" + profile.getKey() + "\" has " + rows + " rows",
                            "Give an index from 0 to " + (rows - 1) + ", or put the operation with a larger matrix.");
                }
            }
        }
        if (!any && !onGlobe(location)) {
            throw new InvalidInput(field, null, "the operation has no matrix", "Give lat and lon, or x and y.");
        }
    }

    static boolean onGlobe(Location location) {
        return location instanceof Location.Geo || (location instanceof Location.Indexed at && at.lat() != null);
    }

    private static InvalidInput misfit(String field, String profile, String nature, String fix) {
        return new InvalidInput(field, null, "does not fit profile \"" + profile + "\", which " + nature, fix);
    }
}
