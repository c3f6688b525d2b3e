package dev.sortie.dispatch.horizon;

import dev.sortie.dispatch.progress.LongWait;
import dev.sortie.dispatch.progress.Sites;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Work;
import dev.sortie.solver.Start;
import dev.sortie.travel.Ways;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the commitments that a vehicle could meet only by waiting until after its shift. They are left for its next
 * shift, so that they do not keep it from other work.
 */
final class NextShift {
    private final DispatchState state;

    NextShift(DispatchState state) {
        this.state = state;
    }

    /** Whether a vehicle would have to wait for a site, or for the way to it, so long that it would finish after its shift. */
    boolean holds(Start start, Site site) {
        double closes = start.vehicle().shift().closes();
        if (Double.isInfinite(closes)) {
            return false;
        }
        Ways ways = state.conditions.ways(start.id());
        DoubleUnaryOperator begins = time -> Times.opening(
                site.windows(), ways.arrival(start.location(), site.location(), time) + site.parkingSeconds());
        double ready = Seconds.of(start.readyAt());
        return begins.applyAsDouble(ready) > closes
                && LongWait.ahead(begins, ready, state.operation().longestWait());
    }

    /** Says why a shipment stays on board. */
    Unassigned explain(OpenRequest openRequest, Start carrier) {
        Site site = Sites.afterPause(((Work.Shipment) openRequest.request().work()).dropoff(), openRequest);
        boolean closure = holds(carrier, Site.at(site.location()));
        String obstacle = closure ? "a closure blocks the way to its drop-off" : "its drop-off does not open";
        return new Unassigned(
                openRequest.id(),
                closure ? Unassigned.Reason.UNREACHABLE : Unassigned.Reason.WINDOW,
                "It stays on board " + carrier.id() + ", because " + obstacle
                        + " until after that vehicle's shift. Give " + carrier.id() + " its next shift, or "
                        + (closure ? "lift the closure." : "amend the drop-off's windows.") + " Once " + carrier.id()
                        + " is off duty, another vehicle may fetch it.",
                Map.of());
    }
}
