package dev.sortie.solver.evaluation;

import dev.sortie.model.Priority;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares what a solution serves with what the requests ask for, and prices what is outsourced or left unserved. */
public final class Coverage {
    private final Map<String, List<Task>> served = new HashMap<>();
    private final List<Shortfall> shortfalls = new ArrayList<>();
    private final List<String> violations;
    private double carrier;
    private double unserved;

    public Coverage(Evaluator evaluator, Solution solution, List<String> violations) {
        this.violations = violations;
        for (List<Task> tasks : solution.routes().values()) {
            for (Task task : tasks) {
                if (task.type() == StopType.VISIT || task.type() == StopType.DROPOFF) {
                    List<Task> earlier = served.get(task.subject());
                    if (earlier == null) {
                        earlier = new ArrayList<>(1);
                        served.put(task.subject(), earlier);
                    }
                    earlier.add(task);
                }
            }
        }
        for (String id : solution.outsourced()) {
            Demand demand = evaluator.demand(id);
            Double price = demand == null ? null : demand.request().carrierPrice();
            if (price == null || served.containsKey(id) || evaluator.carrierOf(id) != null) {
                violations.add(id + " may not be outsourced");
            } else {
                carrier += price;
            }
        }
        for (Demand demand : evaluator.problem().demands()) {
            Shortfall shortfall = solution.outsourced().contains(demand.id()) ? null : shortfall(demand);
            if (shortfall != null) {
                shortfalls.add(shortfall);
                Priority priority = evaluator
                        .problem()
                        .operation()
                        .priority(demand.request().priority());
                unserved += priority.unserved() * shortfall.share();
            }
        }
    }

    public List<Shortfall> shortfalls() {
        return shortfalls;
    }

    public double carrierCost() {
        return carrier;
    }

    public double unservedCost() {
        return unserved;
    }

    private @Nullable Shortfall shortfall(Demand demand) {
        List<Task> visits = served.getOrDefault(demand.id(), List.of());
        Map<String, Long> deliver = new LinkedHashMap<>();
        Map<String, Long> collect = new LinkedHashMap<>();
        boolean splittable = false;
        long asked = 0;
        if (demand.request().work() instanceof Work.Need need) {
            Goods.add(deliver, need.deliver(), 1);
            Goods.add(collect, need.collect(), 1);
            asked = need.units();
            splittable = need.splittable() && asked > 0;
        }
        for (Task visit : visits) {
            Goods.add(deliver, visit.unloaded(), -1);
            Goods.add(collect, visit.loaded(), -1);
        }
        if (Goods.anyNegative(deliver) || Goods.anyNegative(collect)) {
            violations.add(demand.id() + " gets more than it asked for");
        }
        long missing = Goods.units(deliver) + Goods.units(collect);
        if (!splittable && (visits.size() > 1 || (visits.size() == 1 && missing > 0))) {
            violations.add(demand.id() + " is split but not splittable");
        }
        if (asked == 0 ? !visits.isEmpty() : missing <= 0) {
            return null;
        }
        double share = asked == 0 ? 1 : (double) missing / Math.max(asked, demand.wholeUnits());
        return new Shortfall(demand, deliver, collect, share);
    }
}
