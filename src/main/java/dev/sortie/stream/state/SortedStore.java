package dev.sortie.stream.state;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Sorted keys and their bytes: the dispatchers' store, or an instance's copy of it. */
public interface SortedStore {
    byte @Nullable [] get(String key);

    /** Visits the keys from {@code from} onwards, in order, while they have the prefix and the visitor says true. */
    void scan(String prefix, String from, BiPredicate<String, byte[]> visitor);
}
