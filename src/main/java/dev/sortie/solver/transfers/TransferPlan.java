package dev.sortie.solver.transfers;

import dev.sortie.model.Seconds;
import dev.sortie.solver.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The plan that one thread of the hand-over search edits. Changes are kept with {@link #keep} or taken back with
 * {@link #undo}.
 */
final class TransferPlan {
    final List<TransferRoute> routes;
    final List<TransferShipment> shipments;

    private final TransferTiming timing;
    private final double now;
    private final double makespanPerSecond;
    private final TransferStop[][] kept;
    private final BitSet changed = new BitSet();
    private final BitSet guests = new BitSet();

    TransferPlan(Problem problem, List<TransferRoute> routes, List<TransferShipment> shipments, TransferTiming timing) {
        this.routes = routes;
        this.shipments = shipments;
        this.timing = timing;
        now = Seconds.of(problem.now());
        makespanPerSecond = problem.operation().makespanPerHour() / 3600;
        kept = snapshot();
        changed.set(0, routes.size());
        undo();
    }

    /** The plan's cost, without the penalties and carriers' prices of the requests that this search cannot move. */
    double cost() {
        double cost = 0;
        double finish = now;
        for (TransferRoute route : routes) {
            cost += route.cost;
            finish = Math.max(finish, route.endsAt);
        }
        for (TransferShipment shipment : shipments) {
            cost += shipment.route == null ? shipment.absenceCost : 0;
        }
        return Double.isFinite(cost) ? cost + makespanPerSecond * (finish - now) : Double.POSITIVE_INFINITY;
    }

    /** What a placement would add to the cost of its routes and of the couriers who meet them. */
    double extraCost(TransferPlacement placement) {
        TransferRoute first = placement.route();
        HandOver handOver = placement.handOver();
        TransferRoute last = handOver == null ? first : handOver.van();
        TransferStop[] firstStops = first.stops;
        TransferStop[] lastStops = last.stops;
        placement.write();
        double extra = timing.price(last) - last.cost;
        findGuests(last);
        for (int i = guests.nextSetBit(0); i >= 0 && extra < Double.POSITIVE_INFINITY; i = guests.nextSetBit(i + 1)) {
            extra += timing.price(routes.get(i)) - routes.get(i).cost;
        }
        first.stops = firstStops;
        last.stops = lastStops;
        placement.shipment().route = null;
        placement.shipment().handOver = null;
        timing.price(last);
        for (int i = guests.nextSetBit(0); i >= 0; i = guests.nextSetBit(i + 1)) {
            timing.price(routes.get(i));
        }
        return extra;
    }

    void place(TransferPlacement placement) {
        placement.write();
        HandOver handOver = placement.handOver();
        retime(handOver == null ? placement.route() : handOver.van());
    }

    /** Takes a shipment out, and with it any that change hands at its stops. */
    void remove(TransferShipment shipment) {
        TransferRoute route = shipment.route;
        if (route == null) {
            return;
        }
        HandOver handOver = shipment.handOver;
        TransferRoute last = handOver == null ? route : handOver.van();
        shipment.route = null;
        shipment.handOver = null;
        route.stops = without(route.stops, shipment);
        last.stops = without(last.stops, shipment);
        for (TransferStop stop : last.stops) {
            HandOver hosted = last.takenOver(stop);
            if (hosted != null && hosted.host().shipment == shipment) {
                remove(Objects.requireNonNull(stop.shipment));
            }
        }
        retime(last);
        if (handOver != null) {
            retime(route);
        }
    }

    /**
     * Takes shipments out of each route that breaks a rule: first those that change hands, last to first, then the
     * others.
     */
    void removeUntilFeasible() {
        boolean again = true;
        while (again) {
            again = false;
            for (TransferRoute route : routes) {
                TransferShipment culprit = route.cost < Double.POSITIVE_INFINITY ? null : firstToGo(route);
                if (culprit != null) {
                    if (culprit.route == null) {
                        throw new IllegalStateException(
                                route.start.id() + " calls for " + culprit.demand.id() + ", which is on no round");
                    }
                    remove(culprit);
                    again = true;
                }
            }
        }
    }

    void keep() {
        for (int i = changed.nextSetBit(0); i >= 0; i = changed.nextSetBit(i + 1)) {
            kept[i] = routes.get(i).stops;
        }
        changed.clear();
    }

    void undo() {
        int[] touched = changed.stream().toArray();
        for (int i : touched) {
            link(routes.get(i), false);
        }
        for (int i : touched) {
            routes.get(i).stops = kept[i];
            link(routes.get(i), true);
        }
        for (int i : touched) {
            if (routes.get(i).van) {
                retime(routes.get(i));
            }
        }
        for (int i : touched) {
            if (!routes.get(i).van) {
                retime(routes.get(i));
            }
        }
        changed.clear();
    }

    TransferStop[][] snapshot() {
        TransferStop[][] stops = new TransferStop[routes.size()][];
        for (TransferRoute route : routes) {
            stops[route.index] = route.stops;
        }
        return stops;
    }

    void restore(TransferStop[][] snapshot) {
        System.arraycopy(snapshot, 0, kept, 0, kept.length);
        changed.set(0, routes.size());
        undo();
    }

    /**
     * Sets or clears the route and hand-over of each shipment on a route. A shipment that changes hands belongs to its
     * courier's route.
     */
    private static void link(TransferRoute route, boolean present) {
        for (TransferStop stop : route.stops) {
            TransferShipment shipment = stop.shipment;
            if (shipment != null && (!present || stop == shipment.pickup || shipment.carrier == route)) {
                shipment.route = present ? route : null;
            }
            if (shipment != null && (!present || stop.handOver != null)) {
                shipment.handOver = present ? stop.handOver : null;
            }
        }
    }

    private void retime(TransferRoute route) {
        update(route);
        findGuests(route);
        for (int i = guests.nextSetBit(0); i >= 0; i = guests.nextSetBit(i + 1)) {
            update(routes.get(i));
        }
    }

    private void update(TransferRoute route) {
        changed.set(route.index);
        route.cost = timing.price(route);
        route.gaps.update(route);
    }

    private void findGuests(TransferRoute route) {
        guests.clear();
        for (int i = 0; route.van && i < route.stops.length; i++) {
            HandOver handOver = route.takenOver(route.stops[i]);
            if (handOver != null) {
                guests.set(handOver.courier().index);
            }
        }
    }

    private static @Nullable TransferShipment firstToGo(TransferRoute route) {
        TransferShipment choice = null;
        for (TransferStop stop : route.stops) {
            TransferShipment shipment = stop.shipment;
            if (shipment != null && (choice == null || shipment.handOver != null || choice.handOver == null)) {
                choice = shipment;
            }
        }
        return choice;
    }

    private static TransferStop[] without(TransferStop[] stops, TransferShipment shipment) {
        TransferStop[] rest = new TransferStop[stops.length];
        int count = 0;
        for (TransferStop stop : stops) {
            if (stop.shipment != shipment) {
                rest[count++] = stop;
            }
        }
        return Arrays.copyOf(rest, count);
    }
}
