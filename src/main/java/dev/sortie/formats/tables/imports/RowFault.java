package dev.sortie.formats.tables.imports;

import dev.sortie.model.InvalidInput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What keeps a row from being imported.
 *
 * @param fault its field names the row and the column
 * @param column the position of the cell to mend; -1 if it is no one cell
 * @param unplaced set if the row lacks a place, which the sender can pick
 */
public record RowFault(
        InvalidInput fault, int column, @Nullable Unplaced unplaced) {
    /**
     * A stop that has no location.
     *
     * @param end its key among a mapping's places
     * @param candidates the places on the map that its address may mean, the likeliest first
     */
    public record Unplaced(String end, List<LiveData.Candidate> candidates) {}
}
