package dev.sortie.formats.exports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Json;
import dev.sortie.model.Details;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans and history as CSV, a stop a row, with times in the operation's zone and a column for each commodity moved. */
public final class CsvExports {
    private final CsvTable table;
    private final Set<String> coordinates = new LinkedHashSet<>();
    private final Set<String> unloaded = new TreeSet<>();
    private final Set<String> loaded = new TreeSet<>();

    private CsvExports(List<Stop> stops, ZoneId zone) {
        table = new CsvTable(zone);
        Set<String> used = new HashSet<>();
        for (Stop stop : stops) {
            Json.LOCATION.tree(stop.location()).fieldNames().forEachRemaining(used::add);
            unloaded.addAll(stop.unloaded().keySet());
            loaded.addAll(stop.loaded().keySet());
        }
        Stream.of("lat", "lon", "x", "y", "index").filter(used::contains).forEach(coordinates::add);
    }

    /** Every stop, then a row for each request that goes to a carrier or is left unassigned. */
    public static String plan(Plan plan, ZoneId zone) {
        CsvExports csv = new CsvExports(
                plan.routes().stream().flatMap(route -> route.stops().stream()).toList(), zone);
        int width = csv.header(List.of("vehicle", "sequence"), List.of("critical", "reason"));
        for (Route route : plan.routes()) {
            for (int i = 0; i < route.stops().size(); i++) {
                Stop stop = route.stops().get(i);
                csv.row(List.of(route.vehicle(), i + 1), stop, List.of(stop.critical(), ""));
            }
        }
        plan.outsourced()
                .forEach(each -> csv.unrouted(
                        width, "outsourced", each.request(), "An outside carrier takes it for " + each.price() + "."));
        plan.unassigned().forEach(each -> csv.unrouted(width, "unassigned", each.request(), each.message()));
        return csv.table.text();
    }

    public static String history(List<FinishedStop> history, ZoneId zone) {
        CsvExports csv = new CsvExports(history.stream().map(FinishedStop::stop).toList(), zone);
        csv.header(List.of("vehicle", "status"), List.of("source", "actor"));
        for (FinishedStop each : history) {
            csv.row(
                    List.of(each.vehicle(), each.status()),
                    each.stop(),
                    List.of(each.source(), Objects.requireNonNullElse(each.actor(), "")));
        }
        return csv.table.text();
    }

    private int header(List<String> before, List<String> after) {
        List<String> titles = new ArrayList<>(before);
        titles.addAll(List.of(
                "type",
                "request",
                "depot",
                "name",
                "address",
                "phone",
                "arrival",
                "start",
                "departure",
                "late seconds"));
        unloaded.forEach(commodity -> titles.add("unloaded " + commodity));
        loaded.forEach(commodity -> titles.add("loaded " + commodity));
        titles.addAll(coordinates);
        titles.addAll(List.of("notes", "partner", "stop"));
        titles.addAll(after);
        table.add(titles);
        return titles.size();
    }

    private void row(List<Object> before, Stop stop, List<Object> after) {
        Details details = stop.details();
        List<@Nullable Object> cells = new ArrayList<>(before);
        cells.addAll(Arrays.asList(
                stop.type(),
                stop.request(),
                stop.depot(),
                details.name(),
                details.address(),
                details.phone(),
                stop.arrival(),
                stop.start(),
                stop.departure(),
                Math.round(stop.lateSeconds())));
        unloaded.forEach(commodity -> cells.add(stop.unloaded().get(commodity)));
        loaded.forEach(commodity -> cells.add(stop.loaded().get(commodity)));
        JsonNode location = Json.LOCATION.tree(stop.location());
        coordinates.forEach(
                name -> cells.add(location.has(name) ? location.path(name).doubleValue() : null));
        cells.addAll(Arrays.asList(
                details.notes(), stop.meeting() == null ? null : stop.meeting().partner(), stop.id()));
        cells.addAll(after);
        table.add(cells);
    }

    private void unrouted(int width, String type, String request, String reason) {
        List<String> cells = new ArrayList<>(List.of("", "", type, request));
        cells.addAll(Collections.nCopies(width - cells.size() - 1, ""));
        cells.add(reason);
        table.add(cells);
    }
}
