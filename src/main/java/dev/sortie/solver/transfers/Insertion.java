package dev.sortie.solver.transfers;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cheapest insertion of a parcel, on one vehicle or by way of a hand-over. Each position is first held against its gap's
 * times and against the travel cost that it adds; only those that could win are timed in full.
 */
final class Insertion {
    private static final double GAIN = 1e-7;

    /** A van's stop at which the parcel could be taken over, and the van's cheapest gap after it for the drop-off. */
    private record Host(Round van, Call call, int dropoffGap, double dropoffCost) {}

    private final Draft draft;
    private final SplittableRandom random;
    private final List<Host> hosts = new ArrayList<>();
    private boolean hostsFound;
    private double blinkRate;
    private double openingDiscount;
    private double bestCost;
    private @Nullable Placement best;

    Insertion(Draft draft, SplittableRandom random) {
        this.draft = draft;
        this.random = random;
    }

    /**
     * Makes the insertions that follow less greedy.
     *
     * @param blinks the chance that a position is passed over
     * @param discount the share of a fixed cost that is overlooked, as later parcels may share it
     */
    void loosen(double blinks, double discount) {
        blinkRate = blinks;
        openingDiscount = discount;
    }

    /** Places the parcel, unless leaving it out is cheaper. */
    void insert(Parcel parcel) {
        best = null;
        bestCost = parcel.absenceCost;
        hostsFound = false;
        Round carrier = parcel.carrier;
        Call pickup = parcel.pickup;
        if (carrier != null) {
            tryLaterGaps(parcel, carrier, -1, 0);
        }
        boolean triedItsLike = false;
        for (int i = 0; pickup != null && i < draft.rounds.size(); i++) {
            Round round = draft.rounds.get(i);
            triedItsLike &= round.twin;
            if (parcel.allowed.get(i) && round.cost < Double.POSITIVE_INFINITY && !(triedItsLike && round.idle())) {
                triedItsLike |= round.idle();
                tryPickups(parcel, pickup, round);
            }
        }
        if (best != null) {
            draft.place(best);
        }
    }

    private void tryPickups(Parcel parcel, Call pickup, Round round) {
        Gaps gaps = round.gaps;
        double opening = round.idle()
                ? (1 - openingDiscount) * round.start.vehicle().costs().fixed()
                : 0;
        for (int i = 0; i <= round.calls.length && gaps.leaves[i] <= pickup.latestStart(); i++) {
            if (gaps.latest[i] < pickup.firstOpening) {
                continue;
            }
            double seconds = round.leastSeconds(gaps.from[i], pickup.place);
            double arrival = gaps.leaves[i] + seconds;
            if (arrival > pickup.latestStart()) {
                continue;
            }
            double leaves = Math.max(arrival, pickup.firstOpening) + pickup.service;
            double cost = opening + round.legCost(gaps.from[i], pickup.place, seconds) - gaps.paid[i];
            tryReleases(parcel, round, i, i, pickup.place, leaves, cost);
            double onward = round.leastSeconds(pickup.place, gaps.to[i]);
            if (leaves + onward <= gaps.latest[i]) {
                tryLaterGaps(parcel, round, i, cost + round.legCost(pickup.place, gaps.to[i], onward));
            }
        }
    }

    private void tryLaterGaps(Parcel parcel, Round round, int pickupGap, double cost) {
        Gaps gaps = round.gaps;
        for (int j = pickupGap + 1; j <= round.calls.length && gaps.leaves[j] <= parcel.dropoff.latestStart(); j++) {
            if (cost - gaps.paid[j] < bestCost) {
                tryReleases(parcel, round, pickupGap, j, gaps.from[j], gaps.leaves[j], cost - gaps.paid[j]);
            }
        }
    }

