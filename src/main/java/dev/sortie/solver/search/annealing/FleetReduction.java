package dev.sortie.solver.search.annealing;

import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.moves.Recreate;
import dev.sortie.solver.search.moves.StringRemoval;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import java.util.Arrays;

/**
 * Tries to do without whole vehicles where fixed costs far exceed the rest, which annealing on cost rarely achieves. It
 * empties one route and searches until the others have taken its requests. A step is accepted if it leaves fewer
 * requests absent, or ones that have been absent less often.
 */
final class FleetReduction {
    /** Fleet reduction is tried only if fixed costs are more than this many times the running costs. */
    private static final double DOMINANCE = 3;

    private final Annealer annealer;
    private final WorkingPlan plan;
    private final StringRemoval ruin;
    private final Recreate recreate;
    private final SplitMix random;

    /** For each request, the number of steps that it has spent absent. */
    private final long[] absences;

    private int tolerated = -1;

    FleetReduction(Annealer annealer, StringRemoval ruin, Recreate recreate, SplitMix random) {
        this.annealer = annealer;
        this.ruin = ruin;
        this.recreate = recreate;
        this.random = random;
        plan = annealer.plan;
        absences = new long[plan.model.requests.length];
    }

    /** Whether fixed costs dominate a plan, and capacity alone does not rule out a smaller fleet. */
    static boolean mayPay(WorkingPlan plan) {
        Model model = plan.model;
        double fixed = 0;
        int working = 0;
        double[] spare = new double[model.goods.units];
        double[] least = new double[spare.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (WorkingRoute route : plan.routes) {
            if (route.size > 0 && !route.vehicle.used) {
                fixed += route.vehicle.fixed;
                working++;
                for (int u = 0; u < spare.length; u++) {
                    spare[u] += route.vehicle.bulk ? route.room[u] : Double.POSITIVE_INFINITY;
                    least[u] = Math.min(least[u], route.vehicle.capacity[u]);
                }
            }
        }
        for (int u = 0; u < spare.length; u++) {
            if (spare[u] + CommodityIndex.TOLERANCE < least[u]) {
                return false;
            }
        }
        return working > 1 && !model.hasCarriers && fixed > DOMINANCE * (plan.routesCost() - fixed);
    }

    /** Forgets the attempt under way, after the working plan was replaced by a complete one. */
    void reset() {
        tolerated = -1;
    }

    void step() {
        if (tolerated < 0 || plan.absent.size <= tolerated) {
            tolerated = plan.absent.size;
            conclude(emptyOneRoute());
            return;
        }
        int before = plan.absent.size;
        long weightBefore = weight();
        boolean feasible = ruin.around(annealer.pickSeed()) && recreate.withoutOpening();
        conclude(feasible && (plan.absent.size < before || weight() <= weightBefore));
        for (int i = 0; i < plan.absent.size; i++) {
            absences[plan.absent.get(i)]++;
        }
    }

    private void conclude(boolean accepted) {
        if (accepted && annealer.keepsCommitments()) {
            annealer.accept();
        } else {
            plan.undo();
        }
    }

    private long weight() {
        long total = 0;
        for (int i = 0; i < plan.absent.size; i++) {
            total += absences[plan.absent.get(i)] + 1;
        }
        return total;
    }

    /** Empties the route whose requests have been the easiest to place. */
    private boolean emptyOneRoute() {
        int easiest = Node.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (WorkingRoute route : plan.routes) {
            double weight = random.unit();
            for (int p = 1; p <= route.size; p++) {
                weight += route.at(p).isLoad() ? 0 : absences[route.at(p).request] + 1;
            }
            if (route.size > 0 && !route.vehicle.used && weight < least) {
                least = weight;
                easiest = route.vehicle.id;
            }
        }
        return easiest != Node.NONE && ruin.clear(easiest);
    }
}
