package dev.sortie.stream.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/**
 * Deletes the stores that an earlier process left on disk, so that Kafka Streams restores them from the changelog.
 *
 * <p>Kafka Streams would go on from the offset in a store's checkpoint file, which proves nothing. Compaction may since
 * have removed deletions beyond that offset, and a restored or recreated topic has other records before it. In Kafka
 * 4.1.2 the file also outlives a crash (KAFKA-20685), when the store may hold writes that were never committed.
 */
final class StoreFolders {
    private StoreFolders() {}

    /**
     * Deletes each partition's folder. The file with the process id stays: by that id Kafka aborts at once the
     * transaction that a crash left open.
     */
    static void delete(Path applicationFolder) {
        if (!Files.isDirectory(applicationFolder)) {
            return;
        }
        try (DirectoryStream<Path> partitions = Files.newDirectoryStream(applicationFolder, "[0-9]*_[0-9]*")) {
            for (Path partition : partitions) {
                Utils.delete(partition.toFile());
            }
        } catch (IOException failure) {
            String message = "cannot delete the old copy of the state in %s (%s). Check the folder's permissions."
                    .formatted(applicationFolder, failure);
            throw new UncheckedIOException(message, new IOException(message, failure));
        }
    }
}
