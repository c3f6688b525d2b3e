package dev.sortie.dispatch;

import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;

/** The best that a search found, to be given to {@link Dispatcher#offer}. */
public record Proposal(Problem problem, Solution solution) {}
