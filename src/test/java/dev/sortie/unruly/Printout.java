package dev.sortie.unruly;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints events and plans compactly. Places are in kilometers, and {@code 2/07:30} is half past seven on day 2. */
final class Printout {
    private static final int MOST_STOPS = 14;

    private Printout() {}

    static String of(long seed, DayPlayer player, DayPlayer.Failure failure) {
        return "=== " + failure.finding().kind() + ", seed " + seed + ", at "
                + time(failure.overview().now()) + "\n"
                + failure.finding().detail() + "\n--- events\n"
                + String.join("\n", player.journal(failure.events())) + "\n--- state\n"
                + of(failure.overview());
    }

    static String of(Overview overview) {
        StringBuilder text = new StringBuilder(part("stock", overview.stock()).strip()).append('\n');
        overview.vehicles().forEach((id, state) -> {
            List<Stop> stops = state.route().stops();
            text.append(
                    id + " at " + of(state.location()) + part("load", state.load()) + part("carries", state.shipments())
                            + flag("arrived", state.arrived()) + flag("stale", state.stale())
                            + flag("out of service", state.vehicle().status() != Vehicle.Status.AVAILABLE)
                            + (stops.isEmpty()
                                    ? " idle"
                                    : " leaves " + time(state.route().departure())) + "\n");
            stops.stream()
                    .limit(MOST_STOPS)
                    .forEach(stop -> text.append("    ").append(of(stop)).append('\n'));
            text.append(stops.size() > MOST_STOPS ? "    and " + (stops.size() - MOST_STOPS) + " more\n" : "");
        });
        overview.requests()
                .forEach((id, state) -> text.append(id + " " + word(state.status())
                        + part("delivered", state.delivered()) + part("collected", state.collected())
                        + part("declined by", state.declinedBy())
                        + (state.unassigned() == null ? "" : " " + of(state.unassigned())) + "\n"));
        return text.toString();
    }

    static String of(Unassigned left) {
        return word(left.reason()) + part("of", left.remaining()) + " \"" + left.message() + "\"";
    }

    static String of(Stop stop) {
        return name(stop) + " " + of(stop.location())
                + (stop.arrival().equals(stop.start()) ? "" : " arrives " + time(stop.arrival())) + " starts "
                + time(stop.start())
                + part("unloads", stop.unloaded()) + part("loads", stop.loaded())
                + flag("late", stop.lateSeconds() > 0) + flag("CRITICAL", stop.critical())
                + flag("violates", stop.violates());
    }

    private static String name(Stop stop) {
        return stop.id() + " " + word(stop.type()) + part("", stop.request()) + part("", stop.depot())
                + part("", stop.meeting());
    }

    /** An event, with the stop that a report names as the route had it before. */
    static String of(Change change, Overview before) {
        if (!(change instanceof Change.Reported reported)) {
            return of(change);
        }
        return of(change)
                + before.stops().stream()
                        .filter(stop -> stop.id().equals(reported.report().stop()))
                        .map(stop -> " [" + of(stop).substring(stop.id().length() + 1) + "]")
                        .findFirst()
                        .orElse(" [on no route]");
    }

    static String of(Change change) {
        if (change instanceof Change.PutOperation put) {
            Operation operation = put.operation();
            return "operation"
                    + part(
                            "priorities",
                            new TreeMap<>(operation.priorities())
                                    .entrySet().stream()
                                            .map(given -> given.getKey()
                                                    + part(
                                                            "latePerHour",
                                                            given.getValue().latePerHour())
                                                    + flag(
                                                            "unserved "
                                                                    + given.getValue()
                                                                            .unserved(),
                                                            given.getValue().isPricedAs(given.getKey())))
                                            .toList())
                    + part("holdSeconds", operation.holdSeconds())
                    + flag(
                            "with rush hour 07:00-09:00",
                            !operation.profile("road").speedFactors().isEmpty())
                    + operation.depots().stream()
                            .map(depot -> "\n          depot " + depot.id() + " " + of(depot.site())
                                    + part("stock", depot.stock()))
                            .collect(Collectors.joining());
        } else if (change instanceof Change.PutVehicle put) {
            return of(put.vehicle());
        } else if (change instanceof Change.PutRequest put) {
            return of(put.request());
        } else if (change instanceof Change.Reported reported) {
            Report report = reported.report();
            return report.vehicle() + " " + word(report.status()) + " " + report.stop() + part("at", report.at())
                    + part("unloaded", report.unloaded()) + part("loaded", report.loaded());
        } else if (change instanceof Change.PutTravelChange put) {
            TravelChange travel = put.travelChange();
            return "travel " + travel.id() + " factor " + travel.speedFactor() + " "
                    + of(new Window(travel.from(), travel.until()))
                    + (travel.area() instanceof Area.Circle circle
                            ? " within " + circle.radiusMeters() / 1000 + " km of " + of(circle.center())
                            : "");
        } else if (change instanceof Change.Adjust adjust) {
            Adjustment adjustment = adjust.adjustment();
            return "adjust" + part("", adjustment.depot()) + part("", adjustment.vehicle())
                    + part("by", adjustment.change());
        }
        return change.toString();
    }

