package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.CriticalLoads;
import dev.sortie.dispatch.progress.Overdue;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Shortfall;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.solver.TimedRoute;
import dev.sortie.solver.triage.Ranking;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Tries the choices that lie outside the solver's problem, because each of them changes the problem: to take open work from
 * an overdue vehicle, to fetch goods from a vehicle that stands, and to change what a critical load takes on.
 */
final class Alternatives {
    /** Above this many open stops, goods are looked for only when a request is newly short of them or late. */
    private static final int SMALL = 200;

    /** A checked solution, the problem that it solves, and the fetches that the problem allows for. */
    record Draft(Fetches fetches, Problem problem, Checked checked) {
        boolean beats(Draft other) {
            return Replanner.wins(problem, checked, other.checked);
        }
    }

    private final DispatchState state;
    private final ReplanScope scope;
    private final BiFunction<Problem, Solution, Checked> repair;

    Alternatives(DispatchState state, ReplanScope scope, BiFunction<Problem, Solution, Checked> repair) {
        this.state = state;
        this.scope = scope;
        this.repair = repair;
    }

    Draft draft(Fetches fetches, Solution from) {
        Problem problem = new RollingHorizon(state).problem(scope, fetches);
        return new Draft(fetches, problem, repair.apply(problem, from));
    }

    /** Plans the open work of overdue vehicles afresh, charging them for each stop as if it were new to them. */
    Draft withOverdueRelieved(Draft draft) {
        Problem problem = draft.problem();
        Solution solution = draft.checked().solution();
        Set<String> work = new HashSet<>();
        for (Start start : problem.starts()) {
            if (state.pendingReplan.toRetime().contains(start.id())
                    && new Overdue(state).delay(start.id())
                            > state.operation().tracking().driftSeconds()) {
                solution.tasksOf(start.id()).stream()
                        .filter(task ->
                                task.servesRequest() && !start.shipments().containsKey(task.subject()))
                        .forEach(task -> work.add(task.subject()));
            }
        }
        if (work.isEmpty() || problem.starts().size() < 2) {
            return draft;
        }
        Problem fresh = problem.withPublished(without(problem.published(), work));
        Checked relieved = repair.apply(fresh, without(solution, work));
        Checked kept = Checked.of(new Evaluator(SlackPricing.of(state, fresh)), solution);
        return Replanner.wins(fresh, relieved, kept)
                ? new Draft(draft.fetches(), problem, repair.apply(problem, relieved.solution()))
                : draft;
    }

    /** Has goods fetched from standing vehicles where that is better, and frees those vehicles where it no longer is. */
    Draft withBestFetches(Draft draft) {
        List<FleetVehicle> holders = Fetches.holders(state);
        if (holders.isEmpty()) {
            return draft;
        }
        Draft best = draft;
        Fetches critical = Fetches.planned(state, true);
        if (!critical.equals(draft.fetches())) {
            Draft freed = draft(critical, draft.checked().solution());
            best = freed.beats(best) || holdsBackWork(best, freed) ? freed : best;
        }
        Set<String> waiting = new HashSet<>();
        Set<FleetVehicle> useful = new LinkedHashSet<>();
        for (Demand demand : poorlyServed(best, holders)) {
            for (FleetVehicle holder : holders) {
                if (demand.request().work() instanceof Work.Need need
                        && !Quantities.within(need.deliver(), holder.load()).isEmpty()) {
                    waiting.add(demand.id());
                    useful.add(holder);
                }
            }
        }
        if (waiting.isEmpty() || draft.problem().starts().size() < 2) {
            return best;
        }
        Draft offer = draft(
                Fetches.offering(state, List.copyOf(useful)),
                without(best.checked().solution(), waiting));
        Fetches chosen = Fetches.chosenIn(state, offer.checked().evaluation());
        if (chosen.byVehicle().isEmpty()) {
            return best;
        }
        Draft fetched = draft(chosen, offer.checked().solution());
        return fetched.beats(best) && !holdsBackWork(fetched, best) ? fetched : best;
    }

