package dev.sortie.solver.reasons;

import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Unassigned.Reason;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Start;
import dev.sortie.solver.evaluation.Goods;
import dev.sortie.solver.evaluation.RouteClock;
import dev.sortie.solver.triage.SoloFeasibility;
import dev.sortie.solver.triage.SoloResult;
import dev.sortie.travel.Ways;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Explains why no vehicle can serve a request, even with nothing else to do. */
final class ObstacleMessages {
    private final Problem problem;

    ObstacleMessages(Problem problem) {
        this.problem = problem;
    }

    Unassigned explain(Shortfall shortfall, SoloResult result) {
        Demand demand = shortfall.demand();
        return new Unassigned(demand.id(), reason(result), sentence(shortfall, result), shortfall.remaining());
    }

    private static Reason reason(SoloResult result) {
        return switch (result.obstacle()) {
            case SKILL -> Reason.NO_SKILL;
            case SIZE, NO_TRIPS -> Reason.NO_CAPACITY;
            case NO_WAY -> Reason.UNREACHABLE;
            case NO_GOODS -> Reason.NO_STOCK;
            case DEPOT_CLOSED, WINDOW -> Reason.WINDOW;
            case NO_VEHICLE, BARRED, SHIFT, RULE, NONE -> Reason.NO_VEHICLE;
        };
    }

    private String sentence(Shortfall shortfall, SoloResult result) {
        Request request = shortfall.demand().request();
        Start start = result.start();
        return switch (result.obstacle()) {
            case NO_VEHICLE, NONE -> "No vehicle is available. Add one, or put one back in service.";
            case BARRED -> barred(shortfall.demand());
            case SKILL -> skills(shortfall.demand());
            case SIZE -> size(shortfall.demand());
            case NO_WAY ->
                depotOn(request, result)
                        + noWay(
                                Objects.requireNonNull(start),
                                Objects.requireNonNull(result.place()).location());
            case NO_GOODS -> throw new IllegalArgumentException("StockMessages explains a lack of goods");
            case NO_TRIPS ->
                "Every vehicle that could serve it has made all its trips. Raise maxTrips, or add a vehicle.";
            case DEPOT_CLOSED -> "The depot " + missed(result) + " Keep the depot open longer, or load elsewhere.";
            case WINDOW ->
                window(request, result)
                        + (SoloFeasibility.isPast(result, problem.now())
                                ? "closed at " + closing(result) + ". Give it a new one, or cancel the request."
                                : missed(result) + " Widen the window, or add a vehicle nearby.");
            case SHIFT ->
                "No vehicle that could serve it can finish within its shift: "
                        + Objects.requireNonNull(start).id() + " would be done at "
                        + Wording.time(problem, result.time()) + ", and its shift ends at "
                        + Wording.time(problem, start.vehicle().shift().closes())
                        + ". Extend a shift, or add a vehicle.";
            case RULE ->
                Objects.requireNonNull(result.rule())
                        .explain(Objects.requireNonNull(start).vehicle());
        };
    }

    private static String barred(Demand demand) {
        String pin = demand.request().pinnedTo();
        if (pin == null) {
            return "Every available driver has declined it. Add a vehicle, or send it with a carrier.";
        }
        String why =
                demand.declinedBy().contains(pin) ? ", whose driver has declined it." : ", which is not available.";
        return "It is pinned to " + pin + why + " Remove the pin, or pin it to another vehicle.";
    }

    private String skills(Demand demand) {
        Set<String> needed = new TreeSet<>(demand.request().skills());
        String pin = demand.request().pinnedTo();
        if (pin != null) {
            return "It needs " + Wording.list(needed) + ", and is pinned to " + pin
                    + ", which lacks that. Remove the pin.";
        }
        boolean declined = false;
        for (Start start : problem.starts()) {
            declined |= start.vehicle().skills().containsAll(needed);
        }
        return "It needs the skill" + (needed.size() > 1 ? "s " : " ") + Wording.list(needed)
                + (declined
                        ? ", and every driver who qualifies has declined it"
                        : ", and no available vehicle qualifies")
                + ". Add one that does, or drop the requirement.";
    }

    /** Explains that a request is too large, naming a unit in which it exceeds every vehicle that may serve it. */
    private String size(Demand demand) {
        Map<String, Double> size = new HashMap<>();
        String fix = "Add a larger vehicle.";
        if (demand.request().work() instanceof Work.Need need) {
            for (Map<String, Long> goods : List.of(need.deliver(), need.collect())) {
                Map<String, Long> atOnce = new HashMap<>(goods);
                atOnce.replaceAll((commodity, units) -> need.splittable() ? Math.min(1, units) : units);
                Goods.size(problem.operation(), atOnce).forEach((unit, amount) -> size.merge(unit, amount, Math::max));
            }
            fix = need.splittable() ? fix : "Make the request splittable, or add a larger vehicle.";
        } else {
            size.putAll(((Work.Shipment) demand.request().work()).size());
        }
        for (Map.Entry<String, Double> amount : new TreeMap<>(size).entrySet()) {
            double largest = 0;
            for (Start start : problem.starts()) {
                if (demand.allows(start.vehicle())) {
                    largest = Math.max(
                            largest,
                            start.vehicle().capacity().getOrDefault(amount.getKey(), Double.POSITIVE_INFINITY));
                }
            }
            if (amount.getValue() > largest) {
                return "It takes " + Wording.number(amount.getValue()) + " " + amount.getKey()
                        + ", and the largest vehicle that may serve it holds " + Wording.number(largest) + ". " + fix;
            }
        }
        return "No vehicle that may serve it has room in " + Wording.list(new TreeSet<>(size.keySet())) + " at once. "
                + fix;
    }

    String noWay(Start start, Location place) {
        Ways ways = problem.travel().ways(start.vehicle().profile());
        String why = ways.whyUnreachable(start.location(), place, Seconds.of(start.readyAt()));
        return why != null
                ? why
                : "No open way leads there and on to the end of a route. Lift the closure, or give it an end time.";
    }

    /** Says so if the place that cannot be reached is a depot, and not one of the request's own. */
    private String depotOn(Request request, SoloResult result) {
        Site place = result.place();
        boolean own = request.work() instanceof Work.Shipment
                || ((Work.Need) request.work()).site().equals(place);
        return problem.operation().depots().stream()
                .filter(depot -> !own && depot.site().equals(place))
                .findFirst()
                .map(depot -> "The vehicle must call at " + depot.id() + ". ")
                .orElse("");
    }

    private static String window(Request request, SoloResult result) {
        if (request.work() instanceof Work.Shipment shipment) {
            return shipment.pickup().equals(result.place()) ? "The pickup's window " : "The drop-off's window ";
        }
        return "Its window ";
    }

    private String closing(SoloResult result) {
        return Wording.time(
                problem,
                RouteClock.closing(Objects.requireNonNull(result.place()).windows()));
    }

    private String missed(SoloResult result) {
        return "closes at " + closing(result) + ", and the earliest that a vehicle ("
                + Objects.requireNonNull(result.start()).id() + ") can start there is "
                + Wording.time(problem, result.time()) + ".";
    }
}
