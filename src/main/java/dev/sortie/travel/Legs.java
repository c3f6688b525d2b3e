package dev.sortie.travel;

/**
 * The legs between a fixed list of places, by index, for one profile. Safe for many threads, and hot: the search calls
 * it millions of times a second. Times are epoch seconds.
 */
public interface Legs {
    /** The time of a leg in free flow; infinity if no way exists at any time. */
    double seconds(int from, int to);

    double meters(int from, int to);

    /** Whether {@link #seconds} is the same in both directions, as is {@link #meters}. */
    boolean symmetric();

    /** The one ratio of meters to free-flow seconds that all legs share, or NaN if there is none. */
    double metersPerSecond();

    /** Whether {@link #arrival} is ever anything but departure plus free flow. */
    boolean timeDependent();

    /** At least 1: no leg takes less than its free flow divided by this. */
    double fastestFactor();

    /**
     * When a vehicle arrives, waiting out a closure where that is best; infinity if it never does. Leaving later never
     * arrives earlier.
     *
     * @param freeSeconds the leg's {@link #seconds}, which the caller has cached
     */
    double arrival(int from, int to, double departure, double freeSeconds);
}
