package dev.sortie.solver.transfers;

import dev.sortie.model.Meeting;
import dev.sortie.model.StopType;
import dev.sortie.solver.Solution;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Turns a draft back into a solution, in which the parcels that change hands together make one meeting. */
final class DraftWriter {
    private DraftWriter() {}

    /** Takes the carriers of everything but shipments from the solution that the draft was read from. */
    static Solution write(Draft draft, Solution original) {
        Map<String, List<Task>> routes = new LinkedHashMap<>();
        Map<Call, List<Task>> takeOvers = new HashMap<>();
        for (Round round : draft.rounds) {
            if (!round.van) {
                routes.put(round.start.id(), tasks(round, takeOvers));
            }
        }
        for (Round round : draft.rounds) {
            if (round.van) {
                routes.put(round.start.id(), tasks(round, takeOvers));
            }
        }
        routes.values().removeIf(List::isEmpty);
        Set<String> outsourced = new LinkedHashSet<>(original.outsourced());
        for (Parcel parcel : draft.parcels) {
            if (parcel.round == null && parcel.outsourcedIfAbsent) {
                outsourced.add(parcel.demand.id());
            } else {
                outsourced.remove(parcel.demand.id());
            }
        }
        return new Solution(routes, outsourced);
    }

    private static List<Task> tasks(Round round, Map<Call, List<Task>> takeOvers) {
        List<Task> tasks = new ArrayList<>(takeOvers.getOrDefault(round.origin, List.of()));
        List<String> items = new ArrayList<>();
        for (int i = 0; i < round.made; i++) {
            Call call = round.calls[i];
            Handing handing = call.handing;
            if (handing == null) {
                tasks.add(call.task);
                tasks.addAll(takeOvers.getOrDefault(call, List.of()));
                continue;
            }
            items.add(Objects.requireNonNull(call.parcel).demand.id());
            boolean last = i + 1 == round.made;
            Handing next = last ? null : round.calls[i + 1].handing;
            if (next == null || next.host() != handing.host()) {
                List<String> handed = items.stream().sorted().toList();
                boolean rides = last && round.rides;
                tasks.add(side(
                        StopType.HAND_OVER,
                        call,
                        new Meeting(handing.van().start.id(), handed, rides)));
                takeOvers
                        .computeIfAbsent(handing.host(), host -> new ArrayList<>())
                        .add(side(StopType.TAKE_OVER, call, new Meeting(round.start.id(), handed, rides)));
                items.clear();
            }
        }
        return tasks;
    }

    private static Task side(StopType type, Call call, Meeting meeting) {
        return new Task(type, call.task.subject(), Map.of(), Map.of(), meeting);
    }
}
