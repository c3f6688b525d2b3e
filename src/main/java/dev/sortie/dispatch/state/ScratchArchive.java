package dev.sortie.dispatch.state;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Memo;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps its writes in memory, on top of another archive that it only reads. */
public final class ScratchArchive implements Archive {
    private final Map<String, Memo> memos = new HashMap<>();
    private final Function<String, @Nullable Memo> below;

    public ScratchArchive(Function<String, @Nullable Memo> below) {
        this.below = below;
    }

    @Override
    public @Nullable Memo get(String key) {
        Memo memo = memos.get(key);
        return memo != null ? memo : below.apply(key);
    }

    @Override
    public void put(String key, Memo memo) {
        memos.put(key, memo);
    }
}
