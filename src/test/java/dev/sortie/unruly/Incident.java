package dev.sortie.unruly;

import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import java.util.function.UnaryOperator;

/** One line of a day's script. An act that names a vehicle or a request that is not there does nothing. */
record Incident(int minute, Act act) {
    sealed interface Act {}

    /** How a driver tells the dispatcher of progress. */
    enum Habit {
        REPORTS_DONE,
        REPORTS_EVERYTHING,
        GPS_ONLY
    }

    record Join(Vehicle vehicle, Habit habit) implements Act {}

    record Send(Change change) implements Act {}

    record AmendVehicle(String id, String label, UnaryOperator<Vehicle> edit) implements Act {}

    record AmendRequest(String id, String label, UnaryOperator<Request> edit) implements Act {}

    /** Puts the operation again with one depot changed. */
    record AmendDepot(String id, String label, UnaryOperator<Depot> edit) implements Act {}

    /** What goes wrong next for one driver; {@code amount} is in minutes or in units of goods. */
    record Mishap(String vehicle, Slip slip, int amount) implements Act {}

    /** Sends an accepted event again, counted back from the last. */
    record Repeat(int back) implements Act {}

    /** Replaces the dispatcher by one that is restored from its stored state. */
    record Restart() implements Act {}

    enum Slip {
        /** Finishes the next stop late, whatever has become of it. */
        LATE,
        /** Drives the route as it last was, out of coverage, and reports it all afterwards. */
        SILENT,
        OUT_OF_ORDER,
        TOO_LITTLE,
        TOO_MUCH,
        FAILS,
        FAILS_BUT_MOVES_THE_GOODS,
        DECLINES,
        SKIPS_THE_BREAK,
        /** Serves a request, which is cancelled before the report comes in. */
        REPORTS_AFTER_A_CANCEL,
        /** Reports the stop that was last taken from the head of the route. */
        REPORTS_A_WITHDRAWN_STOP
    }
}
