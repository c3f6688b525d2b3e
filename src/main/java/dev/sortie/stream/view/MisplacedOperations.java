package dev.sortie.stream.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sortie.stream.state.Keys;
import dev.sortie.stream.state.Section;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;

/**
 * Finds the operations whose state lies in another partition than the one that their events now go to. That happens when
 * partitions are added to both the log and the changelog, which no topic setting shows.
 */
final class MisplacedOperations {
    private static final int MOST_NAMED = 10;

    private final int partitions;
    private final SortedSet<String> misplaced = new TreeSet<>();

    MisplacedOperations(int partitions) {
        this.partitions = partitions;
    }

    /** Takes note of a record of the changelog. */
    void read(ConsumerRecord<String, byte[]> record) {
        if (!Section.OPERATION.holds(record.key())) {
            return;
        }
        String operation = Keys.operationOf(record.key());
        // This is how a Kafka producer chooses the partition for the key of a log entry.
        int expected = Utils.toPositive(Utils.murmur2(Keys.encode(operation).getBytes(UTF_8))) % partitions;
        if (record.partition() == expected) {
            return;
        }
        if (record.value() == null) {
            misplaced.remove(operation);
        } else {
            misplaced.add(operation);
        }
    }

    /** What to tell the operator, if any open operation is misplaced. */
    Optional<String> report() {
        if (misplaced.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(("the number of partitions was changed to %d, so events no longer reach the state of %d"
                        + " operations, among them %s. Go back to the former number, as docs/kafka.md describes, or set"
                        + " sortie.allow-unsafe-topics=true to run the other operations.")
                .formatted(
                        partitions,
                        misplaced.size(),
                        misplaced.stream().limit(MOST_NAMED).toList()));
    }
}
