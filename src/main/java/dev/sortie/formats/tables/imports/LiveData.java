package dev.sortie.formats.tables.imports;

import dev.sortie.model.Location;
import dev.sortie.model.RequestState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an import needs to know of a running operation and its map. The defaults describe one that has neither. */
public interface LiveData {
    LiveData NONE = new LiveData() {};

    /** A place on the map that an address may mean. */
    record Candidate(String label, Location location) {}

    /** {@code sure} is whether the first candidate is the address beyond doubt. */
    record AddressMatch(List<Candidate> candidates, boolean sure) {}

    /** An open request, or one that was finished lately. */
    default @Nullable RequestState request(String id) {
        return null;
    }

    /** The request whose id follows this one in sorted order. */
    default @Nullable RequestState requestAfter(String id) {
        return null;
    }

    /** A sentence if a location lies far from the operation. */
    default @Nullable String doubt(Location location) {
        return null;
    }

    /** Null if no map is loaded. */
    default @Nullable AddressMatch find(String address) {
        return null;
    }
}
