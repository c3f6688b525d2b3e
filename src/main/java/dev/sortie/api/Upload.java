package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.Codec;
import dev.sortie.formats.Out;
import dev.sortie.formats.tables.Imported;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The things in a body, whether it is JSON or a table.
 *
 * @param single whether the body was one thing, so that the answer is one too
 * @param notes what was assumed or passed over in reading a table
 */
record Upload<T>(List<T> items, boolean single, List<String> notes, Writes.Place place) {

    static <T> Upload<T> ofJson(JsonNode json, Codec<T> codec) {
        return new Upload<>(codec.oneOrMany().read(json), !json.isArray(), List.of(), Writes.Place.in(json));
    }

    /** Refuses a table that has faults, listing them all. */
    static <T> Upload<T> ofTable(Imported<T> table, Function<T, String> id) {
        if (!table.faults().isEmpty()) {
            throw new Refusal(400, table.faults().get(0)).errors(table.faults());
        }
        return new Upload<>(
                table.items(),
                false,
                table.notes(),
                (fault, index) -> fault.under("[id=" + id.apply(table.items().get(index)) + "]"));
    }

    Response preview(Codec<T> codec, Consumer<T> check) {
        for (int i = 0; i < items.size(); i++) {
            try {
                check.accept(items.get(i));
            } catch (InvalidInput fault) {
                throw place.of(fault, i);
            }
        }
        return Response.ok(new Out()
                        .list("items", items, codec::tree)
                        .texts("notes", notes)
                        .node())
                .build();
    }

    List<Event> events(String operation, Function<T, Change> change) {
        return items.stream()
                .map(item -> Writes.event(operation, change.apply(item)))
                .toList();
    }

    JsonNode states(Function<T, JsonNode> state) {
        return single ? state.apply(items.get(0)) : Out.array(items, state);
    }
}
