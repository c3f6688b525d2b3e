package dev.sortie.dispatch.tracking;

/** What GPS shows about a stop, and when it happened, in epoch seconds. */
public record Signal(Kind kind, String stop, double at) {
    public enum Kind {
        /** Once for a stop. */
        ARRIVED,
        /** Once for a stop, after {@link #ARRIVED}. */
        LEFT,
        /** A backlog shows that an arrival already signalled was earlier. The stop may be finished by now. */
        ARRIVED_EARLIER
    }
}
