package dev.sortie.solver.transfers;

import dev.sortie.model.Break;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Evaluator;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import dev.sortie.travel.Legs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns a solution into a draft. Shipments become parcels; visits, load stops and breaks stay where they are. */
final class DraftReader {
    /** Stands for the cost of leaving a shipment on board without a drop-off, which is never allowed. */
    private static final double STRANDED = 1e10;

    private final Evaluator evaluator;
    private final Problem problem;
    private final Map<Location, Integer> places = new LinkedHashMap<>();
    private final List<String> units;
    private final Map<String, Round> rounds = new LinkedHashMap<>();
    private final Map<String, Parcel> parcels = new LinkedHashMap<>();
    private final Map<String, Handing> handings = new HashMap<>();

    private DraftReader(Evaluator evaluator) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        Set<String> limited = new TreeSet<>();
        for (Start start : problem.starts()) {
            limited.addAll(start.vehicle().capacity().keySet());
            limited.addAll(start.vehicle().costs().perLoadKm().keySet());
        }
        units = List.copyOf(limited);
    }

    /** The solution may be out of date: what no longer makes sense of it is left out. */
    static Draft read(Evaluator evaluator, Solution solution) {
        return new DraftReader(evaluator).draft(solution);
    }

    private Draft draft(Solution solution) {
        addRounds();
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Shipment shipment) {
                addParcel(demand, shipment);
            }
        }
        rounds.values().stream().filter(round -> round.van).forEach(round -> fill(round, solution));
        rounds.values().stream().filter(round -> !round.van).forEach(round -> fill(round, solution));
        dropBrokenParcels();
        return new Draft(
                problem,
                List.copyOf(rounds.values()),
                List.copyOf(parcels.values()),
                new Timing(evaluator, units.size()));
    }

    private void addRounds() {
        problem.operation().depots().forEach(depot -> place(depot.location()));
        for (Demand demand : problem.demands()) {
            if (demand.request().work() instanceof Work.Shipment shipment) {
                place(shipment.pickup().location());
                place(shipment.dropoff().location());
            } else {
                place(((Work.Need) demand.request().work()).site().location());
            }
        }
        for (Start start : problem.starts()) {
            place(start.location());
            place(problem.endOf(start));
        }
        List<Location> all = List.copyOf(places.keySet());
        Map<String, Legs> legs = new HashMap<>();
        Start previous = null;
        for (Start start : problem.starts()) {
            Map<String, Double> carried = sizeOf(start.load(), Map.of());
            start.shipments().forEach((item, size) -> {
                if (evaluator.demand(item) == null) {
                    size.forEach((unit, amount) -> carried.merge(unit, amount, Double::sum));
                }
            });
            Round round = new Round(
                    rounds.size(),
                    start,
                    legs.computeIfAbsent(
                            start.vehicle().profile(),
                            profile -> problem.travel().legs(profile, all)),
                    Call.instant(Task.of(StopType.WAIT, start.id()), place(start.location()), vector(carried, 1, 0)),
                    place(problem.endOf(start)),
                    vector(problem.capacityOf(start), 1, Double.POSITIVE_INFINITY),
                    vector(start.vehicle().costs().perLoadKm(), 1, 0));
            round.twin = previous != null && previous.isLike(start);
            rounds.put(start.id(), round);
            previous = start;
        }
    }

    private void addParcel(Demand demand, Work.Shipment shipment) {
        Request request = demand.request();
        Start holder = evaluator.carrierOf(demand.id());
        Round carrier = holder == null ? null : rounds.get(holder.id());
        Call pickup = holder != null
                ? null
                : call(
                        Task.of(StopType.PICKUP, demand.id()),
                        request,
                        shipment.pickup(),
                        vector(shipment.size(), 1, 0));
        Call dropoff = call(
                Task.of(StopType.DROPOFF, demand.id()), request, shipment.dropoff(), vector(shipment.size(), -1, 0));
        double penalty = holder != null
                ? STRANDED
                : problem.operation().priority(request.priority()).unserved();
        Double price = holder == null && request.pinnedTo() == null ? request.carrierPrice() : null;
        double absence = price == null ? penalty : Math.min(price, penalty);
        Parcel parcel = new Parcel(demand, pickup, dropoff, carrier, absence, absence < penalty);
        dropoff.parcel = parcel;
        dropoff.commitment = holder != null;
        parcel.first().parcel = parcel;
        if (carrier != null) {
            carrier.carried.add(parcel);
        }
        rounds.values().forEach(round -> parcel.allowed.set(round.index, demand.allows(round.start.vehicle())));
        parcels.put(demand.id(), parcel);
    }

    private void fill(Round round, Solution solution) {
        List<Call> calls = new ArrayList<>();
        Call standing = round.origin;
        int breaks = 0;
        for (Task task : solution.tasksOf(round.start.id())) {
            Meeting meeting = task.meeting();
            if (meeting != null) {
                meet(round, standing, meeting, calls);
            } else if (task.type() == StopType.BREAK) {
                addBreak(round, breaks++, calls);
            } else {
                Call call = call(task);
                if (call != null) {
                    calls.add(call);
                    standing = call;
                }
            }
        }
        while (breaks < round.start.breaks().size()) {
            addBreak(round, breaks++, calls);
        }
        round.calls = calls.toArray(new Call[0]);
    }

    private void meet(Round round, Call standing, Meeting meeting, List<Call> calls) {
        Round partner = rounds.get(meeting.partner());
        for (String item : meeting.items()) {
            Parcel parcel = parcels.get(item);
            Handing handing = handings.get(item);
            if (partner != null && round.van && partner.courier) {
                long riders = handings.values().stream()
                        .filter(other -> other.van() == round && other.seat() && other.courier() != partner)
                        .map(Handing::courier)
                        .distinct()
                        .count();
                boolean seat = meeting.rides()
                        && riders < round.seats
                        && round.end != Call.NOWHERE
                        && round.end == partner.end;
                handings.put(item, new Handing(partner, round, standing, seat));
            } else if (parcel != null && handing != null && handing.courier() == round) {
                calls.add(parcel.handOver(handing));
            }
        }
    }

    private void addBreak(Round round, int index, List<Call> calls) {
        if (index < round.start.breaks().size()) {
            Break owed = round.start.breaks().get(index);
            Instant latest = owed.to().isBefore(round.start.readyAt()) ? round.start.readyAt() : owed.to();
            calls.add(new Call(
                    Task.of(StopType.BREAK, Integer.toString(index)),
                    Call.NOWHERE,
                    List.of(new Window(owed.from(), latest)),
                    null,
                    owed.seconds(),
                    0,
                    new double[units.size()]));
        }
    }

    private @Nullable Call call(Task task) {
        double[] load = vector(sizeOf(task.loaded(), task.unloaded()), 1, 0);
        if (task.type() == StopType.LOAD) {
            return problem.operation().depots().stream()
                    .filter(depot -> depot.id().equals(task.subject()))
                    .map(depot -> new Call(
                            task, place(depot.location()), depot.windows(), null, depot.serviceSeconds(), 0, load))
                    .findFirst()
                    .orElse(null);
        }
        Demand demand = evaluator.demand(task.subject());
        Site site = demand == null ? null : task.siteIn(demand.request().work());
        Parcel parcel = parcels.get(task.subject());
        if (demand == null || site == null) {
            return null;
        }
        if (parcel == null) {
            return call(task, demand.request(), site, load);
        }
        return task.type() == StopType.PICKUP ? parcel.pickup : parcel.dropoff;
    }

    private Call call(Task task, Request request, Site site, double[] load) {
        Call call = new Call(
                task,
                place(site.location()),
                site.windows(),
                site.deadline(),
                site.serviceSeconds(),
                site.parkingSeconds(),
                load);
        call.latePerSecond = problem.operation().priority(request.priority()).latePerHour() / 3600;
        return call;
    }

    /**
     * Leaves out each call that is no part of a parcel's whole journey, such as the hand-over of one that has changed hands
     * since, and then the parcels that change hands at such a call.
     */
    private void dropBrokenParcels() {
        boolean dropped = true;
        while (dropped) {
            dropped = false;
            Set<Parcel> delivered = new HashSet<>();
            Map<Call, List<Parcel>> handedAt = new HashMap<>();
            List<Round> vansLast = new ArrayList<>(rounds.values());
            vansLast.sort(Comparator.comparing(round -> round.van));
            for (Round round : vansLast) {
                dropped |= retain(round, possibleCalls(round, handedAt, delivered)::contains);
            }
            for (Round round : vansLast) {
                dropped |= retain(round, call -> call.parcel == null || delivered.contains(call.parcel));
            }
        }
    }

    /** Follows the parcels along a round, and adds those that it lets go of to {@code handedAt} or {@code delivered}. */
    private static Set<Call> possibleCalls(Round round, Map<Call, List<Parcel>> handedAt, Set<Parcel> delivered) {
        Set<Call> possible = new HashSet<>();
        Set<Parcel> aboard = new HashSet<>(round.carried);
        aboard.addAll(handedAt.getOrDefault(round.origin, List.of()));
        for (Call call : round.calls) {
            Parcel parcel = call.parcel;
            if (parcel != null) {
                boolean allowed = parcel.carrier == round || parcel.allowed.get(round.index);
                if (!allowed || !(call == parcel.pickup ? aboard.add(parcel) : aboard.remove(parcel))) {
                    continue;
                }
                Handing handing = call.handing;
                if (handing != null) {
                    handedAt.computeIfAbsent(handing.host(), host -> new ArrayList<>())
                            .add(parcel);
                } else if (call == parcel.dropoff) {
                    delivered.add(parcel);
                }
            }
            possible.add(call);
            aboard.addAll(handedAt.getOrDefault(call, List.of()));
        }
        return possible;
    }

    /** Answers whether any call was left out. */
    private static boolean retain(Round round, Predicate<Call> kept) {
        int before = round.calls.length;
        round.calls = Arrays.stream(round.calls).filter(kept).toArray(Call[]::new);
        return round.calls.length < before;
    }

    private Map<String, Double> sizeOf(Map<String, Long> added, Map<String, Long> removed) {
        Map<String, Double> size = new HashMap<>();
        added.forEach((commodity, count) -> problem.operation()
                .commodity(commodity)
                .size()
                .forEach((unit, each) -> size.merge(unit, each * count, Double::sum)));
        removed.forEach((commodity, count) -> problem.operation()
                .commodity(commodity)
                .size()
                .forEach((unit, each) -> size.merge(unit, -each * count, Double::sum)));
        return size;
    }

    private double[] vector(Map<String, Double> byUnit, int sign, double unlisted) {
        double[] vector = new double[units.size()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = sign * byUnit.getOrDefault(units.get(i), unlisted);
        }
        return vector;
    }

    private int place(@Nullable Location location) {
        return location == null ? Call.NOWHERE : places.computeIfAbsent(location, added -> places.size());
    }
}
