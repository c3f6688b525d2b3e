package dev.sortie.dispatch.state;

import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.PlannedStop;
import dev.sortie.model.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the stops of all routes by id, by request and by depot. */
public final class StopIndex {
    private final Map<String, PlannedStop> byStop = new HashMap<>();
    private final Map<String, List<PlannedStop>> byRequest = new HashMap<>();

    private final Map<String, Map<String, PlannedStop>> byDepot = new HashMap<>();

    void add(LiveRoute liveRoute) {
        for (int i = 0; i < liveRoute.stops().size(); i++) {
            Stop stop = liveRoute.stops().get(i);
            PlannedStop plannedStop = new PlannedStop(liveRoute.route().vehicle(), stop, i < liveRoute.fixed());
            byStop.put(stop.id(), plannedStop);
            if (stop.depot() != null) {
                byDepot.computeIfAbsent(stop.depot(), depot -> new TreeMap<>()).put(stop.id(), plannedStop);
            }
            if (stop.request() != null) {
                List<PlannedStop> all = byRequest.computeIfAbsent(stop.request(), request -> new ArrayList<>(2));
                all.add(plannedStop);
                all.sort(Comparator.comparing(PlannedStop::vehicle));
            }
        }
    }

    void remove(LiveRoute liveRoute) {
        String vehicle = liveRoute.route().vehicle();
        for (Stop stop : liveRoute.stops()) {
            byStop.computeIfPresent(
                    stop.id(), (id, plannedStop) -> plannedStop.vehicle().equals(vehicle) ? null : plannedStop);
            if (stop.depot() != null) {
                byDepot.computeIfPresent(stop.depot(), (depot, all) -> {
                    all.remove(stop.id());
                    return all.isEmpty() ? null : all;
                });
            }
            if (stop.request() != null) {
                byRequest.computeIfPresent(stop.request(), (request, all) -> {
                    all.removeIf(plannedStop -> plannedStop.vehicle().equals(vehicle));
                    return all.isEmpty() ? null : all;
                });
            }
        }
    }

    public @Nullable PlannedStop stop(String id) {
        return byStop.get(id);
    }

    public List<PlannedStop> of(String request) {
        return List.copyOf(byRequest.getOrDefault(request, List.of()));
    }

    public List<PlannedStop> atDepot(String depot) {
        return List.copyOf(byDepot.getOrDefault(depot, Map.of()).values());
    }

    public int size() {
        return byStop.size();
    }

    public int late() {
        return (int) byStop.values().stream()
                .filter(plannedStop -> plannedStop.stop().lateSeconds() > 0)
                .count();
    }
}
