package dev.sortie.dispatch;

import dev.sortie.model.Cost;

/**
 * The counters of an operation, which outlive its closing so that no version or id is ever used twice.
 *
 * @param serial the last number given to a vehicle, request, stop or held event
 * @param routeVersion the highest version of any route that is gone; a new route counts on from it
 * @param closings how often the operation has been closed; one opened again remembers nothing of before
 */
record Ledger(int format, long planVersion, long serial, long routeVersion, int closings, Cost cost) implements Stored {
    static final Ledger EMPTY = new Ledger(FORMAT, 0, 0, 0, 0, Cost.ZERO);

    @Override
    public String key() {
        return "ledger";
    }

    Ledger nextSerial() {
        return new Ledger(FORMAT, planVersion, serial + 1, routeVersion, closings, cost);
    }

    Ledger nextPlan() {
        return new Ledger(FORMAT, planVersion + 1, serial, routeVersion, closings, cost);
    }

    Ledger past(long version) {
        return new Ledger(FORMAT, planVersion, serial, Math.max(routeVersion, version), closings, cost);
    }

    Ledger costing(Cost other) {
        return new Ledger(FORMAT, planVersion, serial, routeVersion, closings, other);
    }

    Ledger closed() {
        return new Ledger(FORMAT, planVersion, serial, routeVersion, closings + 1, Cost.ZERO);
    }
}
