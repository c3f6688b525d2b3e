package dev.sortie.solver.search;

/** The temperature over a search, fitted to what a stop costs and to how many steps each job will get. */
final class Cooling {
    /** The first and last temperature, in running costs of one stop, when each job gets {@link #USUAL_STEPS}. */
    private static final double HOT = 3;

    private static final double COLD = 0.05;
    private static final double USUAL_STEPS = 1000;

    /** With fewer steps there is less time to recover from heat, so the start is cooler by their ratio to this power. */
    private static final double POWER = 0.3;

    private final int jobs;
    private double perStop;
    private double perStopInAll;

    Cooling(State plan) {
        jobs = plan.model.jobs.length;
        fitTo(plan);
    }

    void fitTo(State plan) {
        double running = 0;
        double travel = 0;
        int stops = 0;
        for (Tour tour : plan.tours) {
            if (tour.size > 0) {
                running += tour.cost - tour.rig.fixed;
                travel += tour.travelCost();
                stops += tour.size + 1;
            }
        }
        double makespan = plan.makespanCost();
        // Lateness and wages that no plan can avoid say little about the size of a step, so they count only so far.
        double scale = travel > 0 ? Math.min(running + makespan, 3 * travel) : running + makespan;
        perStop = Math.max(1e-9, scale / Math.max(1, stops));
        double all = plan.toursCost() + makespan;
        for (int i = 0; i < plan.absent.size; i++) {
            Job job = plan.model.jobs[plan.absent.get(i)];
            all += job.prefersCarrier() ? job.carrier : 0;
        }
        perStopInAll = Math.max(perStop, all / jobs);
    }

    /** The steps after which one cooling gains little more, so that a longer budget is better spent on several. */
    long stepsOfOneRound() {
        return 40L * jobs * jobs + 300;
    }

    /**
     * The temperature, which falls geometrically.
     *
     * @param done the share of the round that is over
     * @param steps how many steps the round is expected to have, on all threads that share the jobs
     * @param round rounds after the first start at temperatures up to the whole cost of a job, fixed costs included
     */
    double at(double done, double steps, int round) {
        double hot = HOT * perStop * Math.min(1.5, Math.pow(steps / jobs / USUAL_STEPS, POWER));
        if (round % 2 == 1 && jobs < 40) {
            hot = Math.max(hot, perStopInAll);
        }
        double cold = Math.min(hot, COLD * perStop);
        return hot * Math.pow(cold / hot, done);
    }
}
