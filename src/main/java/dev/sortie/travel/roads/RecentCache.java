package dev.sortie.travel.roads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A Caffeine cache that always admits a new entry and drops those used least recently. Caffeine's own size limit may
 * reject a new entry in favor of one that was used often long ago, and here the newest entries are the ones needed.
 */
final class RecentCache<K, V> {
    private final int capacity;
    private final Cache<K, V> entries = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofDays(1))
            .executor(Runnable::run)
            .build();

    RecentCache(int capacity) {
        this.capacity = capacity;
    }

    @Nullable
    V get(K key) {
        return entries.getIfPresent(key);
    }

    boolean isEmpty() {
        return entries.estimatedSize() == 0;
    }

    void put(K key, V value) {
        entries.put(key, value);
        if (entries.estimatedSize() > capacity) {
            entries.invalidateAll(entries.policy()
                    .expireAfterAccess()
                    .orElseThrow()
                    .oldest(capacity / 8)
                    .keySet());
        }
    }
}
