package dev.sortie.dispatch;

import dev.sortie.dispatch.state.ScratchArchive;
import org.jspecify.annotations.Nullable;

/**
 * Where a dispatcher keeps what is over but must be recognized if it comes again: finished requests and stops, and the
 * events it has seen. The host stores these in the same transaction as the {@link Effects}, and deletes each once it
 * {@link Memo#expires}.
 */
public interface Archive {

    @Nullable
    Memo get(String key);

    void put(String key, Memo memo);

    /** An archive that never forgets, for runs that end. */
    static Archive inMemory() {
        return new ScratchArchive(key -> null);
    }
}
