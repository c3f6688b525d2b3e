package dev.sortie.model;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a kind of vehicle travels. In JSON the basis stands in the profile itself. */
public record Profile(Basis basis, List<SpeedFactor> speedFactors) {
    /** Where free-flow times come from. */
    public sealed interface Basis {}

    /** A straight or great-circle line, times {@code detour}. */
    public record Line(double speedKph, double detour) implements Basis {}

    /** Supplied square tables, never written to once they are here. Without {@code meters} every leg is 0 m. */
    @SuppressWarnings("ArrayRecordComponent") // Boxed lists would take five times the memory.
    public record Matrix(double[][] seconds, double @Nullable [][] meters) implements Basis {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Matrix that
                    && Arrays.deepEquals(seconds, that.seconds)
                    && Arrays.deepEquals(meters, that.meters);
        }

        @Override
        public int hashCode() {
            return seconds.length;
        }
    }

    /** The loaded map, as {@code car}, {@code truck}, {@code bike} or {@code foot}. */
    public record Roads(String roads) implements Basis {}

    /** Speed is multiplied by {@code factor} from this local time until the next entry's, round the clock. */
    public record SpeedFactor(LocalTime from, double factor) {}

    public static Profile line(double speedKph) {
        return new Profile(new Line(speedKph, 1), List.of());
    }
}