    /** Tries the drop-off, and each hand-over, in one gap that the vehicle enters from this place at this time. */
    private void tryReleases(Parcel parcel, Round round, int pickupGap, int gap, int place, double time, double cost) {
        if (cost + dropoffCost(parcel.dropoff, round, gap, place, time) < bestCost - GAIN) {
            offer(new Placement(parcel, round, pickupGap, gap, null, 0));
        }
        if (!round.courier) {
            return;
        }
        Gaps gaps = round.gaps;
        for (Host host : hosts(parcel)) {
            Call call = host.call();
            if (call.leaves < time || call.leaves > gaps.latest[gap]) {
                continue;
            }
            double seconds = round.leastSeconds(place, call.place);
            double there = cost + round.legCost(place, call.place, seconds) + host.dropoffCost();
            if (time + seconds > call.leaves + Call.TOLERANCE || there >= bestCost - GAIN) {
                continue;
            }
            boolean seat = gap >= round.made && host.van().hasSeatFor(round);
            double onward = seat ? 0 : round.leastSeconds(call.place, gaps.to[gap]);
            double total = there + (seat ? 0 : round.legCost(call.place, gaps.to[gap], onward));
            if (call.leaves + onward <= gaps.latest[gap] && total < bestCost - GAIN) {
                offer(new Placement(
                        parcel, round, pickupGap, gap, new Handing(round, host.van(), call, seat), host.dropoffGap()));
            }
        }
    }

    /** The cost of the legs to and from a drop-off in this gap; infinity if there is no time for it. */
    private static double dropoffCost(Call dropoff, Round round, int gap, int place, double time) {
        Gaps gaps = round.gaps;
        double seconds = round.leastSeconds(place, dropoff.place);
        if (time + seconds > dropoff.latestStart()) {
            return Double.POSITIVE_INFINITY;
        }
        double onward = round.leastSeconds(dropoff.place, gaps.to[gap]);
        if (Math.max(time + seconds, dropoff.firstOpening) + dropoff.service + onward > gaps.latest[gap]) {
            return Double.POSITIVE_INFINITY;
        }
        return round.legCost(place, dropoff.place, seconds) + round.legCost(dropoff.place, gaps.to[gap], onward);
    }

    private List<Host> hosts(Parcel parcel) {
        if (!hostsFound) {
            hostsFound = true;
            hosts.clear();
            for (Round round : draft.rounds) {
                if (round.van
                        && !round.idle()
                        && round.cost < Double.POSITIVE_INFINITY
                        && parcel.allowed.get(round.index)) {
                    addHosts(parcel, round);
                }
            }
        }
        return hosts;
    }

    private void addHosts(Parcel parcel, Round van) {
        Gaps gaps = van.gaps;
        double earliest = parcel.pickup == null ? Double.NEGATIVE_INFINITY : parcel.pickup.firstOpening;
        double cheapest = Double.POSITIVE_INFINITY;
        int cheapestGap = 0;
        for (int gap = van.made; gap >= 0 && gaps.leaves[gap] >= earliest; gap--) {
            double cost = dropoffCost(parcel.dropoff, van, gap, gaps.from[gap], gaps.leaves[gap]) - gaps.paid[gap];
            if (cost < cheapest + GAIN) {
                cheapest = cost;
                cheapestGap = gap;
            }
            Call call = gap == 0 ? van.origin : van.calls[gap - 1];
            boolean stands = gap == 0 ? van.start.parked() : !call.isBreak();
            if (stands && cheapest < bestCost && call.place != parcel.dropoff.place) {
                hosts.add(new Host(van, call, cheapestGap, cheapest));
            }
        }
    }

    private void offer(Placement placement) {
        if (blinkRate > 0 && random.nextDouble() < blinkRate) {
            return;
        }
        Round round = placement.round();
        double discount =
                round.idle() ? openingDiscount * round.start.vehicle().costs().fixed() : 0;
        double cost = draft.extraCost(placement) - discount;
        if (cost < bestCost - GAIN) {
            bestCost = cost;
            best = placement;
        }
    }
}
