package dev.sortie.solver.search;

import dev.sortie.model.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the distinct locations of a problem. */
final class Places {
    final List<Location> all = new ArrayList<>();
    private final Map<Location, Integer> numbers;

    Places(int expected) {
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
