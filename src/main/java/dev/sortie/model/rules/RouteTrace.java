package dev.sortie.model.rules;

import dev.sortie.model.Request;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a rule sees of a route: its stops in order, their times and its length. Whoever times a route fills one in, and
 * may fill it in again for the next route.
 *
 * <p>Every visit, pickup and drop-off is listed. Other stops may be left out, and the main search gives the stops' times
 * as they would be without breaks. Times are in seconds from any origin, so only their differences have a meaning.
 */
public final class RouteTrace {
    private StopType[] types = new StopType[8];
    private @Nullable Request[] requests = new Request[8];
    private double[] starts = new double[8];
    private double[] departures = new double[8];
    private int size;
    private double leavesAt;
    private double endsAt;
    private double meters;

    /** The trace of a timed route; {@code requests} finds a request by its id. */
    public static RouteTrace of(Route route, double meters, Function<String, @Nullable Request> requests) {
        RouteTrace trace = new RouteTrace();
        double time = Seconds.of(route.departure());
        trace.begin(time);
        for (Stop stop : route.stops()) {
            String request = stop.request();
            time = Seconds.of(stop.departure());
            trace.add(stop.type(), request == null ? null : requests.apply(request), Seconds.of(stop.start()), time);
        }
        trace.end(time, meters);
        return trace;
    }

    /** Forgets the last route, and begins one that leaves at this time. */
    public void begin(double time) {
        size = 0;
        leavesAt = time;
    }

    public void add(StopType type, @Nullable Request request, double start, double departure) {
        if (size == types.length) {
            types = Arrays.copyOf(types, 2 * size);
            requests = Arrays.copyOf(requests, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size);
            departures = Arrays.copyOf(departures, 2 * size);
        }
        types[size] = type;
        requests[size] = request;
        starts[size] = start;
        departures[size++] = departure;
    }

    public void end(double time, double metersDriven) {
        endsAt = time;
        meters = metersDriven;
    }

    /** The number of stops, which are indexed from 0. */
    public int size() {
        return size;
    }

    public StopType type(int stop) {
        return types[stop];
    }

    /** The request that a stop serves; null if it serves none. */
    public @Nullable Request request(int stop) {
        return requests[stop];
    }

    /** When a stop's service starts. */
    public double start(int stop) {
        return starts[stop];
    }

    /** When a stop's service ends. */
    public double departure(int stop) {
        return departures[stop];
    }

    /** When the vehicle sets out. */
    public double leavesAt() {
        return leavesAt;
    }

    /** When the vehicle is at its end, or has finished its last stop if it has no end. */
    public double endsAt() {
        return endsAt;
    }

    /** The distance driven, with the way to the vehicle's end. */
    public double meters() {
        return meters;
    }
}
