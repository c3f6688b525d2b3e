package dev.sortie.solver.transfers;

/**
 * What insertion needs to rule a position out at once. Gap {@code i} lies before call {@code i}, and the last one before
 * the end. The times are optimistic, so a position that passes must still be timed in full.
 */
final class Gaps {
    int[] from = new int[0];
    int[] to = new int[0];
    double[] leaves = new double[0];
    /** The latest arrival at {@code to} that lets the rest of the round keep its windows. */
    double[] latest = new double[0];
    /** What the leg across the gap costs now. */
    double[] paid = new double[0];

    /** Reads the times that {@link Timing} has left in the round's calls. */
    void update(Round round) {
        Call[] calls = round.calls;
        if (from.length <= calls.length) {
            int room = 2 * calls.length + 2;
            from = new int[room];
            to = new int[room];
            leaves = new double[room];
            latest = new double[room];
            paid = new double[room];
        }
        from[0] = round.origin.place;
        leaves[0] = round.origin.leaves;
        for (int i = 0; i < calls.length; i++) {
            from[i + 1] = calls[i].isBreak() ? from[i] : calls[i].place;
            leaves[i + 1] = i < round.made ? calls[i].leaves : leaves[i];
        }
        int next = round.end;
        double limit = round.carried.isEmpty() ? round.shiftEnd + Call.TOLERANCE : Double.POSITIVE_INFINITY;
        boolean free = round.rides || round.idle();
        for (int i = calls.length; i >= 0; i--) {
            if (i < calls.length && !calls[i].isBreak()) {
                Call call = calls[i];
                limit = call.handing != null
                        ? call.leaves + Call.TOLERANCE
                        : Math.min(call.latestStart(), limit - round.leastSeconds(call.place, next) - call.service);
                next = call.place;
                free = false;
            }
            to[i] = next;
            latest[i] = limit;
            paid[i] = free ? 0 : round.leastCost(from[i], next);
        }
    }
}
