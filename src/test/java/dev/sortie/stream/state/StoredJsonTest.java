package dev.sortie.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.model.Anchor;
import dev.sortie.model.Unassigned;
import dev.sortie.model.schema.SinceFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StoredJsonTest {
    record Grown(
            String id,
            @SinceFormat(2) Double seconds,
            @SinceFormat(2) Map<String, Long> goods,
            @SinceFormat(2) boolean held) {}

    record Outer(List<Grown> inner) {}

    private static <T> T read(Class<T> type, int format, String json, Migration... migrations) {
        return StoredJson.read(type, format, json.getBytes(UTF_8), 0, List.of(migrations));
    }

    @Test
    void aValueThatUsesNothingNewIsWrittenAsFormatOneWas() {
        var plain = new Grown("a", null, Map.of(), false);
        StoredJson.Written written = StoredJson.write(Grown.class, plain);
        assertThat(written.format()).isEqualTo(1);
        assertThat(new String(written.json(), UTF_8)).isEqualTo("{\"id\":\"a\"}");
        assertThat(read(Grown.class, 1, "{\"id\":\"a\"}")).isEqualTo(plain);
    }

    @Test
    void aValueThatUsesANewComponentAnywhereCarriesItsFormat() {
        for (Grown grown : List.of(
                new Grown("a", 0.0, Map.of(), false),
                new Grown("a", null, Map.of("water", 1L), false),
                new Grown("a", null, Map.of(), true))) {
            var outer = new Outer(List.of(grown));
            byte[] value = Values.encode(Outer.class, outer);
            assertThat(value[0]).isEqualTo((byte) 2);
            assertThat(Values.decode(Outer.class, value)).isEqualTo(outer);
        }
    }

    @Test
    void whatThisVersionDoesNotKnowIsRefusedByName() {
        assertThatThrownBy(() -> read(Grown.class, StoredJson.LATEST_FORMAT + 1, "{\"id\":\"a\"}"))
                .isInstanceOf(LaterFormatException.class)
                .hasMessageContaining("Upgrade this instance");
        assertThatThrownBy(() -> read(Grown.class, 1, "{\"id\":\"a\",\"colour\":1}"))
                .isInstanceOf(LaterFormatException.class)
                .hasMessageContaining("the component colour");
        assertThatThrownBy(() -> read(Anchor.class, 1, "{\"@\":\"AtSea\"}"))
                .isInstanceOf(LaterFormatException.class)
                .hasMessageContaining("the tag AtSea");
        assertThatThrownBy(() -> read(Unassigned.class, 1, "{\"reason\":\"WEATHER\"}"))
                .isInstanceOf(LaterFormatException.class)
                .hasMessageContaining("the constant WEATHER");
    }

    @Test
    void migrationsRunInOrderOnOlderValuesOfTheirTypesOnly() {
        var rename = new Migration(2, Set.of(Grown.class), json -> {
            ObjectNode record = (ObjectNode) json;
            record.set("seconds", record.remove("minutes"));
        });
        var convert = new Migration(
                2,
                Set.of(Grown.class),
                json -> ((ObjectNode) json)
                        .put("seconds", 60 * json.get("seconds").asDouble()));
        var expected = new Grown("a", 120.0, Map.of(), false);

        assertThat(read(Grown.class, 1, "{\"id\":\"a\",\"minutes\":2}", rename, convert))
                .isEqualTo(expected);
        assertThat(read(Grown.class, 2, "{\"id\":\"a\",\"seconds\":120}", rename, convert))
                .isEqualTo(expected);
        assertThat(read(Outer.class, 1, "{\"inner\":[]}", rename, convert)).isEqualTo(new Outer(List.of()));
    }
}