    private static String of(Vehicle vehicle) {
        return "vehicle " + vehicle.id() + " " + vehicle.profile() + " from " + of(vehicle.start())
                + (vehicle.end() == null ? "" : " to " + of(vehicle.end()))
                + part("holds", vehicle.capacity()) + part("load", vehicle.load())
                + part("loadsAt", vehicle.loadingDepots())
                + part("skills", vehicle.skills()) + part("maxTrips", vehicle.maxTrips())
                + part("maxMeters", vehicle.maxMeters())
                + (vehicle.shift().equals(Window.ALWAYS) ? "" : " shift " + of(vehicle.shift()))
                + part(
                        "break",
                        vehicle.breaks().stream()
                                .map(rest -> of(new Window(rest.from(), rest.to())))
                                .toList())
                + part("", vehicle.transfers()) + flag("out of service", vehicle.status() != Vehicle.Status.AVAILABLE);
    }

    private static String of(Request request) {
        String work = request.work() instanceof Work.Shipment shipment
                ? " ships " + shipment.size() + " from " + of(shipment.pickup()) + " to " + of(shipment.dropoff())
                : of((Work.Need) request.work());
        return "request " + request.id() + " " + request.priority() + work + part("skills", request.skills())
                + part("carrier", request.carrierPrice()) + part("pinned to", request.pinnedTo());
    }

    private static String of(Work.Need need) {
        return part("deliver", need.deliver()) + part("collect", need.collect()) + flag("splittable", need.splittable())
                + " at " + of(need.site());
    }

    private static String of(Site site) {
        return of(site.location())
                + part("open", site.windows().stream().map(Printout::of).toList())
                + part("due", site.deadline())
                + flag("service " + Math.round(site.serviceSeconds()) + "s", site.serviceSeconds() > 0)
                + flag("parking " + Math.round(site.parkingSeconds()) + "s", site.parkingSeconds() > 0);
    }

    private static String of(Window window) {
        return time(window.from()) + "-" + time(window.to());
    }

    private static String of(Anchor anchor) {
        return anchor instanceof Anchor.AtDepot at ? at.depot() : of(((Anchor.At) anchor).location());
    }

    private static String of(Location location) {
        Location.Planar place = (Location.Planar) location;
        return String.format(Locale.ROOT, "(%.1f,%.1f)", place.x() / 1000, place.y() / 1000)
                .replace(".0", "");
    }

    static String time(Instant instant) {
        if (instant == null) {
            return "";
        }
        long minutes = Duration.between(UnrulyDay.START.truncatedTo(ChronoUnit.DAYS), instant)
                .toMinutes();
        return String.format(Locale.ROOT, "%d/%02d:%02d", minutes / 1440 + 1, minutes / 60 % 24, minutes % 60);
    }

    /** A constant as the contract spells it, such as {@code noStock}. */
    static String word(Enum<?> constant) {
        return Pattern.compile("_(.)")
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    private static String part(String label, Object value) {
        if (value == null
                || (value instanceof Map<?, ?> map && map.isEmpty())
                || (value instanceof Collection<?> items && items.isEmpty())) {
            return "";
        }
        return (label.isEmpty() ? "" : " " + label) + " " + (value instanceof Instant instant ? time(instant) : value);
    }

    private static String flag(String label, boolean set) {
        return set ? " " + label : "";
    }
}
