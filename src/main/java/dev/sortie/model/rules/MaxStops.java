package dev.sortie.model.rules;

import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import java.util.Map;

/** Limits how many visits, pickups and drop-offs a vehicle makes in one shift. */
final class MaxStops implements RouteRule {
    private static final RuleField FIELD = new RuleField(
            "maxStops",
            "Most stops",
            "The most stops that serve a request in one shift.",
            true,
            1e6,
            Map.of("max stops", 1.0));

    @Override
    public RuleField field() {
        return FIELD;
    }

    @Override
    public double measure(RouteTrace route) {
        int stops = 0;
        for (int i = 0; i < route.size(); i++) {
            stops += route.type(i).servesRequest() ? 1 : 0;
        }
        return stops;
    }

    @Override
    public double leastAdded(double meters, int stops) {
        return stops;
    }

    @Override
    public double countAfter(double count, StopType type, double departure) {
        return type.servesRequest() ? count + 1 : count;
    }

    @Override
    public String violation() {
        return "makes too many stops";
    }

    @Override
    public String explain(Vehicle vehicle) {
        return "No vehicle that could serve it may make more stops this shift. Raise maxStops of " + vehicle.id()
                + ", or add a vehicle.";
    }
}
