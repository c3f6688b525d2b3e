package dev.sortie.solver.transfers;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cheapest insertion of a shipment, on one vehicle or by way of a hand-over. Each position is first held against its
 * gap's times and against the travel cost that it adds; only those that could win are timed in full.
 */
final class TransferInsertion {
    /** A saving smaller than this is rounding error. */
    static final double GAIN = 1e-7;

    /** A van's stop at which the shipment could be taken over, and the van's cheapest gap after it for the drop-off. */
    private record Host(TransferRoute van, TransferStop stop, int dropoffGap, double dropoffCost) {}

    private final TransferPlan plan;
    private final SplittableRandom random;
    private final List<Host> hosts = new ArrayList<>();
    private boolean hostsFound;
    private double blinkRate;
    private double openingDiscount;
    private double bestCost;
    private @Nullable TransferPlacement best;

    TransferInsertion(TransferPlan plan, SplittableRandom random) {
        this.plan = plan;
        this.random = random;
    }

    /**
     * Makes the insertions that follow less greedy.
     *
     * @param blinks the chance that a position is passed over
     * @param discount the share of a fixed cost that is overlooked, as later shipments may share it
     */
    void loosen(double blinks, double discount) {
        blinkRate = blinks;
        openingDiscount = discount;
    }

    /** Places the shipment, unless leaving it out is cheaper. */
    void insert(TransferShipment shipment) {
        best = null;
        bestCost = shipment.absenceCost;
        hostsFound = false;
        TransferRoute carrier = shipment.carrier;
        TransferStop pickup = shipment.pickup;
        if (carrier != null) {
            tryLaterGaps(shipment, carrier, -1, 0);
        }
        boolean triedItsLike = false;
        for (int i = 0; pickup != null && i < plan.routes.size(); i++) {
            TransferRoute route = plan.routes.get(i);
            triedItsLike &= route.twin;
            if (shipment.allowed.get(i) && route.cost < Double.POSITIVE_INFINITY && !(triedItsLike && route.idle())) {
                triedItsLike |= route.idle();
                tryPickups(shipment, pickup, route);
            }
        }
        if (best != null) {
            plan.place(best);
        }
    }

    private void tryPickups(TransferShipment shipment, TransferStop pickup, TransferRoute route) {
        Gaps gaps = route.gaps;
        double opening = route.idle()
                ? (1 - openingDiscount) * route.start.vehicle().costs().fixed()
                : 0;
        for (int i = 0; i <= route.stops.length && gaps.leaves[i] <= pickup.latestStart(); i++) {
            if (gaps.latest[i] < pickup.firstOpening) {
                continue;
            }
            double seconds = route.leastSeconds(gaps.from[i], pickup.place);
            double arrival = gaps.leaves[i] + seconds;
            if (arrival > pickup.latestStart()) {
                continue;
            }
            double leaves = Math.max(arrival, pickup.firstOpening) + pickup.service;
            double cost = opening + route.legCost(gaps.from[i], pickup.place, seconds) - gaps.paid[i];
            tryReleases(shipment, route, i, i, pickup.place, leaves, cost);
            double onward = route.leastSeconds(pickup.place, gaps.to[i]);
            if (leaves + onward <= gaps.latest[i]) {
                tryLaterGaps(shipment, route, i, cost + route.legCost(pickup.place, gaps.to[i], onward));
            }
        }
    }

    private void tryLaterGaps(TransferShipment shipment, TransferRoute route, int pickupGap, double cost) {
        Gaps gaps = route.gaps;
        for (int j = pickupGap + 1; j <= route.stops.length && gaps.leaves[j] <= shipment.dropoff.latestStart(); j++) {
            if (cost - gaps.paid[j] < bestCost) {
                tryReleases(shipment, route, pickupGap, j, gaps.from[j], gaps.leaves[j], cost - gaps.paid[j]);
            }
        }
    }

