package dev.sortie.simulation;

import dev.sortie.model.Location;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one simulated vehicle really did. */
final class Logbook {
    /** A leg and the stop at its end; {@code driven} is false for a ride in a van. */
    record Entry(Location from, Instant left, Stop stop, boolean driven) {}

    private final List<Entry> entries = new ArrayList<>();
    private Location place;
    private Instant left = Instant.MIN;
    private Instant freeAt = Instant.MIN;

    Logbook(Location start) {
        place = start;
    }

    List<Entry> entries() {
        return entries;
    }

    Instant freeAt() {
        return freeAt;
    }

    void leave(Instant at) {
        left = at;
    }

    void served(Stop stop, Instant arrival, Instant start, Instant end) {
        add(as(stop, stop.type(), arrival, start, end), true);
    }

    void ridden(Stop end, Instant arrival) {
        left = freeAt;
        add(as(end, end.type(), arrival, arrival, arrival), false);
    }

    /** Notes where it gave up a leg or a stop, unless it never got away. */
    void turnedAt(Location here, Instant arrival, Instant end) {
        if (!here.equals(place)) {
            add(bare("turn" + entries.size(), StopType.WAIT, here, arrival, end), true);
        }
    }

    /**
     * The day as a route, in which each stop lasts until the vehicle left it.
     *
     * @param end where the vehicle is to end; to have been there earlier in the day was only to wait there
     */
    Route toRoute(Route last, @Nullable Location end) {
        List<Stop> stops = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Stop stop = entries.get(i).stop();
            boolean goesOn = i + 1 < entries.size();
            StopType type = goesOn && stop.type() == StopType.END ? StopType.WAIT : stop.type();
            stops.add(as(
                    stop,
                    type,
                    stop.arrival(),
                    stop.start(),
                    goesOn ? entries.get(i + 1).left() : stop.departure()));
        }
        if (!stops.isEmpty() && place.equals(end) && stops.get(stops.size() - 1).type() != StopType.END) {
            stops.add(bare("end:" + last.vehicle(), StopType.END, place, freeAt, freeAt));
        }
        return new Route(
                last.vehicle(),
                last.version(),
                entries.isEmpty() ? last.departure() : entries.get(0).left(),
                stops);
    }

    private void add(Stop stop, boolean driven) {
        entries.add(new Entry(place, left, stop, driven));
        place = stop.location();
        freeAt = stop.departure();
    }

    private static Stop bare(String id, StopType type, Location place, Instant arrival, Instant end) {
        return Stop.at(id, type, place, arrival).toBuilder()
                .times(arrival, arrival, end)
                .build();
    }

    private static Stop as(Stop s, StopType type, Instant arrival, Instant start, Instant end) {
        return s.toBuilder()
                .type(type)
                .times(arrival, start, end)
                .critical(false)
                .build();
    }
}
