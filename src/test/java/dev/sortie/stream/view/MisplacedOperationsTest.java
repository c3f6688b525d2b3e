package dev.sortie.stream.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.state.Keys;
import dev.sortie.stream.state.Section;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.junit.jupiter.api.Test;

class MisplacedOperationsTest {
    private static final List<String> OPERATIONS = List.of("quake", "flood 2", "côte/nord", "a", "b", "c");

    @Test
    void operationsAreInPlaceWhileTheNumberOfPartitionsStays() {
        var check = new MisplacedOperations(12);
        OPERATIONS.forEach(id -> check.read(stored(id, 12, new byte[1])));
        assertThat(check.report()).isEmpty();
    }

    @Test
    void addedPartitionsMisplaceOperationsUntilThoseAreClosed() {
        var check = new MisplacedOperations(13);
        OPERATIONS.forEach(id -> check.read(stored(id, 12, new byte[1])));
        assertThat(check.report().orElseThrow()).contains("changed to 13", "quake");

        OPERATIONS.forEach(id -> check.read(stored(id, 12, null)));
        assertThat(check.report()).isEmpty();
    }

    private static ConsumerRecord<String, byte[]> stored(String operation, int partitions, byte[] value) {
        int partition =
                BuiltInPartitioner.partitionForKey(Keys.encode(operation).getBytes(UTF_8), partitions);
        return new ConsumerRecord<>("changelog", partition, 0, Section.OPERATION.key(operation, ""), value);
    }
}
