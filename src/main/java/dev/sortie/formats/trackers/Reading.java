package dev.sortie.formats.trackers;

import dev.sortie.formats.Bounds;
import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Position;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one tracker message says. A sound message that holds no usable fix is not an error, since a tracker would send it
 * again for ever and never get to the fixes behind it.
 *
 * @param position with the device's id for its vehicle; null exactly if {@code dropped} is not
 * @param dropped why there is no position, as it is named in metrics
 */
public record Reading(
        String device,
        @Nullable Position position,
        @Nullable String dropped) {
    private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2199-01-01T00:00:00Z");
    private static final double TOP_KPH = 1000;
    private static final double WORST_ACCURACY_METERS = 100_000;

    static Reading noFix(String device) {
        return new Reading(device, null, "noFix");
    }

    /** A negative speed or accuracy is unknown, and so is an accuracy of 0. */
    static Reading of(
            String device,
            @Nullable Instant at,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Double speed,
            SpeedUnit unit,
            @Nullable Double accuracy) {
        if (device.codePointCount(0, device.length()) > Bounds.ID_CHARACTERS) {
            throw new InvalidInput(
                    "device",
                    Value.shorten(device),
                    "is too long",
                    "Use at most " + Bounds.ID_CHARACTERS + " characters.");
        }
        if (lat == null || lon == null || Math.abs(lat) > 90 || Math.abs(lon) > 180) {
            return noFix(device);
        }
        if (at != null && (at.isBefore(EARLIEST) || at.isAfter(LATEST))) {
            return new Reading(device, null, at.isBefore(EARLIEST) ? "tooOld" : "future");
        }
        Double kph =
                speed == null || speed < 0 || unit.toKph(speed) > TOP_KPH ? null : Double.valueOf(unit.toKph(speed));
        Double meters =
                accuracy == null || accuracy <= 0 ? null : Double.valueOf(Math.min(accuracy, WORST_ACCURACY_METERS));
        return new Reading(device, new Position(device, at, new Location.Geo(lat, lon), kph, meters), null);
    }
}
