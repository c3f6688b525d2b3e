package dev.sortie.model;

import dev.sortie.model.schema.SinceFormat;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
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

    /**
     * The loaded map, as {@code car}, {@code truck}, {@code bike} or {@code foot}.
     *
     * @param tonnes the gross weight; null, as for height and width, for the usual size of that kind of vehicle
     * @param allow the {@link #KINDS_OF_WAY} that it may use freely
     * @param avoid the kinds of way that it never uses
     */
    public record Roads(
            String roads,
            @SinceFormat(2) @Nullable Double tonnes,
            @SinceFormat(2) @Nullable Double heightMeters,
            @SinceFormat(2) @Nullable Double widthMeters,
            @SinceFormat(2) List<String> allow,
            @SinceFormat(2) List<String> avoid)
            implements Basis {
        public static final List<String> KINDS_OF_WAY = List.of("ferry", "ford", "track", "private", "toll");

        public Roads {
            // A stored profile that lists nothing is read with null here.
            allow = allow == null ? List.of() : List.copyOf(new TreeSet<>(allow));
            avoid = avoid == null ? List.of() : List.copyOf(new TreeSet<>(avoid));
        }

        /** A vehicle of the usual size, on the usual roads. */
        public Roads(String roads) {
            this(roads, null, null, null, List.of(), List.of());
        }
    }

    /** Speed is multiplied by {@code factor} from this local time until the next entry's, round the clock. */
    public record SpeedFactor(LocalTime from, double factor) {}

    public static Profile line(double speedKph) {
        return new Profile(new Line(speedKph, 1), List.of());
    }
}
