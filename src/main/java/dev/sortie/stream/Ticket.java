package dev.sortie.stream;

/**
 * Names one entry of the log, so that the process that wrote it knows the answer when it comes by.
 *
 * @param process a random number that the writing process drew at its start
 * @param sentMillis when Sortie took the events in, in epoch milliseconds by that process's clock
 */
record Ticket(long process, long number, long sentMillis) {}
