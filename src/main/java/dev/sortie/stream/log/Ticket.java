package dev.sortie.stream.log;

/**
 * Identifies one entry of the log, so that the process that wrote it recognizes the answer in the state topic.
 *
 * @param process a random number that the writing process drew at its start
 * @param sentMillis when Sortie took the events in, in epoch milliseconds by that process's clock
 */
public record Ticket(long process, long number, long sentMillis) {}
