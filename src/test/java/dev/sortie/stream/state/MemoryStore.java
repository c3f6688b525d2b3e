package dev.sortie.stream.state;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** A shelf for tests. */
public final class MemoryStore implements SortedStore {
    private final NavigableMap<String, byte[]> records = new TreeMap<>();

    public void put(String key, byte[] value) {
        records.compute(key, (same, old) -> value);
    }

    public NavigableMap<String, byte[]> records() {
        return records;
    }

    @Override
    public byte[] get(String key) {
        return records.get(key);
    }

    @Override
    public void scan(String prefix, String from, BiPredicate<String, byte[]> visitor) {
        for (var record : records.tailMap(from).entrySet()) {
            if (!record.getKey().startsWith(prefix) || !visitor.test(record.getKey(), record.getValue())) {
                return;
            }
        }
    }
}
