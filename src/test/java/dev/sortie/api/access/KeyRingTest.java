package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyRingTest {
    private static final List<Grant> VIEWER = List.of(new Grant(Role.VIEWER, null, null));

    @TempDir
    Path folder;

    @Test
    void theFileHoldsNoKeyAndIdsOfAnyTextSurviveIt() throws IOException {
        List<Grant> grants = List.of(new Grant(Role.DRIVER, "a:b %+", "*"), new Grant(Role.DRIVER, "quake", null));

        String key = file().create("truck 1", grants);

        assertThat(Files.readString(file().path())).doesNotContain(key.substring(KeyFile.PREFIX.length()));
        assertThat(new KeyRing(file()).find(key).orElseThrow().grants()).isEqualTo(grants);
        assertThat(new KeyRing(file()).find(KeyFile.hash(key))).isEmpty();
    }

    @Test
    void losingTheFileLocksTheServiceRatherThanOpeningIt() throws IOException {
        KeyRing ring = new KeyRing(file());
        assertThat(ring.inUse()).isFalse();
        String key = file().create("desk", VIEWER);
        ring.refresh();
        Identity desk = ring.find(key).orElseThrow();

        Files.delete(file().path());
        ring.refresh();

        assertThat(ring.inUse()).isTrue();
        assertThat(ring.find(key)).isEmpty();
        assertThat(desk.valid().getAsBoolean()).isFalse();
    }

    @Test
    void aDamagedFileStopsAStartButNotARunningService() throws IOException {
        String key = file().create("desk", VIEWER);
        KeyRing ring = new KeyRing(file());

        Files.writeString(file().path(), "{\"format\": 1, \"keys\": [");
        ring.refresh();

        assertThat(ring.find(key)).isPresent();
        assertThatThrownBy(() -> new KeyRing(file()))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("damaged");
    }

    private KeyFile file() {
        return new KeyFile(folder.resolve("keys.json"));
    }
}
