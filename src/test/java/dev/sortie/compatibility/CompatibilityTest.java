package dev.sortie.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompatibilityTest {
    @ParameterizedTest
    @EnumSource
    void programsWrittenAgainstAnyReleaseKeepWorking(Listing listing) throws IOException, URISyntaxException {
        Surface current = listing.current();

        assertThat(releases()).isNotEmpty();
        for (Path release : releases()) {
            List<String> released = Files.readAllLines(listing.fileIn(release));
            assertThat(released).isNotEmpty();
            assertThat(String.join("\n", current.breaks(released)))
                    .as("Breaks of release %s. Keep the old form beside the new one", release.getFileName())
                    .isEmpty();
        }
    }

    private static List<Path> releases() throws IOException, URISyntaxException {
        Path scenario = Path.of(Listing.class.getResource("scenario.json").toURI());
        try (Stream<Path> siblings = Files.list(scenario.getParent())) {
            return siblings.filter(Files::isDirectory).toList();
        }
    }
}
