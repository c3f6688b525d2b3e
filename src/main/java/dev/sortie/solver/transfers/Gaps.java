package dev.sortie.solver.transfers;

/**
 * The figures by which insertion rules out a position in O(1). Gap {@code i} lies before stop {@code i}, and the last
 * gap before the end. The times are optimistic, so a position that passes must still be timed in full.
 */
final class Gaps {
    int[] from = new int[0];
    int[] to = new int[0];
    double[] leaves = new double[0];
    /** The latest arrival at {@code to} that lets the rest of the route keep its windows. */
    double[] latest = new double[0];
    /** What the leg across the gap costs now. */
    double[] paid = new double[0];

    /** Reads the times that {@link TransferTiming} has left in the route's stops. */
    void update(TransferRoute route) {
        TransferStop[] stops = route.stops;
        if (from.length <= stops.length) {
            int room = 2 * stops.length + 2;
            from = new int[room];
            to = new int[room];
            leaves = new double[room];
            latest = new double[room];
            paid = new double[room];
        }
        from[0] = route.origin.place;
        leaves[0] = route.origin.leaves;
        for (int i = 0; i < stops.length; i++) {
            from[i + 1] = stops[i].isBreak() ? from[i] : stops[i].place;
            leaves[i + 1] = i < route.made ? stops[i].leaves : leaves[i];
        }
        int next = route.end;
        double limit = route.carried.isEmpty() ? route.shiftEnd + TransferStop.TOLERANCE : Double.POSITIVE_INFINITY;
        boolean free = route.rides || route.idle();
        for (int i = stops.length; i >= 0; i--) {
            if (i < stops.length && !stops[i].isBreak()) {
                TransferStop stop = stops[i];
                limit = stop.handOver != null
                        ? stop.leaves + TransferStop.TOLERANCE
                        : Math.min(stop.latestStart(), limit - route.leastSeconds(stop.place, next) - stop.service);
                next = stop.place;
                free = false;
            }
            to[i] = next;
            latest[i] = limit;
            paid[i] = free ? 0 : route.leastCost(from[i], next);
        }
    }
}
