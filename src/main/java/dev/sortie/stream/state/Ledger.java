package dev.sortie.stream.state;

import org.jspecify.annotations.Nullable;

/**
 * An operation's counters.
 *
 * @param generation tells this operation from an earlier, closed one of the same id, whose finished requests and
 *     history are left to expire
 */
public record Ledger(long generation, long revisions, long finishedStops) {
    /** The id under which a record that outlives the operation is stored. */
    public String scoped(String id) {
        return Long.toString(generation, Character.MAX_RADIX) + "-" + id;
    }

    /** The id of the event that carried revision {@code number}. */
    public String eventId(long number) {
        return scoped(Long.toString(number));
    }

    /** The number in an {@link #eventId} of this generation; 0 for any other text. */
    public long revisionOf(@Nullable String eventId) {
        String prefix = scoped("");
        if (eventId == null || !eventId.startsWith(prefix)) {
            return 0;
        }
        String digits = eventId.substring(prefix.length());
        return digits.matches("\\d{1,18}") ? Long.parseLong(digits) : 0;
    }
}
