package dev.sortie.dispatch;

import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.model.RequestState;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@link Archive}. For an event that was seen, or a stop that is finished, only the key matters.
 *
 * @param expires in wall time
 * @param request a finished request
 * @param at when the thing last changed, on the operation's clock
 */
public record Memo(int format, Instant expires, @Nullable Order request, Instant at) {

    /** The last state of the finished request that this remembers, if it is about one. */
    public @Nullable RequestState requestState() {
        return request instanceof OpenRequest finished ? finished.state(List.of()) : null;
    }
}
