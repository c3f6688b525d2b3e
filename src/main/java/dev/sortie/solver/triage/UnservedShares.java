package dev.sortie.solver.triage;

/**
 * For each of a problem's {@link Tiers}, the sum of the shares of its requests that a plan does not serve. The sums are
 * whole numbers, so that adding a share and taking it off again leaves no rounding error.
 */
public final class UnservedShares {
    private static final double WHOLE_REQUEST = 0x1p42;

    /** Equal sums of different fractions may be rounded this far apart. */
    private static final long TOLERANCE = 64;

    private final long[] sums;

    public UnservedShares(int tiers) {
        sums = new long[tiers];
    }

    /** A share of a request, from 0 to 1, in the unit that {@link #add} takes. */
    public static long exact(double share) {
        return (long) (share * WHOLE_REQUEST + 0.5);
    }

    /** Adds to a tier's sum. It does nothing for {@link Tiers#NONE}. */
    public void add(int tier, long amount) {
        if (tier != Tiers.NONE) {
            sums[tier] += amount;
        }
    }

    public void copy(UnservedShares other) {
        for (int tier = 0; tier < sums.length; tier++) {
            sums[tier] = other.sums[tier];
        }
    }

    /** Negative if this leaves less unserved in the highest tier in which the two differ, positive if more, and 0 if none differs. */
    public int compareWith(UnservedShares other) {
        for (int tier = 0; tier < sums.length; tier++) {
            long excess = sums[tier] - other.sums[tier];
            if (Math.abs(excess) > TOLERANCE) {
                return Long.signum(excess);
            }
        }
        return 0;
    }
}
