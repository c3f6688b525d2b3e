package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Cost;

/**
 * The counters of an operation, which outlive its closing so that no version or id is ever used twice.
 *
 * @param serial the last number given to a vehicle, request, stop or held event
 * @param routeVersion the highest version of any route that is gone; a new route counts on from it
 * @param closings how often the operation has been closed; one opened again remembers nothing of before
 */
public record Counters(int format, long planVersion, long serial, long routeVersion, int closings, Cost cost)
        implements Stored {
    public static final Counters EMPTY = new Counters(FORMAT, 0, 0, 0, 0, Cost.ZERO);

    @Override
    public String key() {
        return "ledger";
    }

    public Counters nextSerial() {
        return new Counters(FORMAT, planVersion, serial + 1, routeVersion, closings, cost);
    }

    public Counters nextPlan() {
        return new Counters(FORMAT, planVersion + 1, serial, routeVersion, closings, cost);
    }

    public Counters past(long version) {
        return new Counters(FORMAT, planVersion, serial, Math.max(routeVersion, version), closings, cost);
    }

    public Counters costing(Cost other) {
        return new Counters(FORMAT, planVersion, serial, routeVersion, closings, other);
    }

    public Counters closed() {
        return new Counters(FORMAT, planVersion, serial, routeVersion, closings + 1, Cost.ZERO);
    }
}
