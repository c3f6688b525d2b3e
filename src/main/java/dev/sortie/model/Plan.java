package dev.sortie.model;

import java.util.List;

/** Routes, what goes to outside carriers, what is left out and why, and the cost of it all. */
public record Plan(
        String operation,
        long version,
        List<Route> routes,
        List<Outsourced> outsourced,
        List<Unassigned> unassigned,
        Cost cost) {

    public record Outsourced(String request, double price) {}
}
