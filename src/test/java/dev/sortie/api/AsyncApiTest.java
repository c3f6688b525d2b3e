package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.model.Event;
import dev.sortie.stream.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AsyncApiTest {
    private final Topics topics = new Topics("relief-");
    private final JsonNode description = AsyncApiRoute.describe(topics.prefix());

    AsyncApiTest() throws IOException {}

    @Test
    void itNamesThePublicTopicsUnderTheConfiguredPrefixAndEveryStream() {
        List<String> real = new ArrayList<>(List.of(
                topics.positions(),
                topics.requests(),
                topics.travelChanges(),
                topics.fleet(),
                topics.traccar(),
                topics.routes(),
                topics.deadLetters()));
        Described.all().stream().filter(Described::streams).forEach(route -> real.add(route.template()));

        assertThat(description.path("channels"))
                .extracting(channel -> channel.path("address").asText())
                .containsExactlyInAnyOrderElementsOf(real);
    }

    @Test
    void everyReferenceResolvesWithinTheDescription() {
        assertThat(description.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> description.at(reference.substring(1)).isObject());
    }

    @Test
    void everyTypeOfEventHasAnExampleThatIsReadAndFitsOnItsTopic() {
        for (JsonNode type : description.at("/components/schemas/Event/properties/type/enum")) {
            JsonNode example = description.requiredAt("/components/messages/" + type.asText() + "/examples/0/payload");

            checkOnItsTopic(Json.EVENT.read(example), example);
        }
    }

    @Test
    void eventsAsSortieWritesThemFit() throws IOException {
        try (InputStream scenario = getClass().getResourceAsStream("/formats/everything.json")) {
            Json.SCENARIO
                    .read(scenario.readAllBytes())
                    .events()
                    .forEach(event -> checkOnItsTopic(event, Json.EVENT.tree(event)));
        }
    }

    @Test
    void anEventWithoutItsOperationOrBodyDoesNotFit() {
        JsonNode message = description.at("/components/messages/request");
        for (String field : List.of("operation", "request")) {
            ObjectNode event = message.at("/examples/0/payload").deepCopy();
            event.remove(field);

            assertThatThrownBy(() -> Schemas.check(field, event, message.path("payload")))
                    .hasMessageContaining("required property '" + field + "'");
        }
    }

    private void checkOnItsTopic(Event event, JsonNode json) {
        String type = event.change().type();
        assertThat(description.path("channels"))
                .filteredOn(channel -> channel.path("messages").has(type))
                .extracting(channel -> channel.path("address").asText())
                .containsExactly(topics.carrying(event.change()));
        Schemas.check(type, json, description.at("/components/messages/" + type + "/payload"));
    }
}
