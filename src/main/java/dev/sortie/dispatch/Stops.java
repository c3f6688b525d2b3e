package dev.sortie.dispatch;

import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Route;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;

/** Makes stops that differ from others in a few fields. */
final class Stops {
    /** Times that differ by no more than this many seconds differ only by rounding. */
    private static final double ROUNDING = 0.005;

    private Stops() {}

    /** Whether heading for such a stop commits the vehicle to it. */
    static boolean binds(StopType type) {
        return switch (type) {
            case LOAD, VISIT, PICKUP, DROPOFF, BREAK -> true;
            case WAIT, END, HAND_OVER, TAKE_OVER -> false;
        };
    }

    static Stop critical(Stop s, boolean critical) {
        return s.critical() == critical
                ? s
                : new Stop(
                        s.id(),
                        s.type(),
                        s.request(),
                        s.depot(),
                        s.location(),
                        s.arrival(),
                        s.start(),
                        s.departure(),
                        s.unloaded(),
                        s.loaded(),
                        s.lateSeconds(),
                        critical,
                        s.violates(),
                        s.meeting(),
                        s.details());
    }

    static Stop named(Stop s, String id) {
        return new Stop(
                id,
                s.type(),
                s.request(),
                s.depot(),
                s.location(),
                s.arrival(),
                s.start(),
                s.departure(),
                s.unloaded(),
                s.loaded(),
                s.lateSeconds(),
                s.critical(),
                s.violates(),
                s.meeting(),
                s.details());
    }

    static Stop moving(Stop s, Map<String, Long> unloaded, Map<String, Long> loaded) {
        return new Stop(
                s.id(),
                s.type(),
                s.request(),
                s.depot(),
                s.location(),
                s.arrival(),
                s.start(),
                s.departure(),
                unloaded,
                loaded,
                s.lateSeconds(),
                s.critical(),
                s.violates(),
                s.meeting(),
                s.details());
    }

    static Stop describing(Stop s, Details details) {
        return new Stop(
                s.id(),
                s.type(),
                s.request(),
                s.depot(),
                s.location(),
                s.arrival(),
                s.start(),
                s.departure(),
                s.unloaded(),
                s.loaded(),
                s.lateSeconds(),
                s.critical(),
                s.violates(),
                s.meeting(),
                details);
    }

    /** The stop at other times (epoch seconds), judged against its site's deadline and windows and the shift. */
    static Stop timed(Stop s, Site site, Window shift, double arrival, double start, double departure) {
        Instant deadline = site.deadline();
        double excess = Math.max(start - Times.closing(site.windows()), departure - shift.closes());
        double late = Math.max(0, Math.max(excess, deadline == null ? 0 : start - Seconds.of(deadline)));
        return new Stop(
                s.id(),
                s.type(),
                s.request(),
                s.depot(),
                s.location(),
                Seconds.toInstant(arrival),
                Seconds.toInstant(start),
                Seconds.toInstant(departure),
                s.unloaded(),
                s.loaded(),
                late <= ROUNDING ? 0 : Math.round(late * 1000) / 1000.0,
                s.critical(),
                excess > ROUNDING,
                s.meeting(),
                s.details());
    }

    /** A stop at which the vehicle only arrives. */
    static Stop bare(String id, StopType type, Location place, Instant arrival) {
        return new Stop(
                id,
                type,
                null,
                null,
                place,
                arrival,
                arrival,
                arrival,
                Map.of(),
                Map.of(),
                0,
                false,
                false,
                null,
                Details.NONE);
    }

    /** Whether two routes tell a driver the same. */
    static boolean alike(Route one, Route other) {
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
