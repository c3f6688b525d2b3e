package dev.sortie.solver;

import dev.sortie.model.Anchor;
import dev.sortie.model.Break;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.triage.Urgency;
import dev.sortie.travel.Ways;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries every order of stops, load stops and breaks for one fresh vehicle. It shares only the rates of urgency with the search and the evaluator. A depot holds either plenty of a commodity or none, and no request is split.
 */
final class EveryRoute {
    private static final List<String> COMMODITIES = List.of("water", "tents");
    private static final List<String> UNITS = List.of("kg", "m3");
    private static final int DEEPEST = 20;

    /** A route that no other one for the same requests beats in both cost and end. */
    record Option(List<Task> tasks, double cost, double endsAt) {}

    /** A stop that could be made; {@code request} is its bit, and {@code stocked} is set at a depot. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Step(
            Task task,
            Site site,
            int request,
            double latePerHour,
            long[] off,
            long[] on,
            double kg,
            boolean @Nullable [] stocked) {}

    /** The vehicle after a stop. */
    private record State(
            Location at,
            boolean parked,
            double time,
            double meters,
            double cost,
            int served,
            int aboard,
            int trips,
            int breaks) {}

    private final Problem problem;
    private final Start start;
    private final Vehicle vehicle;
    private final Ways ways;
    private final Urgency urgency;
    private final List<Step> steps = new ArrayList<>();
    private final List<List<Option>> options = new ArrayList<>();
    private final Step[] path = new Step[DEEPEST];
    private final double[] legKm = new double[DEEPEST];
    /** By commodity, then by position: what is on board on the leg to that stop. */
    private final long[][] carried = new long[COMMODITIES.size()][DEEPEST + 1];

    private final double[][] sizes = new double[UNITS.size()][COMMODITIES.size()];

    private EveryRoute(Problem problem, Start start) {
        this.problem = problem;
        this.start = start;
        vehicle = start.vehicle();
        urgency = new Urgency(problem);
        ways = problem.travel().ways(vehicle.profile());
        for (int u = 0; u < UNITS.size(); u++) {
            for (int c = 0; c < COMMODITIES.size(); c++) {
                sizes[u][c] =
                        problem.operation().commodity(COMMODITIES.get(c)).size().getOrDefault(UNITS.get(u), 0.0);
            }
        }
        IntStream.range(0, 1 << problem.demands().size()).forEach(subset -> options.add(new ArrayList<>()));
        options.get(0).add(new Option(List.of(), 0, Double.NEGATIVE_INFINITY));
        IntStream.range(0, problem.demands().size()).forEach(this::addSteps);
        for (String id : vehicle.loadingDepots()) {
            Depot depot = problem.operation().depot(id);
            Map<String, Long> stock = depot.stock();
            boolean[] stocked = {
                stock == null || stock.containsKey("water"), stock == null || stock.containsKey("tents")
            };
            Site site = new Site(depot.location(), depot.windows(), null, depot.serviceSeconds(), 0);
            steps.add(new Step(Task.of(StopType.LOAD, id), site, 0, 0, new long[2], new long[2], 0, stocked));
        }
    }

    /** The options for each subset of the requests. */
    static List<List<Option>> of(Problem problem, Start start) {
        EveryRoute all = new EveryRoute(problem, start);
        all.extend(0, new State(start.location(), false, Seconds.of(start.readyAt()), 0, 0, 0, 0, 0, 0));
        return all.options;
    }

    private void addSteps(int index) {
        Request request = problem.demands().get(index).request();
        double rate = problem.operation().priority(request.priority()).latePerHour();
        if (!vehicle.skills().containsAll(request.skills())) {
            return;
        }
        if (request.work() instanceof Work.Shipment shipment) {
            double kg = shipment.size().getOrDefault("kg", 0.0);
            steps.add(new Step(
                    Task.of(StopType.PICKUP, request.id()),
                    shipment.pickup(),
                    1 << index,
                    rate,
                    new long[2],
                    new long[2],
                    kg,
                    null));
            steps.add(new Step(
                    Task.of(StopType.DROPOFF, request.id()),
                    shipment.dropoff(),
                    1 << index,
                    rate,
                    new long[2],
                    new long[2],
                    -kg,
                    null));
        } else if (request.work() instanceof Work.Need need) {
            Task visit = new Task(StopType.VISIT, request.id(), need.deliver(), need.collect(), null);
            steps.add(new Step(
                    visit, need.site(), 1 << index, rate, counts(need.deliver()), counts(need.collect()), 0, null));
        }
    }

