package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Out;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The page of a list that a call asks for.
 *
 * @param after the key of the last item on the page before
 */
record Paging(@Nullable String after, int limit) {
    private static final int DEFAULT_LIMIT = 500;
    private static final int MAX_LIMIT = 5000;

    static Paging of(@Nullable String after, @Nullable String limit) {
        return new Paging(after, (int) Query.whole("limit", limit, 1, MAX_LIMIT, DEFAULT_LIMIT));
    }

    /** How many to fetch: one more than fits tells whether a page follows. */
    int lookAhead() {
        return limit + 1;
    }

    /** The page, from all items in any order. */
    <T> JsonNode select(Collection<T> all, Function<T, String> key, Function<T, JsonNode> writer) {
        List<T> following = all.stream()
                .filter(item -> after == null || key.apply(item).compareTo(after) > 0)
                .sorted(Comparator.comparing(key))
                .limit(lookAhead())
                .toList();
        return page(following, key, writer);
    }

    /** The page, from the {@link #lookAhead} items that follow {@code after}. */
    <T> JsonNode page(List<T> following, Function<T, String> key, Function<T, JsonNode> writer) {
        boolean more = following.size() > limit;
        return new Out()
                .list("items", more ? following.subList(0, limit) : following, writer)
                .put("next", more ? key.apply(following.get(limit - 1)) : null)
                .node();
    }
}
