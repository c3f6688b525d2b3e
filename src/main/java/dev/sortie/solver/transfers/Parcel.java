package dev.sortie.solver.transfers;

import dev.sortie.model.StopType;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Task;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A shipment that the search may move, and where it is now. */
final class Parcel {
    final Demand demand;
    /** Null once it is on board. */
    final @Nullable Call pickup;

    final Call dropoff;
    /** The round that has it on board at the start, if any. */
    final @Nullable Round carrier;
    /** What it costs while no round has it: the carrier's price or the penalty. */
    final double absenceCost;

    final boolean outsourcedIfAbsent;
    /** The rounds that may have it, by index. */
    final BitSet allowed = new BitSet();

    /** The round that picks it up, or has; null while it is absent. */
    @Nullable
    Round round;

    @Nullable
    Handing handing;

    Parcel(
            Demand demand,
            @Nullable Call pickup,
            Call dropoff,
            @Nullable Round carrier,
            double absenceCost,
            boolean outsourcedIfAbsent) {
        this.demand = demand;
        this.pickup = pickup;
        this.dropoff = dropoff;
        this.carrier = carrier;
        this.absenceCost = absenceCost;
        this.outsourcedIfAbsent = outsourcedIfAbsent;
    }

    /** The first call that is left to make for it. */
    Call first() {
        return pickup == null ? dropoff : pickup;
    }

    /** The courier's call at which it changes hands. */
    Call handOver(Handing how) {
        Call call =
                Call.instant(Task.of(StopType.HAND_OVER, how.host().task.subject()), how.host().place, dropoff.load);
        call.parcel = this;
        call.handing = how;
        return call;
    }
}
