package dev.sortie.dispatch;

/** How an operation stands, for metrics and limits. */
public record Counts(
        int vehicles, int staleVehicles, int openRequests, int openStops, int lateStops, int unassigned, int held) {}
