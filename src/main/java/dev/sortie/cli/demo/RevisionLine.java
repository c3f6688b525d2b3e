package dev.sortie.cli.demo;

import dev.sortie.model.Revision;
import dev.sortie.model.Stop;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A revision as one line of a terminal. */
public final class RevisionLine {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm").withZone(ZoneOffset.UTC);
    private static final int STOPS_SHOWN = 3;

    private RevisionLine() {}

    /** Such as {@code 08:14  flood  truck-3  v7  request  Clinic 4 > Camp 9 > load at West > 2 more, 1 late}. */
    public static String of(Revision revision) {
        List<Stop> stops = revision.route().stops();
        List<String> parts = new ArrayList<>(
                stops.stream().limit(STOPS_SHOWN).map(RevisionLine::title).toList());
        if (stops.size() > STOPS_SHOWN) {
            parts.add((stops.size() - STOPS_SHOWN) + " more");
        }
        long late = stops.stream().filter(stop -> stop.lateSeconds() > 0).count();
        return String.format(
                        Locale.ROOT,
                        "%s  %-18s  %-9s  v%-3d  %-12s  %s%s",
                        TIME.format(revision.at()),
                        revision.operation(),
                        revision.route().vehicle(),
                        revision.route().version(),
                        revision.cause(),
                        parts.isEmpty() ? "no stops" : String.join(" > ", parts),
                        late == 0 ? "" : ", " + late + " late")
                // Names come from whoever uses the console, and must not steer the terminal.
                .replaceAll("\\p{Cc}", " ");
    }

    private static String title(Stop stop) {
        String name = stop.details().name() != null ? stop.details().name() : String.valueOf(stop.request());
        String partner = stop.meeting() == null ? "" : stop.meeting().partner();
        return switch (stop.type()) {
            case VISIT -> name;
            case PICKUP -> "pick up " + stop.request();
            case DROPOFF -> "drop off " + stop.request();
            case LOAD -> "load at " + stop.depot();
            case HAND_OVER -> "hand over to " + partner;
            case TAKE_OVER -> "meet " + partner;
            case WAIT -> "stand by";
            case BREAK -> "break";
            case END -> "end";
        };
    }
}
