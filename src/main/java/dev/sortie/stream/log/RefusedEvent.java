package dev.sortie.stream.log;

/** An event on its way to the dead-letter topic. */
public record RefusedEvent(RawEvent rawEvent, String reason) {}
