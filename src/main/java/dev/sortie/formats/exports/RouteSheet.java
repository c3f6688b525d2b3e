package dev.sortie.formats.exports;

import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan as HTML to print, a vehicle a page, with room to tick off each stop. It has no scripts and loads nothing. */
public final class RouteSheet {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM yyyy", Locale.ENGLISH);
    private static final DateTimeFormatter SHORT_DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final String STYLE = """
            body { font: 11pt/1.35 system-ui, sans-serif; color: #000; background: #fff; max-width: 60em; margin: 1.5em auto; padding: 0 1em; }
            h1 { font-size: 16pt; margin: 0; }
            p { margin: .2em 0 .8em; }
            section + section { break-before: page; margin-top: 2.5em; }
            table { width: 100%; border-collapse: collapse; }
            th, td { border: 1px solid #888; padding: .3em .5em; text-align: left; vertical-align: top; overflow-wrap: break-word; }
            th { background: #eee; }
            tr { break-inside: avoid; }
            time, .short { white-space: nowrap; }
            small { display: block; font-size: 9.5pt; white-space: pre-line; overflow-wrap: anywhere; }
            .sign { width: 8em; }
            @media print { body { margin: 0; max-width: none; } section + section { margin-top: 0; } }
            """;

    private final StringBuilder page = new StringBuilder();
    private final Plan plan;
    private final ZoneId zone;

    private RouteSheet(Plan plan, ZoneId zone) {
        this.plan = plan;
        this.zone = zone;
    }

    public static String html(Plan plan, ZoneId zone) {
        return new RouteSheet(plan, zone).document();
    }

    private String document() {
        page.append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
                .append(tag("title", "Routes of " + plan.operation()))
                .append("<style>\n")
                .append(STYLE)
                .append("</style></head><body>\n");
        List<Route> routes =
                plan.routes().stream().filter(route -> !route.stops().isEmpty()).toList();
        routes.forEach(this::route);
        if (routes.isEmpty()) {
            page.append(tag("p", "No stops are planned."));
        }
        if (!plan.unassigned().isEmpty() || !plan.outsourced().isEmpty()) {
            unrouted();
        }
        return page.append("</body></html>\n").toString();
    }

    private void route(Route route) {
        LocalDate day = LocalDate.ofInstant(route.departure(), zone);
        page.append("<section>")
                .append(tag("h1", route.vehicle()))
                .append(tag(
                        "p",
                        plan.operation() + " · " + DAY.format(day) + " · leave at "
                                + CLOCK.format(route.departure().atZone(zone)) + " (" + zone + ") · route version "
                                + route.version()))
                .append("<table><thead><tr><th>#</th><th>Time</th><th>Stop</th><th>Unload</th><th>Load</th>")
                .append("<th class=\"sign\">Done, signed</th></tr></thead><tbody>\n");
        for (int i = 0; i < route.stops().size(); i++) {
            Stop stop = route.stops().get(i);
            page.append("<tr><td class=\"short\">")
                    .append(i + 1)
                    .append("</td><td class=\"short\">")
                    .append(times(stop, day))
                    .append("</td><td>")
                    .append(tag("b", title(stop)))
                    .append(particulars(stop))
                    .append("</td><td>")
                    .append(goods(stop.unloaded(), stop, StopType.DROPOFF, StopType.HAND_OVER))
                    .append("</td><td>")
                    .append(goods(stop.loaded(), stop, StopType.PICKUP, StopType.TAKE_OVER))
                    .append("</td><td></td></tr>\n");
        }
        page.append("</tbody></table></section>\n");
    }

    private void unrouted() {
        page.append("<section><h1>Not on any route</h1>")
                .append(tag("p", plan.operation()))
                .append("<table><thead><tr><th>Request</th><th>Why</th></tr></thead><tbody>\n");
        plan.unassigned()
                .forEach(each ->
                        page.append("<tr>" + tag("td", each.request()) + tag("td", each.message()) + "</tr>\n"));
        plan.outsourced()
                .forEach(each -> page.append(
                        "<tr>" + tag("td", each.request()) + "<td>An outside carrier takes it.</td></tr>\n"));
        page.append("</tbody></table></section>\n");
    }

    private String times(Stop stop, LocalDate day) {
        String start = time(stop.start(), day);
        String departure = time(stop.departure(), day);
        long late = Math.round(stop.lateSeconds() / 60);
        return tag("time", start.equals(departure) ? start : start + "–" + departure)
                + (late > 0 ? tag("small", late + " min late") : "");
    }

    private String time(Instant instant, LocalDate day) {
        LocalDate date = LocalDate.ofInstant(instant, zone);
        return (date.equals(day) ? "" : SHORT_DAY.format(date) + " ") + CLOCK.format(instant.atZone(zone));
    }

    private static String title(Stop stop) {
        String request = Objects.requireNonNullElse(stop.request(), "");
        String who = stop.details().name() == null ? request : stop.details().name() + " (" + request + ")";
        Meeting meeting = stop.meeting();
        String partner =
                meeting == null ? "" : meeting.partner() + (meeting.rides() ? " (the courier rides in the van)" : "");
        return switch (stop.type()) {
            case LOAD -> "Depot " + stop.depot();
            case VISIT -> who;
            case PICKUP -> "Pick up: " + who;
            case DROPOFF -> "Drop off: " + who;
            case WAIT -> "Stand by";
            case END -> stop.depot() == null ? "End" : "End at " + stop.depot();
            case BREAK -> "Break";
            case HAND_OVER -> "Hand over to " + partner;
            case TAKE_OVER -> "Take over from " + partner;
        };
    }

    private static String particulars(Stop stop) {
        Details details = stop.details();
        return tag(
                "small",
                Stream.of(details.address(), details.phone(), place(stop.location()), details.notes())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("\n")));
    }

    private static String place(Location location) {
        if (location instanceof Location.Geo geo) {
            return String.format(Locale.ROOT, "%.5f, %.5f", geo.lat(), geo.lon());
        }
        if (location instanceof Location.Planar planar) {
            return String.format(Locale.ROOT, "x %.0f m, y %.0f m", planar.x(), planar.y());
        }
        Location.Indexed at = (Location.Indexed) location;
        return at.lat() != null && at.lon() != null
                ? place(new Location.Geo(at.lat(), at.lon()))
                : "place " + at.index();
    }

    private static String goods(Map<String, Long> quantities, Stop stop, StopType shipment, StopType meeting) {
        List<String> lines = new ArrayList<>();
        new TreeMap<>(quantities).forEach((commodity, quantity) -> lines.add(quantity + " " + commodity));
        if (stop.type() == shipment && stop.request() != null) {
            lines.add(stop.request());
        } else if (stop.type() == meeting && stop.meeting() != null) {
            lines.addAll(stop.meeting().items());
        }
        return lines.stream().map(line -> tag("div", line)).collect(Collectors.joining());
    }

    /** The only way by which users' text enters the page. */
    private static String tag(String name, String text) {
        return "<" + name + ">"
                + text.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;") + "</" + name + ">";
    }
}
