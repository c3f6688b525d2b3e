package dev.sortie.compatibility;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What the real JSON readers and writers do with a scenario that uses each field and each type of event. */
final class ScenarioSurface {
    private ScenarioSurface() {}

    /**
     * Lists the fields that are written back, and those that the reader can do without.
     *
     * @param readAndWrite reads a scenario and writes it again, or throws {@link InvalidInput}
     */
    static Surface of(JsonNode scenario, UnaryOperator<JsonNode> readAndWrite) {
        Surface surface = new Surface();
        if (!accepts(scenario, readAndWrite)) {
            return surface;
        }
        surface.offer("The scenario", "is accepted");
        JsonNode written = readAndWrite.apply(scenario);
        for (JsonPointer field : fields(scenario, JsonPointer.empty())) {
            if (written.at(field).isValueNode()) {
                surface.offer(field.toString(), "is written as " + written.at(field));
            }
            JsonNode without = scenario.deepCopy();
            if (without.at(field.head()) instanceof ObjectNode holder) {
                holder.remove(field.last().getMatchingProperty());
                if (accepts(without, readAndWrite)) {
                    surface.offer(field.toString(), "may be left out");
                }
            }
        }
        return surface;
    }

    private static boolean accepts(JsonNode scenario, UnaryOperator<JsonNode> readAndWrite) {
        try {
            return readAndWrite.apply(scenario).isObject();
        } catch (InvalidInput refused) {
            return false;
        }
    }

    private static List<JsonPointer> fields(JsonNode root, JsonPointer at) {
        JsonNode node = root.at(at);
        List<JsonPointer> children = new ArrayList<>();
        node.fieldNames().forEachRemaining(name -> children.add(at.appendProperty(name)));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            children.add(at.appendIndex(i));
        }
        List<JsonPointer> all = new ArrayList<>(children);
        children.forEach(child -> all.addAll(fields(root, child)));
        return all;
    }
}
