package dev.sortie.solver.search.annealing;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/**
 * The cooling schedule of the annealing. Temperatures are scaled to what a stop costs, and to how many steps each
 * request will get.
 */
public final class Cooling {
    /**
     * The first and last temperature, as multiples of the running cost of one stop, when each request gets
     * {@link #USUAL_STEPS}.
     */
    private static final double HOT = 3;

    private static final double COLD = 0.05;
    private static final double USUAL_STEPS = 1000;

    /**
     * A shorter search has less time to recover from a hot start. The first temperature is therefore multiplied by the
     * ratio of its steps to the usual number, raised to this power.
     */
    private static final double POWER = 0.3;

    /** A longer search starts hotter, but by no more than this factor. */
    private static final double MOST_EXTRA_HEAT = 1.5;

    /** With fewer requests than this, every second round starts hot enough to change which vehicles are used. */
    private static final int FEW_REQUESTS = 40;

    /** The running cost that sets the temperature is capped at this multiple of the travel cost. */
    private static final double MOST_TIMES_TRAVEL = 3;

    private final int requests;
    private double perStop;
    private double perStopInAll;

    public Cooling(WorkingPlan plan) {
        requests = plan.model.requests.length;
        fitTo(plan);
    }

    void fitTo(WorkingPlan plan) {
        double running = 0;
        double travel = 0;
        int stops = 0;
        for (WorkingRoute route : plan.routes) {
            if (route.size > 0) {
                running += route.cost - route.vehicle.fixed;
                travel += route.travelCost();
                stops += route.size + 1;
            }
        }
        double makespan = plan.makespanCost();
        // Lateness and wages that no plan can avoid say little about the size of a step, so they are capped.
        double scale = travel > 0 ? Math.min(running + makespan, MOST_TIMES_TRAVEL * travel) : running + makespan;
        perStop = Math.max(1e-9, scale / Math.max(1, stops));
        double all = plan.routesCost() + makespan;
        for (int i = 0; i < plan.absent.size; i++) {
            CompiledRequest request = plan.model.requests[plan.absent.get(i)];
            all += request.prefersCarrier() ? request.carrier : 0;
        }
        perStopInAll = Math.max(perStop, all / requests);
    }

    /**
     * The length of one round of cooling, in steps. A longer round gains little, so a larger budget is spent on several
     * rounds.
     */
    long stepsOfOneRound() {
        return 40L * requests * requests + 300;
    }

    /**
     * The temperature, which falls geometrically.
     *
     * @param done the share of the round that is over
     * @param steps how many steps the round is expected to have, on all threads that share the requests
     * @param round counted from 0; on a small problem, odd rounds start at the whole cost of a request
     */
    public double at(double done, double steps, int round) {
        double hot = HOT * perStop * Math.min(MOST_EXTRA_HEAT, Math.pow(steps / requests / USUAL_STEPS, POWER));
        if (round % 2 == 1 && requests < FEW_REQUESTS) {
            hot = Math.max(hot, perStopInAll);
        }
        double cold = Math.min(hot, COLD * perStop);
        return between(hot, cold, done);
    }

    /** The temperature when a share of a geometric cooling from {@code hot} to {@code cold} is done. */
    public static double between(double hot, double cold, double done) {
        return hot * Math.pow(cold / hot, done);
    }

    /** The rise in cost that the Metropolis rule accepts at a temperature, given a uniform draw from 0 to 1. */
    public static double allowance(double temperature, double draw) {
        return -temperature * Math.log(1 - draw);
    }
}
