package dev.sortie.stream.monitoring;

import java.util.Locale;

/** A stage that events pass through in order, so that whatever stops one event stops those behind it. */
public enum Channel {
    /** From the topics of positions and of Traccar into the log. */
    POSITIONS,
    /** From the other public topics into the log. */
    EVENTS,
    /** From the log through the dispatchers. */
    DISPATCH;

    /** The name in health, metrics and the log. For the first two it is also the name of the SmallRye channel. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
