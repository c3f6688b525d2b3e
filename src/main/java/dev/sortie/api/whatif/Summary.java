package dev.sortie.api.whatif;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Out;
import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures by which two plans are compared.
 *
 * @param vehicles those available
 * @param finish when the last stop with work to do ends, or the way home from it; null if there is no work
 */
record Summary(
        int vehicles,
        int vehiclesUsed,
        double cost,
        int lateStops,
        double lateSeconds,
        int unassigned,
        int outsourced,
        @Nullable Instant finish) {

    static Summary of(Plan plan, int vehicles) {
        List<Route> used =
                plan.routes().stream().filter(route -> work(route) > 0).toList();
        List<Stop> stops = used.stream()
                .flatMap(route -> route.stops().stream())
                .filter(stop -> stop.type() != StopType.WAIT)
                .toList();
        return new Summary(
                vehicles,
                used.size(),
                plan.cost().total(),
                (int) stops.stream().filter(stop -> stop.lateSeconds() > 0).count(),
                stops.stream().mapToDouble(Stop::lateSeconds).sum(),
                plan.unassigned().size(),
                plan.outsourced().size(),
                stops.stream()
                        .map(Stop::departure)
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /** How many of a route's stops serve a request. */
    static long work(Route route) {
        return route.stops().stream().filter(stop -> stop.request() != null).count();
    }

    JsonNode toJson() {
        return new Out()
                .put("vehicles", vehicles)
                .put("vehiclesUsed", vehiclesUsed)
                .put("cost", cost)
                .put("lateStops", lateStops)
                .put("lateSeconds", lateSeconds)
                .put("unassigned", unassigned)
                .put("outsourced", outsourced)
                .put("finish", finish)
                .node();
    }
}
