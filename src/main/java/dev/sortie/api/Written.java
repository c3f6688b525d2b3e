package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Out;
import dev.sortie.stream.Receipt;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A write that is durable, and the answers that a route may give for it. Until it has been applied, each of them is 202.
 *
 * @param effects one for each event; null if the dispatcher has not answered yet
 * @param warnings what did not apply as given; they join the answer under {@code warnings}
 */
record Written(@Nullable List<Receipt.Effect> effects, List<String> warnings) {
    static final Written PENDING = new Written(null, List.of());

    private static final int WORDS_IN_AN_ID = 4;

    /** 201 if anything was created and otherwise 200, with the state that has resulted. */
    Response withState(Supplier<JsonNode> state) {
        if (effects == null) {
            return status(202, "accepted");
        }
        return Response.status(effects.contains(Receipt.Effect.CREATED) ? 201 : 200)
                .entity(withWarnings(state.get()))
                .build();
    }

    Response withStatus() {
        if (effects == null) {
            return status(202, "accepted");
        }
        return status(200, effects.stream().allMatch(Receipt.Effect.UNCHANGED::equals) ? "unchanged" : "applied");
    }

    Response withNothing() {
        return effects == null ? status(202, "accepted") : Response.noContent().build();
    }

    private JsonNode withWarnings(JsonNode answer) {
        if (answer instanceof ObjectNode object) {
            withWarnings(object, warnings);
        } else {
            share(warnings, answer.valueStream().map(ObjectNode.class::cast).toList());
        }
        return answer;
    }

    /** Adds to a state those sentences that it does not have yet. */
    static ObjectNode withWarnings(ObjectNode state, List<String> sentences) {
        for (String sentence : sentences) {
            if (state.path("warnings")
                    .valueStream()
                    .noneMatch(known -> known.asText().equals(sentence))) {
                state.withArray("warnings").add(sentence);
            }
        }
        return state;
    }

    /** Gives each sentence to the state whose id it mentions first, or else to the first state. */
    static void share(List<String> sentences, List<ObjectNode> states) {
        Map<String, ObjectNode> byId = new HashMap<>();
        states.forEach(state -> byId.put(state.path("id").asText(), state));
        for (String sentence : states.isEmpty() ? List.<String>of() : sentences) {
            List<String> words = List.of(sentence.split(" ", -1));
            ObjectNode named = IntStream.range(0, words.size())
                    .boxed()
                    .flatMap(from -> IntStream.rangeClosed(from + 1, Math.min(words.size(), from + WORDS_IN_AN_ID))
                            .mapToObj(to -> String.join(" ", words.subList(from, to))))
                    .map(phrase -> byId.getOrDefault(phrase, byId.get(phrase.replaceFirst("('s|[.,:;])$", ""))))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(states.get(0));
            withWarnings(named, List.of(sentence));
        }
    }

    private Response status(int code, String status) {
        return Response.status(code)
                .entity(withWarnings(new Out().put("status", status).node()))
                .build();
    }
}
