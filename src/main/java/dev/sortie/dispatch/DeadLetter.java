package dev.sortie.dispatch;

import dev.sortie.model.Event;

/**
 * An event from a topic that was refused, or held in vain.
 *
 * @param receipt what the host gave with the event
 */
public record DeadLetter(Event event, String receipt, String reason) {}
