package dev.sortie.solver.rationing;

import java.util.ArrayList;
import java.util.List;

/**
 * Divides short stock so that every claim ends with the same share of what it first asked for. What a site has had
 * already counts towards its share, and units are handed out by a divisor rule (Webster's), so that delivering part of
 * a division and dividing the rest again gives the same totals.
 */
final class FairShares {
    private static final int BISECTIONS = 60;

    private FairShares() {}

    /** One request's claim on one commodity. */
    static final class Share {
        private final int taker;
        private final long had;
        private final long wanted;
        private final long usable;
        private long granted;

        /** A claim that has {@code had} units and {@code wanted} more, of which only {@code usable} can be brought. */
        Share(int taker, long had, long wanted, long usable) {
            this.taker = taker;
            this.had = had;
            this.wanted = wanted;
            this.usable = usable;
        }

        long granted() {
            return granted;
        }

        /** The further units that would bring this claim up to a share of all that it first asked for. */
        private long dueAt(double level) {
            long due = level >= 1 ? usable : Math.min(usable, Math.round(level * (had + wanted)) - had);
            return Math.max(0, due - granted);
        }
    }

    /**
     * Raises all claims to the same share until stock runs out for some, then goes on with those that can draw on other
     * stock.
     */
    static void divide(Supply supply, List<Share> shares) {
        List<Share> rising = new ArrayList<>(shares);
        while (!rising.isEmpty()) {
            double enough = 0;
            double tooMuch = 1;
            if (covers(supply, rising, 1)) {
                enough = 1;
            }
            for (int i = 0; i < BISECTIONS && enough < 1; i++) {
                double level = (enough + tooMuch) / 2;
                if (covers(supply, rising, level)) {
                    enough = level;
                } else {
                    tooMuch = level;
                }
            }
            raise(supply, rising, enough);
            raise(supply, rising, tooMuch);
            rising.removeIf(share -> share.granted == share.usable || !supply.has(share.taker, 1));
        }
    }

    private static boolean covers(Supply supply, List<Share> shares, double level) {
        Supply trial = supply.copy();
        for (Share share : shares) {
            long due = share.dueAt(level);
            if (trial.take(share.taker, due) < due) {
                return false;
            }
        }
        return true;
    }

    private static void raise(Supply supply, List<Share> shares, double level) {
        for (Share share : shares) {
            share.granted += supply.take(share.taker, share.dueAt(level));
        }
    }
}
