package dev.sortie.dispatch;

import dev.sortie.solver.Problem;

/** Values slack. */
final class Steering {
    private Steering() {}

    static Problem of(Problem problem) {
        return problem;
    }
}
