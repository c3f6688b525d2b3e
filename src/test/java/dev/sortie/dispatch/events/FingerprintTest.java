package dev.sortie.dispatch.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.formats.Json;
import dev.sortie.model.Event;
import dev.sortie.model.schema.SinceFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

public class FingerprintTest {
    public record Before(String id, int size) {}

    public record After(
            String id,
            @SinceFormat(2) Double seconds,
            int size,
            @SinceFormat(2) Set<String> labels,
            @SinceFormat(2) boolean held) {}

    /** Each line of the file holds the fingerprint that release 0.1.0 computed, and the event. */
    @Test
    void eventsKeepTheFingerprintsThatTheReleaseGaveThem() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/dev/sortie/dispatch/fingerprints.tsv"));
        assertThat(lines).hasSizeGreaterThan(12).allSatisfy(line -> {
            String[] cells = line.split("\t", -1);
            Event event = Json.EVENT.read(cells[1]);
            assertThat(Fingerprint.of(List.of(event.at(), event.change()))).isEqualTo(cells[0]);
        });
    }

    @Test
    void anAddedComponentChangesAFingerprintOnlyWhenItIsSet() {
        String before = Fingerprint.text("Tag", new Before("a", 3));
        assertThat(Fingerprint.text("Tag", new After("a", null, 3, Set.of(), false)))
                .isEqualTo(before);
        assertThat(List.of(
                        before,
                        Fingerprint.text("Tag", new After("a", 0.0, 3, Set.of(), false)),
                        Fingerprint.text("Tag", new After("a", null, 3, Set.of("x"), false)),
                        Fingerprint.text("Tag", new After("a", null, 3, Set.of(), true))))
                .doesNotHaveDuplicates();
    }
}
