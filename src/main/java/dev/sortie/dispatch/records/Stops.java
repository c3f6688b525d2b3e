package dev.sortie.dispatch.records;

import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;

/** Times, compares and classifies the stops of live routes. */
public final class Stops {
    /** Times that differ by no more than this many seconds differ only by rounding. */
    private static final double ROUNDING = 0.005;

    private Stops() {}

    /** Whether heading for such a stop commits the vehicle to it. */
    public static boolean binds(StopType type) {
        return switch (type) {
            case LOAD, VISIT, PICKUP, DROPOFF, BREAK -> true;
            case WAIT, END, HAND_OVER, TAKE_OVER -> false;
        };
    }

    public static Stop critical(Stop stop, boolean critical) {
        return stop.critical() == critical
                ? stop
                : stop.toBuilder().critical(critical).build();
    }

    public static Stop moving(Stop stop, Map<String, Long> unloaded, Map<String, Long> loaded) {
        return stop.toBuilder().unloaded(unloaded).loaded(loaded).build();
    }

    /** The stop at other times (epoch seconds), judged against its site's deadline and windows and the shift. */
    public static Stop timed(Stop stop, Site site, Window shift, double arrival, double start, double departure) {
        Instant deadline = site.deadline();
        double excess = Math.max(start - Times.closing(site.windows()), departure - shift.closes());
        double late = Math.max(0, Math.max(excess, deadline == null ? 0 : start - Seconds.of(deadline)));
        return stop.toBuilder()
                .times(Seconds.toInstant(arrival), Seconds.toInstant(start), Seconds.toInstant(departure))
                .lateSeconds(late <= ROUNDING ? 0 : Math.round(late * 1000) / 1000.0)
                .violates(excess > ROUNDING)
                .build();
    }

    /** Whether two routes tell a driver the same. */
    public static boolean alike(Route one, Route other) {
        if (one.stops().size() != other.stops().size()) {
            return false;
        }
        for (int i = 0; i < one.stops().size(); i++) {
            if (!alike(one.stops().get(i), other.stops().get(i))) {
                return false;
            }
        }
        return one.stops().isEmpty() || near(one.departure(), other.departure());
    }

    private static boolean alike(Stop a, Stop b) {
        return a.id().equals(b.id())
                && a.location().equals(b.location())
                && near(a.arrival(), b.arrival())
                && near(a.start(), b.start())
                && near(a.departure(), b.departure())
                && a.unloaded().equals(b.unloaded())
                && a.loaded().equals(b.loaded())
                && Math.abs(a.lateSeconds() - b.lateSeconds()) <= ROUNDING
                && a.critical() == b.critical()
                && a.violates() == b.violates()
                && Objects.equals(a.meeting(), b.meeting())
                && a.details().equals(b.details());
    }

    private static boolean near(Instant one, Instant other) {
        return Math.abs(Times.between(one, other)) <= ROUNDING;
    }
}
