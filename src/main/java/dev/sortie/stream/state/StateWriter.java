package dev.sortie.stream.state;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Gathers changes to one partition's store, and makes them all at once or not at all. Whatever can go wrong in a
 * dispatcher or in encoding thus goes wrong before the store is touched.
 */
public final class StateWriter {
    private static final List<Section<?>> EXPIRING =
            List.of(Section.FINISHED, Section.HISTORY, Section.MEMO, Section.PART);

    private final SortedStore source;
    private final BiConsumer<String, byte @Nullable []> store;
    private final Map<String, byte @Nullable []> pending = new LinkedHashMap<>();
    /** The keys whose values may lie in chunks; it spares every other write a read. */
    private final Set<String> chunked = new HashSet<>();

    private int sweptSection;
    private String sweptTo = "";

    /** {@code store} writes to the source, and deletes where the value is null. */
    public StateWriter(SortedStore source, BiConsumer<String, byte @Nullable []> store) {
        this.source = source;
        this.store = store;
        String firstChunks = StateReader.chunkKey("", 0);
        source.scan(firstChunks, firstChunks, (key, value) -> chunked.add(key.substring(firstChunks.length())));
    }

    /** For programs that were compiled against release 0.1.0. */
    @SuppressWarnings("deprecation")
    public StateWriter(Shelf source, BiConsumer<String, byte @Nullable []> store) {
        this((SortedStore) source, store);
    }

    /** A reader whose single records, though not its scans, include the changes gathered so far. */
    public StateReader reader() {
        return new StateReader(new SortedStore() {
            @Override
            public byte @Nullable [] get(String key) {
                return current(key);
            }

            @Override
            public void scan(String prefix, String from, BiPredicate<String, byte[]> visitor) {
                source.scan(prefix, from, visitor);
            }
        });
    }

    public <T> void put(Section<T> section, String operation, String id, T value) {
        put(section.key(operation, id), StoredJson.write(section.type(), value), Values.NEVER);
    }

    public <T> void put(Section<T> section, String operation, String id, T value, Instant expires) {
        put(section.key(operation, id), StoredJson.write(section.type(), value), expires.toEpochMilli());
    }

    public void delete(Section<?> section, String operation, String id) {
        delete(section.key(operation, id));
    }

    /** Deletes what has expired among the next {@code limit} records, going round the store from call to call. */
    public void sweep(Instant wall, int limit) {
        int[] left = {limit};
        for (int sections = 0; sections < EXPIRING.size() && left[0] > 0; sections++) {
            String prefix = EXPIRING.get(sweptSection).prefix();
            source.scan(prefix, sweptTo.isEmpty() ? prefix : sweptTo + "\0", (key, value) -> {
                if (Values.expires(value) <= wall.toEpochMilli()) {
                    delete(key);
                }
                sweptTo = key;
                return --left[0] > 0;
            });
            if (left[0] > 0) {
                sweptSection = (sweptSection + 1) % EXPIRING.size();
                sweptTo = "";
            }
        }
    }

    /** Writes what was gathered, and says whether there was anything. */
    public boolean commit() {
        boolean any = !pending.isEmpty();
        pending.forEach(store);
        pending.clear();
        return any;
    }

    public void discard() {
        pending.clear();
    }

    private void put(String key, StoredJson.Written value, long expires) {
        byte[] json = value.json();
        dropChunks(key);
        if (json.length <= Chunks.BYTES) {
            pending.put(key, Values.whole(expires, value));
            return;
        }
        List<byte[]> chunks = Chunks.cut(json);
        for (int index = 0; index < chunks.size(); index++) {
            pending.put(StateReader.chunkKey(key, index), chunks.get(index));
        }
        pending.put(key, Values.inChunks(expires, value, chunks.size()));
        chunked.add(key);
    }

    private void delete(String key) {
        dropChunks(key);
        pending.put(key, null);
    }

    private void dropChunks(String key) {
        byte[] value = chunked.contains(key) ? current(key) : null;
        for (int index = 0; value != null && index < Values.chunks(value); index++) {
            pending.put(StateReader.chunkKey(key, index), null);
        }
    }

    private byte @Nullable [] current(String key) {
        return pending.containsKey(key) ? pending.get(key) : source.get(key);
    }
}
