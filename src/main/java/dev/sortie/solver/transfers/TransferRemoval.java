package dev.sortie.solver.transfers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;

/** Takes strings of shipments out of a few routes whose stops lie close in place and time. */
final class TransferRemoval {
    private static final int MOST_ROUTES = 5;
    private static final int LONGEST_STRING = 10;
    private static final int NEIGHBORS = 64;

    /** In finding neighbors, a second between two closing times counts as this many seconds of travel. */
    private static final double TIME_WEIGHT = 0.4;

    /** One string in this many is as long as it can be, so that short routes are often emptied. */
    private static final int LONGEST_ONE_IN = 4;

    private final TransferPlan plan;
    private final SplittableRandom random;
    private final IdentityHashMap<TransferShipment, List<TransferShipment>> neighbors = new IdentityHashMap<>();
    private final BitSet ruined = new BitSet();

    TransferRemoval(TransferPlan plan, SplittableRandom random) {
        this.plan = plan;
        this.random = random;
    }

    void apply() {
        TransferShipment seed = plan.shipments.get(random.nextInt(plan.shipments.size()));
        int routes = 1 + random.nextInt(MOST_ROUTES);
        ruined.clear();
        for (TransferShipment shipment : neighbors.computeIfAbsent(seed, this::nearest)) {
            TransferRoute route = shipment.route;
            boolean skipped = shipment != seed && random.nextBoolean();
            if (route != null && !skipped && !ruined.get(route.index)) {
                ruined.set(route.index);
                removeString(route, shipment);
                if (--routes == 0) {
                    break;
                }
            }
        }
        plan.removeUntilFeasible();
    }

    private void removeString(TransferRoute route, TransferShipment around) {
        List<TransferShipment> order = new ArrayList<>();
        for (TransferStop stop : route.stops) {
            TransferShipment shipment = stop.shipment;
            if (shipment != null
                    && shipment.route == route
                    && (stop == shipment.first() || (shipment.pickup == null && stop.handOver != null))) {
                order.add(shipment);
            }
        }
        int longest = Math.min(order.size(), LONGEST_STRING);
        int length = random.nextInt(LONGEST_ONE_IN) == 0 ? longest : 1 + random.nextInt(longest);
        int first = Math.max(0, Math.min(order.size() - length, order.indexOf(around) - random.nextInt(length)));
        for (TransferShipment shipment : order.subList(first, first + length)) {
            plan.remove(shipment);
        }
    }

    private List<TransferShipment> nearest(TransferShipment seed) {
        TransferRoute quickest =
                plan.routes.stream().filter(route -> route.van).findFirst().orElse(plan.routes.get(0));
        record Near(TransferShipment shipment, double seconds) {}
        List<Near> all = new ArrayList<>();
        for (TransferShipment other : plan.shipments) {
            double apart = Math.abs(seed.first().lastClosing - other.first().lastClosing);
            double seconds = quickest.leastSeconds(seed.first().place, other.first().place);
            all.add(new Near(other, other == seed ? -1 : seconds + (Double.isFinite(apart) ? TIME_WEIGHT * apart : 0)));
        }
        all.sort(Comparator.comparingDouble(Near::seconds));
        return all.stream().limit(NEIGHBORS).map(Near::shipment).toList();
    }
}