    /**
     * Whether a holder waits so long for a fetch that its own pressing work suffers, and that work ranks no lower than what the
     * fetch is for. The holder then goes first, and its goods are offered again when it next stands.
     */
    private boolean holdsBackWork(Draft held, Draft free) {
        Ranking ranking = new Ranking(held.problem().operation());
        Evaluator evaluator = new Evaluator(held.problem());
        Set<String> shortAnyway = held.checked().evaluation().shortfalls().stream()
                .map(shortfall -> shortfall.demand().id())
                .collect(Collectors.toSet());
        int fetchedFor = free.checked().evaluation().shortfalls().stream()
                .map(Shortfall::demand)
                .filter(demand -> !shortAnyway.contains(demand.id()))
                .mapToInt(ranking::rank)
                .min()
                .orElse(-1);
        double limit = state.operation().longestWait();
        for (Map.Entry<String, Fetches.Reserved> holder :
                held.fetches().byVehicle().entrySet()) {
            TimedRoute freeRoute = free.checked().evaluation().routes().get(holder.getKey());
            if (freeRoute == null
                    || Times.between(
                                    freeRoute.route().departure(),
                                    holder.getValue().until())
                            <= limit) {
                continue;
            }
            for (Stop stop :
                    held.checked().evaluation().routeOf(holder.getKey()).stops()) {
                Demand demand = stop.request() == null ? null : evaluator.demand(stop.request());
                if (demand != null
                        && ranking.rank(demand) <= fetchedFor
                        && isPressing(demand, stop)
                        && freeRoute.stops().stream()
                                .anyMatch(sooner -> demand.id().equals(sooner.request())
                                        && sooner.type() == stop.type()
                                        && Times.between(sooner.start(), stop.start()) > limit)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isPressing(Demand demand, Stop stop) {
        String priority = demand.request().priority();
        return stop.lateSeconds() > 0 || state.operation().priority(priority).urgencyAs(priority) > 0;
    }

    /**
     * Plans once more as if no critical load had been decided, if requests are short of goods, room or trips. If more is then
     * served, the critical loads are changed to match.
     */
    Draft withLoadsReopened(Draft draft, String cause) {
        CriticalLoads loads = new CriticalLoads(state);
        Problem problem = draft.problem();
        if (draft.checked().evaluation().shortfalls().stream()
                .noneMatch(shortfall -> deservesSearch(shortfall.demand()))) {
            return draft;
        }
        Map<String, Stop> reopened = new LinkedHashMap<>();
        Map<String, List<Task>> routes =
                new LinkedHashMap<>(draft.checked().solution().routes());
        Map<String, Map<String, Long>> stock = new LinkedHashMap<>(problem.stock());
        List<Start> starts = new ArrayList<>();
        for (Start start : problem.starts()) {
            Stop load = loads.of(start.id());
            if (load == null || load.violates() || new Overdue(state).delay(start.id()) > 0) {
                starts.add(start);
                continue;
            }
            String depot = Objects.requireNonNull(load.depot());
            reopened.put(start.id(), load);
            stock.computeIfPresent(depot, (id, goods) -> Quantities.plus(goods, load.loaded()));
            starts.add(before(start, load));
            List<Task> tasks =
                    new ArrayList<>(List.of(new Task(StopType.LOAD, depot, load.unloaded(), load.loaded(), null)));
            tasks.addAll(draft.checked().solution().tasksOf(start.id()));
            routes.put(start.id(), tasks);
        }
        if (reopened.isEmpty()) {
            return draft;
        }
        Problem open = new Problem(
                problem.operation(),
                problem.now(),
                starts,
                problem.demands(),
                stock,
                problem.travel(),
                problem.published());
        Checked replanned = repair.apply(
                open, new Solution(routes, draft.checked().solution().outsourced()));
        if (!replanned.evaluation().feasible()
                || !new Evaluator(open)
                        .isBetter(replanned.evaluation(), draft.checked().evaluation(), Double.POSITIVE_INFINITY)) {
            return draft;
        }
        Map<String, List<Task>> rest = new LinkedHashMap<>(replanned.solution().routes());
        reopened.forEach((vehicle, load) -> {
            List<Task> tasks = replanned.solution().tasksOf(vehicle);
            Task first = tasks.isEmpty() ? null : tasks.get(0);
            if (first != null
                    && first.type() == StopType.LOAD
                    && first.subject().equals(load.depot())) {
                loads.set(vehicle, load, Quantities.minus(first.loaded(), first.unloaded()), cause);
                rest.put(vehicle, tasks.subList(1, tasks.size()));
            } else {
                loads.set(vehicle, load, Map.of(), cause);
            }
        });
        return draft(draft.fetches(), new Solution(rest, replanned.solution().outsourced()));
    }

    /** A vehicle at the depot of its critical load, before it has loaded. */
    private Start before(Start after, Stop load) {
        return new Start(
                after.vehicle(),
                after.location(),
                Times.later(
                        Times.later(state.now, load.arrival()),
                        after.vehicle().shift().from()),
                after.parked(),
                state.vehicle(after.id()).load(),
                after.shipments(),
                Math.max(0, after.trips() - 1),
                after.meters(),
                after.used(),
                after.paidFrom(),
                after.breaks(),
                after.reluctance(),
                after.counts());
    }

    /** The requests that are short or late, or that wait for a holder who leaves only after a long time. */
    private List<Demand> poorlyServed(Draft draft, List<FleetVehicle> holders) {
        Evaluation evaluation = draft.checked().evaluation();
        Set<String> poor = new HashSet<>(draft.checked().solution().outsourced());
        evaluation.shortfalls().forEach(shortfall -> poor.add(shortfall.demand().id()));
        Set<String> holding = holders.stream().map(FleetVehicle::id).collect(Collectors.toSet());
        evaluation.routes().forEach((vehicle, route) -> {
            boolean waits = holding.contains(vehicle)
                    && Times.between(state.now, route.route().departure())
                            > state.operation().longestWait();
            route.stops().stream()
                    .filter(stop -> stop.request() != null && (waits || stop.lateSeconds() > 0))
                    .forEach(stop -> poor.add(stop.request()));
        });
        return draft.problem().demands().stream()
                .filter(demand -> poor.contains(demand.id()) && deservesSearch(demand))
                .toList();
    }

    private boolean deservesSearch(Demand demand) {
        if (!(demand.request().work() instanceof Work.Need need)
                || need.deliver().isEmpty()) {
            return false;
        }
        return state.stops.size() <= SMALL
                || state.pendingReplan.requests().contains(demand.id())
                || (state.pendingReplan.requests().isEmpty()
                        && state.stops.of(demand.id()).isEmpty());
    }

    /** A solution without the stops of these requests. The repair mends the loads and the hand-overs that served them. */
    private static Solution without(Solution solution, Set<String> requests) {
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        solution.routes()
                .forEach((vehicle, tasks) -> routes.put(
                        vehicle,
                        tasks.stream()
                                .filter(task -> !task.servesRequest() || !requests.contains(task.subject()))
                                .toList()));
        Set<String> outsourced = new LinkedHashSet<>(solution.outsourced());
        outsourced.removeAll(requests);
        return new Solution(routes, outsourced);
    }
}