    private void extend(int depth, State state) {
        Break owed = state.breaks() < start.breaks().size() ? start.breaks().get(state.breaks()) : null;
        if (state.time() > vehicle.shift().closes() || !stow(depth)) {
            return;
        }
        if (state.aboard() == 0 && state.served() != 0) {
            finish(depth, state, owed);
        }
        if (owed != null) {
            if (state.time() > Seconds.of(owed.to())) {
                return;
            }
            path[depth] = new Step(
                    Task.of(StopType.BREAK, Integer.toString(state.breaks())),
                    Site.at(state.at()),
                    0,
                    0,
                    new long[2],
                    new long[2],
                    0,
                    null);
            legKm[depth] = 0;
            double rested = Math.max(state.time(), Seconds.of(owed.from())) + owed.seconds();
            extend(
                    depth + 1,
                    new State(
                            state.at(),
                            state.parked(),
                            rested,
                            state.meters(),
                            state.cost(),
                            state.served(),
                            state.aboard(),
                            state.trips(),
                            state.breaks() + 1));
        }
        for (Step step : steps) {
            boolean due = switch (step.task().type()) {
                case LOAD ->
                    state.trips() < Objects.requireNonNull(vehicle.maxTrips())
                            && !(state.parked() && follows(depth, step));
                case DROPOFF -> (state.aboard() & step.request()) != 0;
                default -> (state.served() & step.request()) == 0;
            };
            if (due) {
                make(depth, state, step);
            }
        }
    }

    private boolean follows(int depth, Step step) {
        int last = path[depth - 1].task().type() == StopType.BREAK ? depth - 2 : depth - 1;
        return path[last].equals(step);
    }

    private void make(int depth, State state, Step step) {
        Site site = step.site();
        double arrival = ways.arrival(state.at(), site.location(), state.time());
        double ready = arrival + (state.parked() && state.at().equals(site.location()) ? 0 : site.parkingSeconds());
        double begin = site.windows().isEmpty() ? ready : Double.POSITIVE_INFINITY;
        for (Window window : site.windows()) {
            begin = ready <= window.closes() + 1e-4 ? Math.min(begin, Math.max(ready, window.opens())) : begin;
        }
        if (Double.isInfinite(begin)) {
            return;
        }
        double meters = ways.meters(state.at(), site.location());
        Instant deadline = site.deadline();
        double late = deadline == null ? 0 : Math.max(0, begin - Seconds.of(deadline));
        Urgency.Rate waiting = step.stocked() != null || step.kg() > 0
                ? null
                : urgency.of(step.task().subject());
        double cost = state.cost()
                + travelCost(meters, arrival - state.time())
                + step.latePerHour() * late / 3600
                + (waiting == null ? 0 : waiting.perSecond() * Math.max(0, begin - waiting.from()));
        path[depth] = step;
        legKm[depth] = meters / 1000;
        int aboard = step.kg() == 0 ? state.aboard() : state.aboard() ^ step.request();
        extend(
                depth + 1,
                new State(
                        site.location(),
                        true,
                        begin + site.serviceSeconds(),
                        state.meters() + meters,
                        cost,
                        state.served() | step.request(),
                        aboard,
                        state.trips() + (step.stocked() == null ? 0 : 1),
                        state.breaks()));
    }

