package dev.sortie.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Holds the stored records to the golden files, each of which lists what one format added. */
class StoredSchemaTest {
    static final Path FOLDER = Path.of("src/test/resources/dev/sortie/stream");

    private final StoredSchema schema = new StoredSchema();

    static List<String> golden(int format) throws IOException {
        Path file = FOLDER.resolve("schema-" + format + ".txt");
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    @Test
    void everyLineOfEveryFormatStillHolds() throws IOException {
        assertThat(golden(1)).isNotEmpty();
        for (int format = 1; !golden(format).isEmpty(); format++) {
            assertThat(golden(format).stream().filter(line -> !schema.lines.containsKey(line)))
                    .as("what format %d stored and this version could not read; see docs/stored-state.md", format)
                    .isEmpty();
        }
    }

    @Test
    void whateverIsStoredIsListedUnderItsFormat() throws IOException {
        var unlisted = new TreeMap<>(schema.lines);
        for (int format = 1; !golden(format).isEmpty(); format++) {
            int listed = format;
            golden(format)
                    .forEach(line -> unlisted.computeIfPresent(line, (same, since) -> since <= listed ? null : since));
        }
        assertThat(unlisted.keySet())
                .as("lines to add to the schema file of the unreleased format; see docs/stored-state.md")
                .isEmpty();
    }

    @Test
    void aComponentThatARecordGainsIsMarkedWithItsFormat() throws IOException {
        List<String> earlier = new ArrayList<>(golden(1));
        assertThat(earlier).contains("Vehicle.id #1: String");
        for (int format = 2; !golden(format).isEmpty(); format++) {
            assertThat(golden(format))
                    .as("components that need @SinceFormat(%d)", format)
                    .noneMatch(line -> line.contains(" #")
                            && earlier.stream()
                                    .anyMatch(old ->
                                            old.contains(" #") && owner(old).equals(owner(line))));
            earlier.addAll(golden(format));
        }
    }

    private static String owner(String component) {
        return component.substring(0, component.lastIndexOf('.', component.indexOf(" #")));
    }
}
