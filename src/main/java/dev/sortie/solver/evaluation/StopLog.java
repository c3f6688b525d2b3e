package dev.sortie.solver.evaluation;

import dev.sortie.model.Details;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import dev.sortie.solver.Start;
import dev.sortie.solver.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects one route's stops, and gives each an id that depends on what is done there and not on when. */
final class StopLog {
    private final Start start;
    private final List<Stop> stops = new ArrayList<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    StopLog(Start start) {
        this.start = start;
    }

    /**
     * Adds the stop that the vehicle has just finished.
     *
     * @param request null unless the stop serves one
     */
    void add(
            Task task,
            @Nullable Request request,
            RouteClock clock,
            double arrival,
            double begin,
            double late,
            boolean violates) {
        stops.add(new Stop(
                id(task, request),
                task.type(),
                request == null ? null : request.id(),
                task.type() == StopType.LOAD ? task.subject() : null,
                clock.here(),
                Seconds.toInstant(arrival),
                Seconds.toInstant(begin),
                Seconds.toInstant(clock.now()),
                task.unloaded(),
                task.loaded(),
                Math.round(late * 1000) / 1000.0,
                false,
                violates,
                task.meeting(),
                request == null ? Details.NONE : request.details().at(task.type())));
    }

    /** Marks the last stop as one that a commitment keeps in the plan although it is so many seconds past a limit. */
    void markLastViolating(double seconds) {
        Stop last = stops.remove(stops.size() - 1);
        double late = Math.max(last.lateSeconds(), Math.round(seconds * 1000) / 1000.0);
        stops.add(last.toBuilder().lateSeconds(late).violates(true).build());
    }

    List<Stop> stops() {
        return stops;
    }

    private String id(Task task, @Nullable Request request) {
        StringBuilder id = new StringBuilder(task.type().name().toLowerCase(Locale.ROOT)).append(':');
        if (request != null) {
            id.append(request.id());
            if (!(request.work() instanceof Work.Need need && need.splittable())) {
                return id.toString();
            }
            id.append(':');
        }
        String kind = id.append(start.id()).toString();
        int number = repeats.getOrDefault(kind, task.type() == StopType.LOAD ? start.trips() : 0) + 1;
        repeats.put(kind, number);
        return task.type() == StopType.END
                ? kind
                : id.append(':').append(number).toString();
    }
}
