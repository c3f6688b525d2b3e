package dev.sortie.solver.transfers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;

/** Takes strings of parcels out of a few rounds whose stops lie close in place and time. */
final class Ruin {
    private static final int MOST_ROUNDS = 5;
    private static final int LONGEST_STRING = 10;
    private static final int NEIGHBORS = 64;
    private static final double TIME_WEIGHT = 0.4;

    private final Draft draft;
    private final SplittableRandom random;
    private final IdentityHashMap<Parcel, List<Parcel>> neighbors = new IdentityHashMap<>();
    private final BitSet ruined = new BitSet();

    Ruin(Draft draft, SplittableRandom random) {
        this.draft = draft;
        this.random = random;
    }

    void apply() {
        Parcel seed = draft.parcels.get(random.nextInt(draft.parcels.size()));
        int rounds = 1 + random.nextInt(MOST_ROUNDS);
        ruined.clear();
        for (Parcel parcel : neighbors.computeIfAbsent(seed, this::nearest)) {
            Round round = parcel.round;
            boolean skipped = parcel != seed && random.nextBoolean();
            if (round != null && !skipped && !ruined.get(round.index)) {
                ruined.set(round.index);
                removeString(round, parcel);
                if (--rounds == 0) {
                    break;
                }
            }
        }
        draft.shed();
    }

    private void removeString(Round round, Parcel around) {
        List<Parcel> order = new ArrayList<>();
        for (Call call : round.calls) {
            Parcel parcel = call.parcel;
            if (parcel != null
                    && parcel.round == round
                    && (call == parcel.first() || (parcel.pickup == null && call.handing != null))) {
                order.add(parcel);
            }
        }
        int longest = Math.min(order.size(), LONGEST_STRING);
        int length = random.nextInt(4) == 0 ? longest : 1 + random.nextInt(longest);
        int first = Math.max(0, Math.min(order.size() - length, order.indexOf(around) - random.nextInt(length)));
        for (Parcel parcel : order.subList(first, first + length)) {
            draft.remove(parcel);
        }
    }

    private List<Parcel> nearest(Parcel seed) {
        Round quickest =
                draft.rounds.stream().filter(round -> round.van).findFirst().orElse(draft.rounds.get(0));
        record Near(Parcel parcel, double seconds) {}
        List<Near> all = new ArrayList<>();
        for (Parcel other : draft.parcels) {
            double apart = Math.abs(seed.first().lastClosing - other.first().lastClosing);
            double seconds = quickest.leastSeconds(seed.first().place, other.first().place);
            all.add(new Near(other, other == seed ? -1 : seconds + (Double.isFinite(apart) ? TIME_WEIGHT * apart : 0)));
        }
        all.sort(Comparator.comparingDouble(Near::seconds));
        return all.stream().limit(NEIGHBORS).map(Near::parcel).toList();
    }
}
