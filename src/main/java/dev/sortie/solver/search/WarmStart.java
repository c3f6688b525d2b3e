package dev.sortie.solver.search;

import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.List;

/** Reads a solution into a state, keeping all of it that still exists and is still feasible. */
final class WarmStart {
    private final State state;
    private final Model model;
    private final double[] give;
    private final double[] take;

    private WarmStart(Model model) {
        this.model = model;
        state = new State(model);
        give = new double[model.goods.commodities];
        take = new double[give.length];
    }

    static State read(Model model, Solution from) {
        WarmStart reader = new WarmStart(model);
        State state = reader.state;
        Reloads reloads = new Reloads(state, new Trial(state), new Dice(0));
        // Each route's stock is set aside until its turn, or one with a choice of depots could take another's only one.
        double[][] setAside = new double[model.rigs.length][];
        for (Rig rig : model.rigs) {
            setAside[rig.id] = reader.setStockAside(rig, from.tasksOf(rig.start.id()));
        }
        for (Rig rig : model.rigs) {
            List<Task> tasks = from.tasksOf(rig.start.id());
            for (int i = 0; i < setAside[rig.id].length; i++) {
                state.stock[i] += setAside[rig.id][i];
            }
            if (tasks.isEmpty() && rig.commitments.length == 0) {
                continue;
            }
            Tour tour = state.edit(rig.id);
            reader.readTasks(tour, tasks);
            if (!state.mend(tour) || !reloads.dropNeedless()) {
                reader.keepOnlyCommitments(tour);
            }
            state.commit();
        }
        return state;
    }

    private double[] setStockAside(Rig rig, List<Task> tasks) {
        Goods goods = model.goods;
        double[] most = new double[goods.finite ? goods.stock.length : 0];
        double[] net = most.clone();
        for (int t = 0; goods.finite && t < tasks.size(); t++) {
            Task task = tasks.get(t);
            int depot = task.type() == StopType.LOAD ? depotOf(rig, task) : Node.NONE;
            for (int c = 0; depot != Node.NONE && c < goods.commodities; c++) {
                String commodity = goods.commodityNames.get(c);
                int at = depot * goods.commodities + c;
                net[at] += task.loaded().getOrDefault(commodity, 0L)
                        - task.unloaded().getOrDefault(commodity, 0L);
                most[at] = Math.min(Math.max(most[at], net[at]), state.stock[at]);
            }
        }
        for (int i = 0; i < most.length; i++) {
            state.stock[i] -= most[i];
        }
        return most;
    }

    private void readTasks(Tour tour, List<Task> tasks) {
        Rig rig = tour.rig;
        int[] stops = new int[tasks.size() + rig.commitments.length];
        int count = 0;
        for (Task task : tasks) {
            int node = task.type() == StopType.LOAD ? depotOf(rig, task) : claim(rig, task);
            if (node != Node.NONE) {
                stops[count++] = node;
                state.assign(model.nodes[node], rig.id);
            }
        }
        for (int node : rig.commitments) {
            if (state.tourOf[node] == Node.NONE) {
                stops[count++] = node;
                state.assign(model.nodes[node], rig.id);
            }
        }
        tour.splice(1, 0, stops, 0, count);
        for (int p = tour.size; model.hasShipments && p > 0; p--) {
            Node node = tour.at(p);
            if (node.type == StopType.PICKUP && state.tourOf[node.id + 1] != rig.id) {
                state.assign(node, Node.NONE);
                tour.remove(p, 1);
            }
        }
    }

    private int depotOf(Rig rig, Task task) {
        for (int depot : rig.depots) {
            if (!rig.bulk && model.problem.operation().depots().get(depot).id().equals(task.subject())) {
                return depot;
            }
        }
        return Node.NONE;
    }

    /** The node for a request's task on this rig, or none if the task no longer stands. */
    private int claim(Rig rig, Task task) {
        int site = model.index.siteOf(task);
        if (site == Node.NONE) {
            return Node.NONE;
        }
        Job job = model.jobs[model.nodes[site].job];
        if (!job.allows(rig)) {
            return Node.NONE;
        }
        if (job.kind == Job.Kind.SPLIT) {
            return claimVisit(job, task);
        }
        boolean lacksPickup = job.kind == Job.Kind.SHIPMENT && site > job.firstNode && state.tourOf[site - 1] != rig.id;
        return state.tourOf[site] != Node.NONE || lacksPickup ? Node.NONE : site;
    }

    /** Gives a split job's next visit the task's quantities, as far as they are still wanted. */
    private int claimVisit(Job job, Task task) {
        double[] unloaded = model.goods.byCommodity(task.unloaded());
        double[] loaded = model.goods.byCommodity(task.loaded());
        int free = Node.NONE;
        System.arraycopy(job.give, 0, give, 0, give.length);
        System.arraycopy(job.take, 0, take, 0, take.length);
        for (int node = job.firstNode + job.nodeCount - 1; node >= job.firstNode; node--) {
            free = state.tourOf[node] == Node.NONE ? node : free;
            for (int c = 0; state.tourOf[node] != Node.NONE && c < give.length; c++) {
                give[c] -= state.portions.give[node * give.length + c];
                take[c] -= state.portions.take[node * give.length + c];
            }
        }
        double units = 0;
        for (int c = 0; c < give.length; c++) {
            give[c] = Math.min(give[c], unloaded[c]);
            take[c] = Math.min(take[c], loaded[c]);
            units += give[c] + take[c];
        }
        if (free == Node.NONE || units == 0) {
            return Node.NONE;
        }
        state.touch(job);
        state.portions.set(free, give, take);
        return free;
    }

    private void keepOnlyCommitments(Tour tour) {
        int[] commitments = tour.rig.commitments;
        state.remove(tour, 1, tour.size);
        tour.splice(1, 0, commitments, 0, commitments.length);
        for (int node : commitments) {
            state.assign(model.nodes[node], tour.rig.id);
        }
        state.refresh(tour);
    }
}
