package dev.sortie.stream.host;

import dev.sortie.stream.state.Keys;
import dev.sortie.stream.state.SortedStore;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A partition's Kafka Streams store, behind the interface that the state's reader and writer use. */
record PartitionStore(KeyValueStore<String, byte[]> store) implements SortedStore {
    @Override
    public byte @Nullable [] get(String key) {
        return store.get(key);
    }

    @Override
    public void scan(String prefix, String from, BiPredicate<String, byte[]> visitor) {
        // The upper bound keeps the store from reading through whatever was deleted beyond the prefix.
        try (KeyValueIterator<String, byte[]> records = store.range(from, Keys.after(prefix))) {
            while (records.hasNext()) {
                KeyValue<String, byte[]> record = records.next();
                if (!record.key.startsWith(prefix) || !visitor.test(record.key, record.value)) {
                    return;
                }
            }
        }
    }
}
