package dev.sortie.solver.search.moves;

import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.compiled.Node;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.solver.search.insertion.ExactCheck;
import dev.sortie.solver.search.routes.WorkingPlan;
import dev.sortie.solver.search.routes.WorkingRoute;
import java.util.List;

/** Reads a solution into a working plan, keeping every stop that is still asked for and still feasible. */
public final class WarmStart {
    private final WorkingPlan plan;
    private final Model model;
    private final double[] give;
    private final double[] take;

    private WarmStart(Model model) {
        this.model = model;
        plan = new WorkingPlan(model);
        give = new double[model.goods.commodities];
        take = new double[give.length];
    }

    public static WorkingPlan read(Model model, Solution from) {
        WarmStart reader = new WarmStart(model);
        WorkingPlan plan = reader.plan;
        Reloads reloads = new Reloads(plan, new ExactCheck(plan), new SplitMix(0));
        // Each route's stock is set aside until its turn, or one with a choice of depots could take another's only one.
        double[][] setAside = new double[model.vehicles.length][];
        for (CompiledVehicle vehicle : model.vehicles) {
            setAside[vehicle.id] = reader.setStockAside(vehicle, from.tasksOf(vehicle.start.id()));
        }
        for (CompiledVehicle vehicle : model.vehicles) {
            List<Task> tasks = from.tasksOf(vehicle.start.id());
            for (int i = 0; i < setAside[vehicle.id].length; i++) {
                plan.stock[i] += setAside[vehicle.id][i];
            }
            if (tasks.isEmpty() && vehicle.commitments.length == 0) {
                continue;
            }
            WorkingRoute route = plan.edit(vehicle.id);
            reader.readTasks(route, tasks);
            if (!plan.repair(route) || !reloads.dropNeedless()) {
                reader.keepOnlyCommitments(route);
            }
            plan.commit();
        }
        return plan;
    }

    private double[] setStockAside(CompiledVehicle vehicle, List<Task> tasks) {
        CommodityIndex goods = model.goods;
        double[] most = new double[goods.finite ? goods.stock.length : 0];
        double[] net = most.clone();
        for (int t = 0; goods.finite && t < tasks.size(); t++) {
            Task task = tasks.get(t);
            int depot = task.type() == StopType.LOAD ? depotOf(vehicle, task) : Node.NONE;
            for (int c = 0; depot != Node.NONE && c < goods.commodities; c++) {
                String commodity = goods.commodityNames.get(c);
                int at = depot * goods.commodities + c;
                net[at] += task.loaded().getOrDefault(commodity, 0L)
                        - task.unloaded().getOrDefault(commodity, 0L);
                most[at] = Math.min(Math.max(most[at], net[at]), plan.stock[at]);
            }
        }
        for (int i = 0; i < most.length; i++) {
            plan.stock[i] -= most[i];
        }
        return most;
    }

    private void readTasks(WorkingRoute route, List<Task> tasks) {
        CompiledVehicle vehicle = route.vehicle;
        int[] stops = new int[tasks.size() + vehicle.commitments.length];
        int count = 0;
        for (Task task : tasks) {
            int node = task.type() == StopType.LOAD ? depotOf(vehicle, task) : claim(vehicle, task);
            if (node != Node.NONE) {
                stops[count++] = node;
                plan.assign(model.nodes[node], vehicle.id);
            }
        }
        for (int node : vehicle.commitments) {
            if (plan.routeOf[node] == Node.NONE) {
                stops[count++] = node;
                plan.assign(model.nodes[node], vehicle.id);
            }
        }
        route.splice(1, 0, stops, 0, count);
        for (int p = route.size; model.hasShipments && p > 0; p--) {
            Node node = route.at(p);
            if (node.type == StopType.PICKUP && plan.routeOf[node.id + 1] != vehicle.id) {
                plan.assign(node, Node.NONE);
                route.remove(p, 1);
            }
        }
    }

    private int depotOf(CompiledVehicle vehicle, Task task) {
        for (int depot : vehicle.depots) {
            if (!vehicle.bulk
                    && model.problem.operation().depots().get(depot).id().equals(task.subject())) {
                return depot;
            }
        }
        return Node.NONE;
    }

    /** The node for a task on this vehicle, or {@link Node#NONE} if the task is no longer asked for or allowed. */
    private int claim(CompiledVehicle vehicle, Task task) {
        int site = model.index.siteOf(task);
        if (site == Node.NONE) {
            return Node.NONE;
        }
        CompiledRequest request = model.requests[model.nodes[site].request];
        if (!request.allows(vehicle)) {
            return Node.NONE;
        }
        if (request.kind == CompiledRequest.Kind.SPLIT) {
            return claimVisit(vehicle, request, task);
        }
        boolean lacksPickup = request.kind == CompiledRequest.Kind.SHIPMENT
                && site > request.firstNode
                && plan.routeOf[site - 1] != vehicle.id;
        return plan.routeOf[site] != Node.NONE || lacksPickup ? Node.NONE : site;
    }

    /** Gives a split request's next visit the task's quantities, as far as they are still wanted. */
    private int claimVisit(CompiledVehicle vehicle, CompiledRequest request, Task task) {
        double[] unloaded = model.goods.byCommodity(task.unloaded());
        double[] loaded = model.goods.byCommodity(task.loaded());
        int free = Node.NONE;
        int own = 0;
        System.arraycopy(request.give, 0, give, 0, give.length);
        System.arraycopy(request.take, 0, take, 0, take.length);
        for (int node = request.firstNode + request.nodeCount - 1; node >= request.firstNode; node--) {
            free = plan.routeOf[node] == Node.NONE ? node : free;
            own += plan.routeOf[node] == vehicle.id ? 1 : 0;
            for (int c = 0; plan.routeOf[node] != Node.NONE && c < give.length; c++) {
                give[c] -= plan.portions.give[node * give.length + c];
                take[c] -= plan.portions.take[node * give.length + c];
            }
        }
        double units = 0;
        for (int c = 0; c < give.length; c++) {
            give[c] = Math.min(give[c], unloaded[c]);
            take[c] = Math.min(take[c], loaded[c]);
            units += give[c] + take[c];
        }
        if (free == Node.NONE || units == 0 || own >= request.visitsPerVehicle) {
            return Node.NONE;
        }
        plan.touch(request);
        plan.portions.set(free, give, take);
        return free;
    }

    private void keepOnlyCommitments(WorkingRoute route) {
        int[] commitments = route.vehicle.commitments;
        plan.remove(route, 1, route.size);
        route.splice(1, 0, commitments, 0, commitments.length);
        for (int node : commitments) {
            plan.assign(model.nodes[node], route.vehicle.id);
        }
        plan.refresh(route);
    }
}
