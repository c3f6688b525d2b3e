package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.tables.files.TableRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import does with one row.
 *
 * @param id as the row gives it, or as it was derived
 * @param item the request or vehicle as it will stand; null if the row has a fault, is left out or was joined
 * @param knownId the id under which it is stored already, if it is
 * @param changes how the row differs from what is stored
 */
public record RowOutcome<T>(
        int number,
        String id,
        Status status,
        Action action,
        @Nullable T item,
        @Nullable String knownId,
        List<Difference> changes,
        List<String> warnings,
        List<RowFault> faults,
        @Nullable TableRow row) {
    public enum Status {
        NEW,
        CHANGED,
        UNCHANGED,
        FINISHED,
        /** It is a further line of an earlier row's order. */
        JOINED,
        LEFT_OUT,
        FAULTY
    }

    public enum Action {
        ADD,
        AMEND,
        REPEAT,
        NONE,
        /** The row keeps the whole import from being made. */
        REFUSE
    }

    /** One field's stored value and the row's; null where there is none. */
    public record Difference(
            String field, @Nullable JsonNode from, @Nullable JsonNode to) {}

    public boolean writes() {
        return action == Action.ADD || action == Action.AMEND || action == Action.REPEAT;
    }
}