    /** Tries the drop-off, and each hand-over, in one gap that the vehicle enters from this place at this time. */
    private void tryReleases(
            TransferShipment shipment,
            TransferRoute route,
            int pickupGap,
            int gap,
            int place,
            double time,
            double cost) {
        if (cost + dropoffCost(shipment.dropoff, route, gap, place, time) < bestCost - GAIN) {
            offer(new TransferPlacement(shipment, route, pickupGap, gap, null, 0));
        }
        if (!route.courier) {
            return;
        }
        Gaps gaps = route.gaps;
        for (Host host : hosts(shipment)) {
            TransferStop stop = host.stop();
            if (stop.leaves < time || stop.leaves > gaps.latest[gap]) {
                continue;
            }
            double seconds = route.leastSeconds(place, stop.place);
            double there = cost + route.legCost(place, stop.place, seconds) + host.dropoffCost();
            if (time + seconds > stop.leaves + TransferStop.TOLERANCE || there >= bestCost - GAIN) {
                continue;
            }
            boolean seat = gap >= route.made && host.van().hasSeatFor(route);
            double onward = seat ? 0 : route.leastSeconds(stop.place, gaps.to[gap]);
            double total = there + (seat ? 0 : route.legCost(stop.place, gaps.to[gap], onward));
            if (stop.leaves + onward <= gaps.latest[gap] && total < bestCost - GAIN) {
                offer(new TransferPlacement(
                        shipment,
                        route,
                        pickupGap,
                        gap,
                        new HandOver(route, host.van(), stop, seat),
                        host.dropoffGap()));
            }
        }
    }

    /** The cost of the legs to and from a drop-off in this gap; infinity if there is no time for it. */
    private static double dropoffCost(TransferStop dropoff, TransferRoute route, int gap, int place, double time) {
        Gaps gaps = route.gaps;
        double seconds = route.leastSeconds(place, dropoff.place);
        if (time + seconds > dropoff.latestStart()) {
            return Double.POSITIVE_INFINITY;
        }
        double onward = route.leastSeconds(dropoff.place, gaps.to[gap]);
        if (Math.max(time + seconds, dropoff.firstOpening) + dropoff.service + onward > gaps.latest[gap]) {
            return Double.POSITIVE_INFINITY;
        }
        return route.legCost(place, dropoff.place, seconds) + route.legCost(dropoff.place, gaps.to[gap], onward);
    }

    private List<Host> hosts(TransferShipment shipment) {
        if (!hostsFound) {
            hostsFound = true;
            hosts.clear();
            for (TransferRoute route : plan.routes) {
                if (route.van
                        && !route.idle()
                        && route.cost < Double.POSITIVE_INFINITY
                        && shipment.allowed.get(route.index)) {
                    addHosts(shipment, route);
                }
            }
        }
        return hosts;
    }

    private void addHosts(TransferShipment shipment, TransferRoute van) {
        Gaps gaps = van.gaps;
        double earliest = shipment.pickup == null ? Double.NEGATIVE_INFINITY : shipment.pickup.firstOpening;
        double cheapest = Double.POSITIVE_INFINITY;
        int cheapestGap = 0;
        for (int gap = van.made; gap >= 0 && gaps.leaves[gap] >= earliest; gap--) {
            double cost = dropoffCost(shipment.dropoff, van, gap, gaps.from[gap], gaps.leaves[gap]) - gaps.paid[gap];
            if (cost < cheapest + GAIN) {
                cheapest = cost;
                cheapestGap = gap;
            }
            TransferStop stop = gap == 0 ? van.origin : van.stops[gap - 1];
            boolean stands = gap == 0 ? van.start.parked() : !stop.isBreak();
            if (stands && cheapest < bestCost && stop.place != shipment.dropoff.place) {
                hosts.add(new Host(van, stop, cheapestGap, cheapest));
            }
        }
    }

    private void offer(TransferPlacement placement) {
        if (blinkRate > 0 && random.nextDouble() < blinkRate) {
            return;
        }
        TransferRoute route = placement.route();
        double discount =
                route.idle() ? openingDiscount * route.start.vehicle().costs().fixed() : 0;
        double cost = plan.extraCost(placement) - discount;
        if (cost < bestCost - GAIN) {
            bestCost = cost;
            best = placement;
        }
    }
}
