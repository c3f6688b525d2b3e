package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.model.Position;
import dev.sortie.model.Seconds;
import dev.sortie.travel.Geometry;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A position with its time settled, in epoch seconds. */
public record Fix(
        double at,
        Location location,
        @Nullable Double speedKph,
        @Nullable Double accuracyMeters) {
    /** A position without a time is from {@code now}. */
    public static Fix of(Position position, Instant now) {
        Instant at = position.at();
        return new Fix(
                Seconds.of(at == null ? now : at), position.location(), position.speedKph(), position.accuracyMeters());
    }

    public Position toPosition(String vehicle) {
        return new Position(vehicle, Seconds.toInstant(at), location, speedKph, accuracyMeters);
    }

    double metersTo(Location place) {
        return Geometry.meters(location, place);
    }

    /** The stated accuracy, or 0. */
    double blur() {
        return accuracyMeters == null ? 0 : accuracyMeters;
    }

    /** Whether the tracker says that it is driving. */
    boolean driving() {
        return speedKph != null && speedKph > 10;
    }

    /** Whether the tracker says that it is standing. */
    boolean standing() {
        return speedKph != null && speedKph <= 2;
    }
}
