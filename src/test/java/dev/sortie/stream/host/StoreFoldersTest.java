package dev.sortie.stream.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreFoldersTest {
    @Test
    void everyStoreGoesWithItsCheckpointAndTheProcessIdStays(@TempDir Path folder) throws IOException {
        for (String task : List.of("0_0", "0_11")) {
            Files.createFile(Files.createDirectories(folder.resolve(task + "/rocksdb/state"))
                    .resolve("1.sst"));
            Files.createFile(folder.resolve(task + "/.checkpoint"));
        }
        Path processId = Files.createFile(folder.resolve("kafka-streams-process-metadata"));

        StoreFolders.delete(folder);

        assertThat(folder.toFile().listFiles()).containsExactly(processId.toFile());
    }
}
