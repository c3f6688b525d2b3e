package dev.sortie.solver.transfers;

import dev.sortie.model.StopType;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Task;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A shipment that the hand-over search may move, and the route that it is on now. */
final class TransferShipment {
    final Demand demand;
    /** Its pickup; null once it is on board. */
    final @Nullable TransferStop pickup;

    final TransferStop dropoff;
    /** The route that has it on board at the start, if any. */
    final @Nullable TransferRoute carrier;
    /** What it costs while no route has it: the carrier's price or the penalty. */
    final double absenceCost;

    final boolean outsourcedIfAbsent;
    /** The routes that may have it, by index. */
    final BitSet allowed = new BitSet();

    /** The route that picks it up or has it on board; null while it is absent. */
    @Nullable
    TransferRoute route;

    @Nullable
    HandOver handOver;

    TransferShipment(
            Demand demand,
            @Nullable TransferStop pickup,
            TransferStop dropoff,
            @Nullable TransferRoute carrier,
            double absenceCost,
            boolean outsourcedIfAbsent) {
        this.demand = demand;
        this.pickup = pickup;
        this.dropoff = dropoff;
        this.carrier = carrier;
        this.absenceCost = absenceCost;
        this.outsourcedIfAbsent = outsourcedIfAbsent;
    }

    /** The first stop that is left to make for it. */
    TransferStop first() {
        return pickup == null ? dropoff : pickup;
    }

    /** The courier's stop at which it changes hands. */
    TransferStop handOverStop(HandOver how) {
        TransferStop stop = TransferStop.instant(
                Task.of(StopType.HAND_OVER, how.host().task.subject()), how.host().place, dropoff.load);
        stop.shipment = this;
        stop.handOver = how;
        return stop;
    }
}
