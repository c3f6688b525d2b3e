package dev.sortie.stream.state;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Rewrites the JSON of older values as they are read, where a format changes more than by adding a component. The stored
 * bytes stay as they are until the record is next written.
 *
 * @param format the format that made the change; values in an earlier one are migrated
 * @param types the types of the {@link Section sections} whose values may hold the changed record
 * @param step changes one value in place, and leaves a value alone that does not hold the record
 */
record Migration(int format, Set<Class<?>> types, Consumer<JsonNode> step) {

    /** Every migration, oldest first. The list is empty while formats have only added components. */
    static final List<Migration> ALL = List.of();

    boolean appliesTo(Class<?> type, int written) {
        return written < format && types.contains(type);
    }
}
