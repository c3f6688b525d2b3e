package dev.sortie.solver.search.compiled;

import dev.sortie.model.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the distinct locations of a problem. */
public final class LocationIndex {
    final List<Location> all = new ArrayList<>();
    private final Map<Location, Integer> numbers;

    public LocationIndex(int expected) {
        numbers = new HashMap<>(2 * expected);
    }

    int indexOf(Location location) {
        Integer known = numbers.putIfAbsent(location, all.size());
        if (known != null) {
            return known;
        }
        all.add(location);
        return all.size() - 1;
    }
}
