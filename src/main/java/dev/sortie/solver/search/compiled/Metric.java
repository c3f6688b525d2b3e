package dev.sortie.solver.search.compiled;

import dev.sortie.travel.Legs;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A length for each leg, {@code perSecond * seconds + perMeter * meters}, cached a row and a column at a time as the
 * search asks for them. Lengths are rounded up to floats, so that the search never accepts a route that the evaluator
 * finds too long. One extra place, {@link #nowhere}, ends open routes and is at distance 0 from every other.
 */
public final class Metric {
    /** Past this many places a full table costs more in memory and cache misses than it saves. */
    private static final int MOST_TABLED_PLACES = 2500;

    public final boolean tabled;
    public final boolean symmetric;
    final int nowhere;
    private final Legs legs;
    private final double perSecond;
    private final double perMeter;
    private final float[] @Nullable [] rows;
    private final float[] @Nullable [] columns;

    Metric(Legs legs, int places, double perSecond, double perMeter) {
        this.legs = legs;
        this.perSecond = perSecond;
        this.perMeter = perMeter;
        nowhere = places;
        tabled = places <= MOST_TABLED_PLACES;
        symmetric = legs.symmetric();
        rows = new float[places + 1][];
        columns = symmetric ? rows : new float[places + 1][];
    }

    public double between(int from, int to) {
        float[] row = rows[from];
        return row != null ? row[to] : measure(from, to);
    }

    /** The lengths from a place to all others. Call it only if the metric is {@link #tabled}. */
    public float[] from(int place) {
        float[] row = rows[place];
        return row != null ? row : fill(place, true);
    }

    /** The lengths to a place from all others. Call it only if the metric is {@link #tabled}. */
    public float[] to(int place) {
        float[] column = columns[place];
        return column != null ? column : fill(place, symmetric);
    }

    private float[] fill(int place, boolean outward) {
        float[] lengths = new float[nowhere + 1];
        for (int other = 0; other < nowhere; other++) {
            lengths[other] = outward ? measure(place, other) : measure(other, place);
        }
        // Threads may race to fill a row. They write equal ones, and the fence keeps a half-filled one from being seen.
        VarHandle.storeStoreFence();
        (outward ? rows : columns)[place] = lengths;
        return lengths;
    }

    public float measure(int from, int to) {
        if (from == to || to == nowhere || from == nowhere) {
            return 0;
        }
        double length = perSecond == 0 ? 0 : perSecond * legs.seconds(from, to);
        if (perMeter != 0) {
            length += perMeter * legs.meters(from, to);
        }
        if (!(length < Time.FAR)) {
            return Time.FAR;
        }
        float rounded = (float) length;
        return rounded < length - 1e-9 ? Math.nextUp(rounded) : rounded;
    }
}
