package dev.sortie.solver.search.compiled;

import dev.sortie.model.Seconds;
import dev.sortie.travel.Legs;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The legs of one profile, and the metrics over them that its vehicles share. */
public final class Network {
    final Metric seconds;
    public final Metric meters;
    public final boolean timeDependent;

    /**
     * The smallest ratio of a leg's real time to its free-flow time, which is its time with no speed factor or travel
     * change.
     */
    public final double leastShare;

    private final Legs legs;
    private final int places;
    private final double epoch;
    private final Map<Double, Metric> blends = new HashMap<>();

    Network(Legs legs, int places, Instant now) {
        this.legs = legs;
        this.places = places;
        epoch = Seconds.of(now);
        seconds = new Metric(legs, places, 1, 0);
        meters = new Metric(legs, places, 0, 1);
        timeDependent = legs.timeDependent();
        leastShare = timeDependent ? 1 / legs.fastestFactor() : 1;
    }

    /**
     * The metric to which travel cost at these rates is proportional. It is the table of seconds wherever possible,
     * which saves a second table.
     */
    Metric priceMetric(double perSecond, double perMeter) {
        if (perMeter == 0 || !Double.isNaN(legs.metersPerSecond())) {
            return seconds;
        }
        return perSecond == 0
                ? meters
                : blends.computeIfAbsent(perSecond / perMeter, ratio -> new Metric(legs, places, ratio, 1));
    }

    /** The cost of one unit of {@link #priceMetric}. */
    double priceRate(double perSecond, double perMeter) {
        if (perMeter == 0) {
            return perSecond;
        }
        return Double.isNaN(legs.metersPerSecond()) ? perMeter : perSecond + perMeter * legs.metersPerSecond();
    }

    public double arrival(int from, int to, double departure, double freeSeconds) {
        if (!timeDependent || freeSeconds == 0 || freeSeconds >= Time.FAR) {
            return departure + freeSeconds;
        }
        double arrival = legs.arrival(from, to, epoch + departure, freeSeconds) - epoch;
        return arrival < Time.FAR ? arrival : Time.FAR;
    }
}
