package dev.sortie.load.peers;

import org.jspecify.annotations.Nullable;

/**
 * One solver's attempt at one instance.
 *
 * @param score null if it gave no feasible solution
 * @param failure why not
 * @param infeasible whether it printed a solution that breaks a rule
 */
record Run(
        Contest contest,
        Contestant solver,
        int seed,
        @Nullable Score score,
        String failure,
        boolean infeasible,
        Trace trace) {}
