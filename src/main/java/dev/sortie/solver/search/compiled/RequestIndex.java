package dev.sortie.solver.search.compiled;

import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Priority;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.triage.LargeWork;
import dev.sortie.solver.triage.Tiers;
import dev.sortie.solver.triage.Urgency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a problem's requests, and makes the nodes for them and for the depots. The depots' load stops are the first
 * nodes.
 */
public final class RequestIndex {
    private static final int SPARE_VISITS = 5;

    public final CompiledRequest[] all;
    public final Tiers tiers;
    final Node[] nodes;

    private final Map<String, CompiledRequest> byId;
    private final Problem problem;
    private final LocationIndex places;
    private final List<Node> made = new ArrayList<>();

    /** Compiles the demands, with room for at least the visits that {@code from} makes. */
    public RequestIndex(Problem problem, CommodityIndex goods, LocationIndex places, Solution from) {
        this.problem = problem;
        this.places = places;
        byId = new HashMap<>(2 * problem.demands().size());
        for (Depot depot : problem.operation().depots()) {
            addNodes(1, StopType.LOAD, Node.NONE, depot.site(), 0, null);
        }
        Map<String, Start> carriers = new HashMap<>();
        for (Start start : problem.starts()) {
            for (String shipment : start.shipments().keySet()) {
                carriers.put(shipment, start);
            }
        }
        List<CompiledRequest> requests = new ArrayList<>();
        VisitCounts visits = null;
        tiers = new Tiers(problem);
        Urgency urgency = new Urgency(problem);
        LargeWork large = new LargeWork(problem);
        for (Demand demand : problem.demands()) {
            Priority priority = problem.operation().priority(demand.request().priority());
            double late = priority.latePerHour() / 3600;
            int first = made.size();
            int visitsPerVehicle = large.visitsPerVehicle(demand);
            CompiledRequest.Kind kind;
            if (demand.request().work() instanceof Work.Need need) {
                if (need.units() == 0 && demand.wholeUnits() > 0) {
                    continue;
                }
                int count = 1;
                kind = CompiledRequest.Kind.WHOLE;
                if (need.splittable() && need.units() > 1) {
                    visits = visits == null ? new VisitCounts(problem, goods, from) : visits;
                    count = visitsPerVehicle == LargeWork.NO_LIMIT
                            ? visits.roomFor(demand.id(), need)
                            : visitsPerVehicle * large.vehicles(demand);
                    kind = CompiledRequest.Kind.SPLIT;
                }
                addNodes(count, StopType.VISIT, requests.size(), need.site(), late, urgency.of(demand.id()));
            } else {
                Work.Shipment shipment = (Work.Shipment) demand.request().work();
                Start carrier = carriers.get(demand.id());
                if (carrier != null && !reaches(carrier, shipment.dropoff().location())) {
                    continue;
                }
                kind = carrier == null ? CompiledRequest.Kind.SHIPMENT : CompiledRequest.Kind.ON_BOARD;
                addNodes(carrier == null ? 1 : 0, StopType.PICKUP, requests.size(), shipment.pickup(), late, null);
                addNodes(1, StopType.DROPOFF, requests.size(), shipment.dropoff(), late, urgency.of(demand.id()));
            }
            CompiledRequest request = new CompiledRequest(
                    requests.size(), demand, kind, first, made.size() - first, goods, priority, tiers.of(demand));
            request.visitsPerVehicle = visitsPerVehicle;
            requests.add(request);
            byId.put(demand.id(), request);
        }
        all = requests.toArray(new CompiledRequest[0]);
        nodes = made.toArray(new Node[0]);
    }

    private boolean reaches(Start start, Location target) {
        double leaves = Seconds.of(start.readyAt());
        return Double.isFinite(problem.travel().arrival(start.vehicle().profile(), start.location(), target, leaves));
    }

    private void addNodes(
            int count, StopType type, int request, Site site, double latePerSecond, Urgency.@Nullable Rate urgency) {
        int first = made.size();
        for (int i = 0; i < count; i++) {
            int place = places.indexOf(site.location());
            made.add(new Node(first + i, first, type, request, place, site, latePerSecond, urgency, problem.now()));
        }
    }

    public @Nullable CompiledRequest of(String id) {
        return byId.get(id);
    }

    /** The first node that stands for a request's task, or {@link Node#NONE} if the problem has no such stop. */
    public int siteOf(Task task) {
        CompiledRequest request = byId.get(task.subject());
        if (request == null) {
            return Node.NONE;
        }
        int node = request.firstNode
                + (request.kind == CompiledRequest.Kind.SHIPMENT && task.type() == StopType.DROPOFF ? 1 : 0);
        return nodes[node].type == task.type() ? node : Node.NONE;
    }

    /** Works out how many visits a split request may need. */
    private static final class VisitCounts {
        private final CommodityIndex goods;
        private final double[] smallest;
        private final Map<String, Integer> planned = new HashMap<>();
        private int loadedVehicles;

        VisitCounts(Problem problem, CommodityIndex goods, Solution from) {
            this.goods = goods;
            smallest = goods.byUnit(Map.of(), Double.POSITIVE_INFINITY);
            for (Start start : problem.starts()) {
                double[] capacity = goods.byUnit(start.vehicle().capacity(), Double.POSITIVE_INFINITY);
                for (int u = 0; u < goods.units; u++) {
                    smallest[u] = capacity[u] > 0 ? Math.min(smallest[u], capacity[u]) : smallest[u];
                }
                loadedVehicles += start.load().isEmpty() ? 0 : 1;
            }
            for (List<Task> tasks : from.routes().values()) {
                for (Task task : tasks) {
                    planned.put(task.subject(), planned.getOrDefault(task.subject(), 0) + 1);
                }
            }
        }

        int roomFor(String id, Work.Need need) {
            double[] given = goods.sizeOf(goods.byCommodity(need.deliver()));
            double[] taken = goods.sizeOf(goods.byCommodity(need.collect()));
            double loads = 0;
            for (int u = 0; u < goods.units; u++) {
                loads = Math.max(loads, Math.max(given[u], taken[u]) / smallest[u]);
            }
            double wanted = Math.max(2 * loads + Math.min(loadedVehicles, 8), planned.getOrDefault(id, 0));
            return (int) Math.min(Math.min(wanted + SPARE_VISITS, LargeWork.MOST_VISITS), (double) need.units());
        }
    }
}
