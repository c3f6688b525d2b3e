package dev.sortie.solver.search.compiled;

/** A small, fast, seeded random source (SplitMix64) for one thread. */
public final class SplitMix {
    private long state;

    public SplitMix(long seed) {
        state = seed * 0xD1342543DE82EF95L;
    }

    private long next() {
        state += 0x9E3779B97F4A7C15L;
        long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    public int below(int bound) {
        return (int) (((next() >>> 32) * bound) >>> 32);
    }

    /** A uniform number that is at least 0 and less than 1. */
    public double unit() {
        return (next() >>> 11) * 0x1.0p-53;
    }

    public boolean chance(double probability) {
        return unit() < probability;
    }
}
