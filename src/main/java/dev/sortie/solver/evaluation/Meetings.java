package dev.sortie.solver.evaluation;

import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.solver.Start;
import dev.sortie.solver.TimedRoute;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the conditions on a hand-over that involve both the courier's route and the van's. */
public final class Meetings {
    private Meetings() {}

    /**
     * Finds the stop on the partner's route that matches one vehicle's meeting. Returns its index, or -1 if there is
     * none.
     */
    static int counterpart(List<Stop> partnerStops, String vehicle, Meeting meeting) {
        for (int i = 0; i < partnerStops.size(); i++) {
            Meeting other = partnerStops.get(i).meeting();
            if (other != null
                    && other.partner().equals(vehicle)
                    && other.rides() == meeting.rides()
                    && other.items().equals(meeting.items())) {
                return i;
            }
        }
        return -1;
    }

    /**
     * The van's stop at which a rider gets off: the first one at the rider's end. The van must itself end there, so
     * that no later plan can leave the rider elsewhere; if it does not, the answer is -1.
     */
    static int alighting(List<Stop> vanStops, int boarding, @Nullable Location end) {
        Stop last = vanStops.get(vanStops.size() - 1);
        if (last.type() != StopType.END || !last.location().equals(end)) {
            return -1;
        }
        int exit = boarding + 1;
        while (!vanStops.get(exit).location().equals(end)) {
            exit++;
        }
        return exit;
    }

    /** Checks roles, seats and that each of a vehicle's meetings is on its partner's route too. */
    public static void check(Start start, Map<String, TimedRoute> routes, List<String> violations) {
        List<Stop> stops = Objects.requireNonNull(routes.get(start.id())).stops();
        Vehicle.Transfers transfers = start.vehicle().transfers();
        int riders = 0;
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i);
            if (riders > 0 && stop.location().equals(stops.get(stops.size() - 1).location())) {
                riders = 0;
            }
            Meeting meeting = stop.meeting();
            if (meeting == null) {
                continue;
            }
            boolean van = stop.type() == StopType.TAKE_OVER;
            TimedRoute partner = routes.get(meeting.partner());
            int other = partner == null ? -1 : counterpart(partner.stops(), start.id(), meeting);
            StopType expected = van ? StopType.HAND_OVER : StopType.TAKE_OVER;
            if (transfers == null || transfers.role() != (van ? Vehicle.Role.VAN : Vehicle.Role.COURIER)) {
                violations.add(start.id() + " has no such role in hand-overs");
            } else if (partner == null
                    || other < 0
                    || partner.stops().get(other).type() != expected) {
                violations.add(start.id() + " meets " + meeting.partner() + ", whose route does not say so");
            } else if (counterpart(stops, meeting.partner(), meeting) != i) {
                violations.add(start.id() + " holds the same meeting twice");
            } else if (van && meeting.rides() && ++riders > transfers.seats()) {
                violations.add(start.id() + " has no seat for " + meeting.partner());
            }
        }
    }
}
