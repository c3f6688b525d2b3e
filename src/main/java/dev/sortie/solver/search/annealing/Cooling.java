package dev.sortie.solver.search.annealing;

import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;

/** The temperature over a search, fitted to what a stop costs and to how many steps each request will get. */
public final class Cooling {
    /** The first and last temperature, in running costs of one stop, when each request gets {@link #USUAL_STEPS}. */
    private static final double HOT = 3;

    private static final double COLD = 0.05;
    private static final double USUAL_STEPS = 1000;

    /** With fewer steps there is less time to recover from heat, so the start is cooler by their ratio to this power. */
    private static final double POWER = 0.3;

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
        // Lateness and wages that no plan can avoid say little about the size of a step, so they count only so far.
        double scale = travel > 0 ? Math.min(running + makespan, 3 * travel) : running + makespan;
        perStop = Math.max(1e-9, scale / Math.max(1, stops));
        double all = plan.routesCost() + makespan;
        for (int i = 0; i < plan.absent.size; i++) {
            CompiledRequest request = plan.model.requests[plan.absent.get(i)];
            all += request.prefersCarrier() ? request.carrier : 0;
        }
        perStopInAll = Math.max(perStop, all / requests);
    }

    /** The steps after which one cooling gains little more, so that a longer budget is better spent on several. */
    long stepsOfOneRound() {
        return 40L * requests * requests + 300;
    }

    /**
     * The temperature, which falls geometrically.
     *
     * @param done the share of the round that is over
     * @param steps how many steps the round is expected to have, on all threads that share the requests
     * @param round rounds after the first start at temperatures up to the whole cost of a request, fixed costs included
     */
    public double at(double done, double steps, int round) {
        double hot = HOT * perStop * Math.min(1.5, Math.pow(steps / requests / USUAL_STEPS, POWER));
        if (round % 2 == 1 && requests < 40) {
            hot = Math.max(hot, perStopInAll);
        }
        double cold = Math.min(hot, COLD * perStop);
        return hot * Math.pow(cold / hot, done);
    }
}
