package dev.sortie.solver.search;

/** The jobs that wait to be inserted, and the orders in which they may be. Commitments always come first. */
final class JobQueue {
    enum Order {
        RANDOM,
        LARGEST,
        FARTHEST,
        NEAREST,
        TIGHTEST,
        EARLIEST,
        LATEST
    }

    final IntSet jobs;

    /** The jobs in order, after {@link #sort}. */
    final Job[] sorted;

    private final Model model;
    private final Dice dice;
    private final double[] keys;

    JobQueue(Model model, Dice dice) {
        this.model = model;
        this.dice = dice;
        jobs = new IntSet(model.jobs.length);
        sorted = model.jobs.clone();
        keys = new double[model.jobs.length];
    }

    /** Shell sort: short queues are the rule, and the first plan's long one is sorted once. */
    void sort(Order order, boolean byPriority) {
        int size = jobs.size;
        for (int i = 0; i < size; i++) {
            sorted[i] = model.jobs[jobs.get(i)];
            keys[i] = keyOf(sorted[i], order);
        }
        for (int gap = size > 32 ? size / 3 : 1; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
            for (int i = gap; i < size; i++) {
                Job job = sorted[i];
                double key = keys[i];
                double rank = rankOf(job, byPriority);
                int at = i;
                for (; at >= gap; at -= gap) {
                    double other = rankOf(sorted[at - gap], byPriority);
                    if (other > rank || (other == rank && keys[at - gap] <= key)) {
                        break;
                    }
                    sorted[at] = sorted[at - gap];
                    keys[at] = keys[at - gap];
                }
                sorted[at] = job;
                keys[at] = key;
            }
        }
    }

    private static double rankOf(Job job, boolean byPriority) {
        if (job.kind == Job.Kind.ON_BOARD) {
            return Double.MAX_VALUE;
        }
        return byPriority ? job.absentCost() : 0;
    }

    private double keyOf(Job job, Order order) {
        Node node = model.nodes[job.firstNode];
        Rig rig = model.rigs[0];
        double key = switch (order) {
            case RANDOM -> 0;
            case LARGEST -> job.size.length > 0 ? -job.size[0] : -job.units;
            case FARTHEST -> -rig.time.between(rig.startPlace, node.place);
            case NEAREST -> rig.time.between(rig.startPlace, node.place);
            case TIGHTEST -> Math.min(node.due, node.deadline) - node.ready;
            case EARLIEST -> node.ready;
            case LATEST -> -Math.min(node.due, node.deadline);
        };
        return key + 1e-3 * dice.unit();
    }
}
