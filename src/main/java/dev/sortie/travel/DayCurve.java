package dev.sortie.travel;

import dev.sortie.model.Profile;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A profile's speed factors laid out over epoch seconds. Local times are resolved once for each block of twelve days,
 * so that a query is a table look-up and clock changes cost nothing.
 */
public final class DayCurve {
    private static final int BLOCK_BITS = 20;
    private static final int BUCKET_BITS = 9;
    private static final int BUCKETS = 1 << (BLOCK_BITS - BUCKET_BITS);

    /** Later than the year 30000, or longer than three years, the time of day is ignored. */
    private static final double LAST_TIME = 1e12;

    private static final double LONGEST_LEG = 1e8;

    /** Step {@code i} ends at {@code until[i]}; {@code firstStep} gives the step at the start of each bucket. */
    @SuppressWarnings("ArrayRecordComponent") // Hot, private and never compared.
    private record Block(long number, double[] until, double[] factor, double[] pace, int[] firstStep) {}

    private record Step(long from, double factor) {}

    private final List<Profile.SpeedFactor> factors;
    private final ZoneId zone;
    private final boolean flat;
    private final double fastest;

    /** Read and written without a lock: a block's fields are final, and a lost race only builds it twice. */
    private final @Nullable Block[] blocks = new Block[64];

    public DayCurve(List<Profile.SpeedFactor> factors, ZoneId zone) {
        this.factors = List.copyOf(factors);
        this.zone = zone;
        this.flat = factors.stream().allMatch(step -> step.factor() == 1);
        this.fastest =
                factors.stream().mapToDouble(Profile.SpeedFactor::factor).max().orElse(1);
    }

    /** Whether the factor is 1 all day. */
    public boolean flat() {
        return flat;
    }

    /** The highest factor, and at least 1. */
    public double fastest() {
        return Math.max(1, fastest);
    }

    /** When a drive of {@code freeSeconds} in free flow ends. Hot. */
    public double arrival(double departure, double freeSeconds) {
        if (flat || freeSeconds <= 0 || !(Math.abs(departure) < LAST_TIME) || freeSeconds > LONGEST_LEG) {
            return departure + freeSeconds;
        }
        double now = departure;
        double left = freeSeconds;
        while (now - departure < 10 * LONGEST_LEG) {
            long second = floor(now);
            Block block = block(second >> BLOCK_BITS);
            for (int i = stepAt(block, second); i < block.until.length; i++) {
                double room = (block.until[i] - now) * block.factor[i];
                if (left <= room) {
                    return now + left * block.pace[i];
                }
                left -= room;
                now = block.until[i];
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The free-flow seconds that are driven between two times. */
    public double covered(double from, double to) {
        if (flat || !(Math.abs(from) < LAST_TIME) || to - from > 10 * LONGEST_LEG) {
            return to - from;
        }
        double now = from;
        double sum = 0;
        while (now < to) {
            long second = floor(now);
            Block block = block(second >> BLOCK_BITS);
            int i = stepAt(block, second);
            double end = Math.min(to, block.until[i]);
            sum += (end - now) * block.factor[i];
            now = end;
        }
        return sum;
    }

    private static long floor(double time) {
        long second = (long) time;
        return second > time ? second - 1 : second;
    }

    private static int stepAt(Block block, long second) {
        int i = block.firstStep[(int) (second >> BUCKET_BITS) & (BUCKETS - 1)];
        while (block.until[i] <= second) {
            i++;
        }
        return i;
    }

    private Block block(long number) {
        int slot = (int) number & (blocks.length - 1);
        Block block = blocks[slot];
        if (block == null || block.number != number) {
            block = build(number);
            blocks[slot] = block;
        }
        return block;
    }

    private Block build(long number) {
        long start = number << BLOCK_BITS;
        long end = start + (1L << BLOCK_BITS);
        List<Step> steps = new ArrayList<>();
        LocalDate first =
                LocalDate.ofInstant(Instant.ofEpochSecond(start), zone).minusDays(2);
        for (int day = 0; day < 18; day++) {
            for (Profile.SpeedFactor entry : factors) {
                long from =
                        first.plusDays(day).atTime(entry.from()).atZone(zone).toEpochSecond();
                if (from < end) {
                    steps.add(new Step(from, entry.factor()));
                }
            }
        }
        steps.sort(Comparator.comparingLong(Step::from).thenComparingDouble(Step::factor));
        int count = steps.size();
        Block block = new Block(number, new double[count], new double[count], new double[count], new int[BUCKETS]);
        for (int i = 0; i < count; i++) {
            block.until[i] = (double) (i + 1 < count ? steps.get(i + 1).from() : end);
            block.factor[i] = steps.get(i).factor();
            block.pace[i] = 1 / block.factor[i];
        }
        for (int bucket = 0, i = 0; bucket < BUCKETS; bucket++) {
            while (block.until[i] <= start + ((long) bucket << BUCKET_BITS)) {
                i++;
            }
            block.firstStep[bucket] = i;
        }
        // A second construction, after the arrays are filled, is what makes their contents safe to publish in a race.
        return new Block(number, block.until, block.factor, block.pace, block.firstStep);
    }
}
