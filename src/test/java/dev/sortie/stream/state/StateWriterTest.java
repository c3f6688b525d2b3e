package dev.sortie.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StateWriterTest {
    private static final Instant NOW = Instant.parse("2026-01-05T08:00:00Z");

    private final MemoryStore source = new MemoryStore();
    private final StateWriter writer = new StateWriter(source, source::put);
    private final StateReader reader = new StateReader(source);

    @Test
    void discardedChangesNeverReachTheStore() {
        writer.put(Section.PART, "op", "a", new byte[] {1});
        assertThat(writer.reader().get(Section.PART, "op", "a")).containsExactly(1);

        writer.discard();

        assertThat(writer.commit()).isFalse();
        assertThat(source.records()).isEmpty();
    }

    @Test
    void aLargeValueLiesInChunksThatGoWithIt() {
        byte[] large = new byte[2_000_000];
        new Random(1).nextBytes(large);
        writer.put(Section.PART, "op", "a", large);
        writer.commit();
        assertThat(source.records().values()).allMatch(value -> value.length < 1_000_000);
        assertThat(reader.get(Section.PART, "op", "a")).isEqualTo(large);

        var afterRestart = new StateWriter(source, source::put);
        afterRestart.put(Section.PART, "op", "a", new byte[] {1});
        afterRestart.commit();

        assertThat(source.records()).containsOnlyKeys("part/op/a");
    }

    @Test
    void sweepsGoRoundUntilAllThatHasExpiredIsGone() {
        for (int index = 0; index < 10; index++) {
            Instant expires = index % 2 == 0 ? NOW : NOW.plusSeconds(1);
            writer.put(Section.PART, "op", "m" + index, new byte[0], expires);
        }
        writer.put(Section.PART, "op", "kept", new byte[0]);
        writer.commit();

        for (int round = 0; round < 4; round++) {
            writer.sweep(NOW, 3);
            writer.commit();
        }

        assertThat(reader.ids(Section.PART, "op")).containsExactly("kept", "m1", "m3", "m5", "m7", "m9");
    }

    @Test
    void operationsWithAwkwardIdsKeepTheirRecordsApart() {
        List<String> operations = List.of("a", "a/b", "a%2Fb", "a b", "a+b", "ä");
        operations.forEach(operation -> writer.put(Section.PART, operation, "b/c", operation.getBytes(UTF_8)));
        writer.commit();

        assertThat(reader.operations(Section.PART)).containsExactlyInAnyOrderElementsOf(operations);
        for (String operation : operations) {
            assertThat(reader.all(Section.PART, operation)).containsExactly(operation.getBytes(UTF_8));
        }
    }

    @Test
    void aValueOfALaterFormatIsRefusedRatherThanMisread() {
        writer.put(Section.PART, "op", "a", new byte[0]);
        writer.commit();
        source.get("part/op/a")[0] = StoredJson.LATEST_FORMAT + 1;

        assertThatThrownBy(() -> reader.get(Section.PART, "op", "a")).hasMessageContaining("later Sortie");
    }
}
