package dev.sortie.solver.triage;

import dev.sortie.model.Site;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.solver.Start;
import org.jspecify.annotations.Nullable;

/**
 * Whether one vehicle could serve a request if it had nothing else to do, and if not, what stops it.
 *
 * @param start null if there is no vehicle at all
 * @param place the place that cannot be reached, or whose window is missed
 * @param time when it would be ready to start there, or done with the whole trip; epoch seconds
 * @param cost of the trip, leaving wages and load aside
 * @param rule the route rule that the trip would break, if that is the obstacle
 */
public record SoloResult(
        Obstacle obstacle,
        @Nullable Start start,
        @Nullable Site place,
        double time,
        double cost,
        @Nullable RouteRule rule) {
    SoloResult(Obstacle obstacle, @Nullable Start start, @Nullable Site place, double time, double cost) {
        this(obstacle, start, place, time, cost, null);
    }

    /**
     * The obstacles in the order in which they are checked. Of two vehicles, the one with the later obstacle came
     * closer.
     */
    public enum Obstacle {
        NO_VEHICLE,
        BARRED,
        SKILL,
        SIZE,
        NO_WAY,
        NO_GOODS,
        NO_TRIPS,
        DEPOT_CLOSED,
        WINDOW,
        SHIFT,
        RULE,
        NONE
    }

    static SoloResult blocked(Obstacle obstacle, @Nullable Start start) {
        return new SoloResult(obstacle, start, null, 0, 0);
    }

    public boolean possible() {
        return obstacle == Obstacle.NONE;
    }

    /**
     * The result that came closer. Of two feasible results that is the cheaper, and of two with the same obstacle the
     * sooner.
     */
    SoloResult or(SoloResult other) {
        if (obstacle != other.obstacle) {
            return obstacle.compareTo(other.obstacle) > 0 ? this : other;
        }
        return (possible() ? other.cost < cost : other.time < time) ? other : this;
    }
}
