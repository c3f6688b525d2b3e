package dev.sortie.dispatch;

import dev.sortie.model.Stop;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@link Archive}. For an event that was seen, or a stop that is finished, the key says it all.
 *
 * @param expires in wall time
 * @param request a finished request
 * @param withdrawn a stop that left the plan unserved, which a driver may yet report
 * @param at when the thing last changed, on the operation's clock
 */
public record Memo(
        int format, Instant expires, Stored.@Nullable Order request, @Nullable Stop withdrawn, @Nullable Instant at) {}