    /** Leaves each depot with the least that the stops after it need. False if that is not to be had, or does not fit. */
    private boolean stow(int depth) {
        for (int c = 0; c < carried.length; c++) {
            long[] onBoard = carried[c];
            onBoard[depth] = 0;
            for (int i = depth - 1; i >= 0; i--) {
                boolean[] stocked = path[i].stocked();
                onBoard[i] = stocked != null && stocked[c]
                        ? 0
                        : path[i].off()[c] + Math.max(0, onBoard[i + 1] - path[i].on()[c]);
            }
            long initial = start.load().getOrDefault(COMMODITIES.get(c), 0L);
            if (onBoard[0] > initial) {
                return false;
            }
            onBoard[0] = initial;
            for (int i = 0; i < depth; i++) {
                onBoard[i + 1] =
                        path[i].stocked() != null ? onBoard[i + 1] : onBoard[i] - path[i].off()[c] + path[i].on()[c];
            }
        }
        for (int u = 0; u < UNITS.size(); u++) {
            double limit = vehicle.capacity().getOrDefault(UNITS.get(u), Double.POSITIVE_INFINITY);
            double parcels = 0;
            for (int i = 0; i < depth; i++) {
                parcels += u == 0 ? path[i].kg() : 0;
                if (parcels + size(u, i + 1) > limit) {
                    return false;
                }
            }
        }
        return true;
    }

    private void finish(int depth, State state, @Nullable Break owed) {
        Anchor end = vehicle.end();
        Location home = end == null ? state.at() : problem.operation().locate(end);
        double endsAt = ways.arrival(state.at(), home, state.time());
        double meters = ways.meters(state.at(), home);
        double mostMeters = Objects.requireNonNullElse(vehicle.maxMeters(), Double.POSITIVE_INFINITY);
        if (endsAt > vehicle.shift().closes()
                || state.meters() + meters > mostMeters
                || (owed != null && endsAt > Seconds.of(owed.to()))) {
            return;
        }
        double kgKm = size(0, depth) * meters / 1000;
        double parcels = 0;
        for (int i = 0; i < depth; i++) {
            kgKm += (size(0, i) + parcels) * legKm[i];
            parcels += path[i].kg();
            if (path[i].stocked() != null && carried[0][i] == carried[0][i + 1] && carried[1][i] == carried[1][i + 1]) {
                return;
            }
        }
        Costs costs = vehicle.costs();
        double paid = endsAt - Seconds.of(start.paidFrom());
        double regular = Math.min(paid, Objects.requireNonNullElse(vehicle.regularSeconds(), paid));
        double cost = state.cost()
                + travelCost(meters, endsAt - state.time())
                + costs.fixed()
                + costs.perLoadKm().getOrDefault("kg", 0.0) * kgKm
                + (costs.perHour() * regular + costs.perOvertimeHour() * (paid - regular)) / 3600;
        List<Option> known = options.get(state.served());
        if (known.stream().noneMatch(other -> other.cost() <= cost && other.endsAt() <= endsAt)) {
            known.removeIf(other -> cost <= other.cost() && endsAt <= other.endsAt());
            known.add(new Option(IntStream.range(0, depth).mapToObj(this::task).toList(), cost, endsAt));
        }
    }

    private Task task(int position) {
        Step step = path[position];
        if (step.stocked() == null) {
            return step.task();
        }
        Map<String, Long> off = new TreeMap<>();
        Map<String, Long> on = new TreeMap<>();
        for (int c = 0; c < carried.length; c++) {
            long change = carried[c][position + 1] - carried[c][position];
            if (change != 0) {
                (change > 0 ? on : off).put(COMMODITIES.get(c), Math.abs(change));
            }
        }
        return new Task(StopType.LOAD, step.task().subject(), off, on, null);
    }

    private double size(int unit, int position) {
        return sizes[unit][0] * carried[0][position] + sizes[unit][1] * carried[1][position];
    }

    private double travelCost(double meters, double seconds) {
        return vehicle.costs().perKm() * meters / 1000 + vehicle.costs().perTravelHour() * seconds / 3600;
    }

    private static long[] counts(Map<String, Long> goods) {
        return COMMODITIES.stream()
                .mapToLong(commodity -> goods.getOrDefault(commodity, 0L))
                .toArray();
    }
}
