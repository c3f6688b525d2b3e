package dev.sortie.solver.transfers;

import dev.sortie.model.Meeting;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.Rules;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.evaluation.FixedRoutes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Restates a solution with meetings for the main search, which has no notion of them. The couriers who hand over are
 * taken out with their work, and each item becomes a shipment that its van must pick up at the place and time of the
 * meeting.
 */
final class FixedMeetings {
    /** The width of such a pickup's window. It is not zero, because a stop's times are cut to the millisecond. */
    private static final Duration LEEWAY = Duration.ofMillis(2);

    private record Item(String van, Task takeOver, Stop meeting) {}

    private final Evaluator evaluator;
    private final Solution original;
    private final Map<String, List<Task>> couriers = new LinkedHashMap<>();
    private final Map<String, Item> items = new HashMap<>();

    FixedMeetings(Evaluator evaluator, Solution original) {
        this.evaluator = evaluator;
        this.original = original;
        for (Start start : evaluator.problem().starts()) {
            List<Task> tasks = original.tasksOf(start.id());
            if (tasks.stream().anyMatch(task -> task.type() == StopType.HAND_OVER)) {
                couriers.put(start.id(), tasks);
            } else if (tasks.stream().anyMatch(task -> task.type() == StopType.TAKE_OVER)) {
                List<Stop> stops = evaluator.route(start, tasks).stops();
                for (int i = 0; i < tasks.size(); i++) {
                    for (String item : itemsOf(tasks.get(i))) {
                        items.put(item, new Item(start.id(), tasks.get(i), stops.get(i)));
                    }
                }
            }
        }
    }

    Problem problem() {
        FixedRoutes fixed = new FixedRoutes(evaluator, couriers);
        List<Demand> demands = new ArrayList<>();
        for (Demand demand : evaluator.problem().demands()) {
            Item item = items.get(demand.id());
            if (item != null) {
                demands.add(fromMeeting(demand, item, evaluator.carrierOf(demand.id()) != null));
            } else {
                fixed.restOf(demand).ifPresent(demands::add);
            }
        }
        Problem rest = fixed.rest();
        return rest.withStarts(
                        rest.starts().stream().map(this::withPickupsDiscounted).toList())
                .withDemands(demands);
    }

    /**
     * The pickups that stand in for a van's take-overs must use up none of its limits, so their count is taken off
     * beforehand.
     */
    private Start withPickupsDiscounted(Start start) {
        Map<String, Double> counts = new HashMap<>(start.counts());
        for (Item item : items.values()) {
            if (item.van().equals(start.id())) {
                double time = Seconds.of(item.meeting().departure());
                for (RouteRule rule : Rules.ALL) {
                    double surplus =
                            rule.countAfter(0, StopType.PICKUP, time) - rule.countAfter(0, StopType.TAKE_OVER, time);
                    counts.merge(rule.field().name(), -surplus, Double::sum);
                }
            }
        }
        return start.withCounts(counts);
    }

    Solution solution() {
        Map<String, List<Task>> routes = new LinkedHashMap<>(original.routes());
        routes.keySet().removeAll(couriers.keySet());
        routes.replaceAll((vehicle, tasks) -> tasks.stream()
                .flatMap(task -> task.meeting() == null
                        ? Stream.of(task)
                        : itemsOf(task).stream().map(item -> Task.of(StopType.PICKUP, item)))
                .toList());
        return new Solution(routes, original.outsourced());
    }

    /** Puts the couriers and the meetings back into the main search's solution. */
    Solution restore(Solution found) {
        Map<String, List<Task>> routes = new LinkedHashMap<>(found.routes());
        routes.replaceAll((vehicle, tasks) -> {
            List<Task> restored = new ArrayList<>();
            for (Task task : tasks) {
                Item item = task.type() == StopType.PICKUP ? items.get(task.subject()) : null;
                if (item == null || !restored.contains(item.takeOver())) {
                    restored.add(item == null ? task : item.takeOver());
                }
            }
            return restored;
        });
        routes.putAll(couriers);
        return new Solution(routes, found.outsourced());
    }

    /**
     * Makes the shipment that stands in for an item. One that is already on board may be late, so its last window
     * becomes a deadline.
     */
    private static Demand fromMeeting(Demand demand, Item item, boolean onBoard) {
        Request request = demand.request();
        Work.Shipment shipment = (Work.Shipment) request.work();
        Instant time = item.meeting().start();
        Site pickup = new Site(item.meeting().location(), List.of(new Window(time, time.plus(LEEWAY))), null, 0, 0);
        Site dropoff = shipment.dropoff();
        if (onBoard && !dropoff.windows().isEmpty()) {
            Instant closes = Collections.max(dropoff.windows(), Comparator.comparingDouble(Window::closes))
                    .to();
            List<Window> windows = new ArrayList<>(dropoff.windows());
            if (closes != null) {
                windows.replaceAll(window -> closes.equals(window.to()) ? new Window(window.from(), null) : window);
            }
            Instant deadline = dropoff.deadline() != null ? dropoff.deadline() : closes;
            dropoff =
                    new Site(dropoff.location(), windows, deadline, dropoff.serviceSeconds(), dropoff.parkingSeconds());
        }
        Work work = new Work.Shipment(shipment.size(), pickup, dropoff);
        return Demand.of(
                new Request(request.id(), work, request.priority(), Set.of(), null, item.van(), request.details()));
    }

    private static List<String> itemsOf(Task task) {
        Meeting meeting = task.meeting();
        return meeting == null ? List.of() : meeting.items();
    }
}
