package dev.sortie.model.rules;

import dev.sortie.model.Vehicle;
import java.util.Map;

/** Limits the distance that a vehicle drives in one shift. */
final class MaxMeters implements RouteRule {
    private static final RuleField FIELD = new RuleField(
            Vehicle.MAX_METERS,
            "Most meters",
            "The most distance that it drives in one shift.",
            false,
            1e10,
            Map.of("max meters", 1.0, "max km", 1000.0));

    @Override
    public RuleField field() {
        return FIELD;
    }

    @Override
    public double measure(RouteTrace route) {
        return route.meters();
    }

    @Override
    public double leastAdded(double meters, int stops) {
        return meters;
    }

    @Override
    public double usedBefore(double count, double metersDriven) {
        return metersDriven;
    }

    @Override
    public String violation() {
        return "drives too far";
    }

    @Override
    public String explain(Vehicle vehicle) {
        return "The trip is longer than any vehicle may still drive. Raise maxMeters of " + vehicle.id()
                + ", or add a vehicle nearby.";
    }
}
