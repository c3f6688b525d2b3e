package dev.sortie.travel.roads.graph;

import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import java.util.function.ToDoubleBiFunction;

/**
 * Gives GraphHopper a time for each edge, with no costs for turns.
 *
 * @param seconds takes an edge and whether it is driven in reverse
 */
public record ArcWeighting(ToDoubleBiFunction<EdgeIteratorState, Boolean> seconds) implements Weighting {
    @Override
    public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
        return seconds.applyAsDouble(edge, reverse);
    }

    @Override
    public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
        return Math.round(1000 * calcEdgeWeight(edge, reverse));
    }

    @Override
    public double calcMinWeightPerDistance() {
        return 0;
    }

    @Override
    public double calcTurnWeight(int inEdge, int viaNode, int outEdge) {
        return 0;
    }

    @Override
    public long calcTurnMillis(int inEdge, int viaNode, int outEdge) {
        return 0;
    }

    @Override
    public boolean hasTurnCosts() {
        return false;
    }

    @Override
    public String getName() {
        return "fastest";
    }
}
