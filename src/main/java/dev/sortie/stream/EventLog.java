package dev.sortie.stream;

import dev.sortie.model.Event;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** The way into an operation's ordered log, from any instance. Neither method blocks. */
public interface EventLog {
    /**
     * Applies events of one operation, all or none. When the receipt says that they were applied, this instance's
     * {@link Operations} already shows them. The stage fails with {@link Unavailable} if Kafka did not take them.
     *
     * @param createOnly whether a different request under a known id is a conflict, instead of an amendment
     */
    CompletionStage<Receipt> submit(String operation, List<Event> events, boolean createOnly);

    /** Appends events that stand each for itself, such as positions, and completes as soon as they are durable. */
    CompletionStage<Void> append(String operation, List<Event> events);
}
