package dev.sortie.dispatch;

import dev.sortie.model.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the stops of all routes by id and by request. */
final class Bookings {
    private final Map<String, Booking> byStop = new HashMap<>();
    private final Map<String, List<Booking>> byRequest = new HashMap<>();

    void add(Itinerary itinerary) {
        for (int i = 0; i < itinerary.stops().size(); i++) {
            Stop stop = itinerary.stops().get(i);
            Booking booking = new Booking(itinerary.route().vehicle(), stop, i < itinerary.fixed());
            byStop.put(stop.id(), booking);
            if (stop.request() != null) {
                List<Booking> all = byRequest.computeIfAbsent(stop.request(), request -> new ArrayList<>(2));
                all.add(booking);
                all.sort(Comparator.comparing(Booking::vehicle));
            }
        }
    }

    void remove(Itinerary itinerary) {
        String vehicle = itinerary.route().vehicle();
        for (Stop stop : itinerary.stops()) {
            byStop.computeIfPresent(
                    stop.id(), (id, booking) -> booking.vehicle().equals(vehicle) ? null : booking);
            if (stop.request() != null) {
                byRequest.computeIfPresent(stop.request(), (request, all) -> {
                    all.removeIf(booking -> booking.vehicle().equals(vehicle));
                    return all.isEmpty() ? null : all;
                });
            }
        }
    }

    @Nullable
    Booking stop(String id) {
        return byStop.get(id);
    }

    List<Booking> of(String request) {
        return List.copyOf(byRequest.getOrDefault(request, List.of()));
    }

    int size() {
        return byStop.size();
    }

    int late() {
        return (int) byStop.values().stream()
                .filter(booking -> booking.stop().lateSeconds() > 0)
                .count();
    }
}
