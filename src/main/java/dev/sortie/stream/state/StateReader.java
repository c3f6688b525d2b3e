package dev.sortie.stream.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Reads typed records from a {@link SortedStore}. */
public final class StateReader {
    static final String CHUNK_PREFIX = "chunk/";

    private final SortedStore source;

    public StateReader(SortedStore source) {
        this.source = source;
    }

    /** For programs that were compiled against release 0.1.0. */
    @SuppressWarnings("deprecation")
    public StateReader(Shelf source) {
        this((SortedStore) source);
    }

    public <T> @Nullable T get(Section<T> section, String operation, String id) {
        String key = section.key(operation, id);
        byte[] value = source.get(key);
        return value == null ? null : decode(section, key, value);
    }

    public <T> List<T> all(Section<T> section, String operation) {
        List<T> found = new ArrayList<>();
        scan(section, operation, "", "", (id, value) -> found.add(value));
        return found;
    }

    /** Visits the records whose ids have the prefix and come after {@code after}, until the visitor says false. */
    public <T> void scan(
            Section<T> section, String operation, String prefix, String after, BiPredicate<String, T> visitor) {
        String from = section.key(operation, after.isEmpty() ? prefix : after + "\0");
        source.scan(
                section.key(operation, prefix),
                from,
                (key, value) -> visitor.test(Keys.idOf(key), decode(section, key, value)));
    }

    public List<String> ids(Section<?> section, String operation) {
        List<String> ids = new ArrayList<>();
        String prefix = section.key(operation, "");
        source.scan(prefix, prefix, (key, value) -> ids.add(Keys.idOf(key)));
        return ids;
    }

    /** The operations that have a record in the section. */
    public SortedSet<String> operations(Section<?> section) {
        SortedSet<String> found = new TreeSet<>();
        source.scan(section.prefix(), section.prefix(), (key, value) -> {
            found.add(Keys.operationOf(key));
            return true;
        });
        return found;
    }

    static String chunkKey(String key, int index) {
        return CHUNK_PREFIX + index + "/" + key;
    }

    private <T> T decode(Section<T> section, String key, byte[] value) {
        int chunks = Values.chunks(value);
        if (chunks == 0) {
            return Values.decode(section.type(), value);
        }
        byte[] json = Chunks.join(chunks, index -> requireNonNull(source.get(chunkKey(key, index)), key));
        return Values.decodeChunks(section.type(), value, json);
    }
}
