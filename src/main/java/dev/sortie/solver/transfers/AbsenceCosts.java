package dev.sortie.solver.transfers;

import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.triage.Tiers;

/**
 * What the hand-over search charges for a shipment that no route has. A price is charged as it is. A shipment that must be
 * served costs more than any route, and more than all shipments of lower tiers together.
 */
final class AbsenceCosts {
    private static final double LOWEST_TIER = 1e7;
    private static final double LEAST_ON_BOARD = 1e10;

    /** Past this, the costs of routes would be lost in rounding. The evaluator still compares the results tier by tier. */
    private static final double MOST = 1e14;

    private final Evaluator evaluator;
    private final double[] byTier;
    private final double onBoard;

    AbsenceCosts(Evaluator evaluator) {
        this.evaluator = evaluator;
        int[] shipments = new int[evaluator.tiers().count()];
        for (Demand demand : evaluator.problem().demands()) {
            int tier = evaluator.tiers().of(demand);
            if (tier != Tiers.NONE && demand.request().work() instanceof Work.Shipment) {
                shipments[tier]++;
            }
        }
        byTier = new double[shipments.length];
        double cost = LOWEST_TIER;
        for (int tier = byTier.length - 1; tier >= 0; tier--) {
            byTier[tier] = cost;
            cost = Math.min(MOST, cost * (shipments[tier] + 1));
        }
        onBoard = Math.max(LEAST_ON_BOARD, 2 * cost);
    }

    double of(Demand demand) {
        int tier = evaluator.tiers().of(demand);
        return tier != Tiers.NONE
                ? byTier[tier]
                : evaluator
                        .problem()
                        .operation()
                        .priority(demand.request().priority())
                        .unserved();
    }

    /** The cost of leaving a shipment on board without a drop-off. It is so high that the search never chooses that. */
    double onBoard() {
        return onBoard;
    }
}
