package dev.sortie.solver.search;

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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem's requests and depots, compiled to jobs and nodes. The first nodes are the depots' load stops. */
final class Jobs {
    private static final int SPARE_VISITS = 5;
    private static final int MOST_VISITS = 2000;

    final Job[] all;
    final Node[] nodes;

    private final Map<String, Job> byRequest;
    private final Problem problem;
    private final Places places;
    private final List<Node> made = new ArrayList<>();

    /** Compiles the demands, with room for at least the visits that {@code from} makes. */
    Jobs(Problem problem, Goods goods, Places places, Solution from) {
        this.problem = problem;
        this.places = places;
        byRequest = new HashMap<>(2 * problem.demands().size());
        for (Depot depot : problem.operation().depots()) {
            Site site = new Site(depot.location(), depot.windows(), null, depot.serviceSeconds(), 0);
            addNodes(1, StopType.LOAD, Node.NONE, site, 0);
        }
        Map<String, Start> carriers = new HashMap<>();
        for (Start start : problem.starts()) {
            for (String shipment : start.shipments().keySet()) {
                carriers.put(shipment, start);
            }
        }
        List<Job> jobs = new ArrayList<>();
        VisitCounts visits = null;
        for (Demand demand : problem.demands()) {
            Priority priority = problem.operation().priority(demand.request().priority());
            double late = priority.latePerHour() / 3600;
            int first = made.size();
            Job.Kind kind;
            if (demand.request().work() instanceof Work.Need need) {
                if (need.units() == 0 && demand.wholeUnits() > 0) {
                    continue;
                }
                int count = 1;
                kind = Job.Kind.WHOLE;
                if (need.splittable() && need.units() > 1) {
                    visits = visits == null ? new VisitCounts(problem, goods, from) : visits;
                    count = visits.roomFor(demand.id(), need);
                    kind = Job.Kind.SPLIT;
                }
                addNodes(count, StopType.VISIT, jobs.size(), need.site(), late);
            } else {
                Work.Shipment shipment = (Work.Shipment) demand.request().work();
                Start carrier = carriers.get(demand.id());
                if (carrier != null && !reaches(carrier, shipment.dropoff().location())) {
                    continue;
                }
                kind = carrier == null ? Job.Kind.SHIPMENT : Job.Kind.ON_BOARD;
                addNodes(carrier == null ? 1 : 0, StopType.PICKUP, jobs.size(), shipment.pickup(), late);
                addNodes(1, StopType.DROPOFF, jobs.size(), shipment.dropoff(), late);
            }
            Job job = new Job(jobs.size(), demand, kind, first, made.size() - first, goods, priority);
            jobs.add(job);
            byRequest.put(demand.id(), job);
        }
        all = jobs.toArray(new Job[0]);
        nodes = made.toArray(new Node[0]);
    }

    private boolean reaches(Start start, Location target) {
        double leaves = Seconds.of(start.readyAt());
        return Double.isFinite(problem.travel().arrival(start.vehicle().profile(), start.location(), target, leaves));
    }

    private void addNodes(int count, StopType type, int job, Site site, double latePerSecond) {
        int first = made.size();
        for (int i = 0; i < count; i++) {
            int place = places.indexOf(site.location());
            made.add(new Node(first + i, first, type, job, place, site, latePerSecond, problem.now()));
        }
    }

    @Nullable
    Job of(String request) {
        return byRequest.get(request);
    }

    /** The first node that stands for a request's task, or {@link Node#NONE} if the problem has no such stop. */
    int siteOf(Task task) {
        Job job = byRequest.get(task.subject());
        if (job == null) {
            return Node.NONE;
        }
        int node = job.firstNode + (job.kind == Job.Kind.SHIPMENT && task.type() == StopType.DROPOFF ? 1 : 0);
        return nodes[node].type == task.type() ? node : Node.NONE;
    }

    /** Works out how many visits a split request may need. */
    private static final class VisitCounts {
        private final Goods goods;
        private final double[] smallest;
        private final Map<String, Integer> planned = new HashMap<>();
        private int loadedVehicles;

        VisitCounts(Problem problem, Goods goods, Solution from) {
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

        int roomFor(String request, Work.Need need) {
            double[] given = goods.sizeOf(goods.byCommodity(need.deliver()));
            double[] taken = goods.sizeOf(goods.byCommodity(need.collect()));
            double loads = 0;
            for (int u = 0; u < goods.units; u++) {
                loads = Math.max(loads, Math.max(given[u], taken[u]) / smallest[u]);
            }
            double wanted = Math.max(2 * loads + Math.min(loadedVehicles, 8), planned.getOrDefault(request, 0));
            return (int) Math.min(Math.min(wanted + SPARE_VISITS, MOST_VISITS), (double) need.units());
        }
    }
}
