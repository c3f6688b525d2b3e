package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.TimeCells;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RuleField;
import dev.sortie.model.rules.Rules;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table of vehicles. */
public final class VehicleLayout extends Layout {
    private static final Set<String> VEHICLE_WORDS =
            Words.keys("vehicle, truck, van, lorry, plate, registration, véhicule, vehículo, fahrzeug");
    private static final Set<String> LIMIT_FILLERS = Words.keys("distance, range, number, of, in");
    private static final Map<String, Set<String>> STATUS_WORDS = Map.of(
            "available",
                    Words.keys(
                            "active, in service, ok, ready, operational, working, idle, parked, in use, in transit, on route, en route, on trip, on duty, yes, true, disponible"),
            "outOfService",
                    Words.keys(
                            "unavailable, not available, inactive, broken, broken down, breakdown, down, maintenance, in maintenance, under maintenance, repair,"
                                    + " in repair, under repair, workshop, in shop, off road, off duty, out of order, retired, no, false, en panne, hors service"));

    public VehicleLayout(TableContext context) {
        super(context);
        titles.add("id, vehicle id, vehicle", Field.of(CellKind.TEXT, "id"))
                .common(
                        "truck, truck id, van, van id, vehicle name, vehicle no, vehicle number, fleet number, call sign, plate, plate number, number plate, license plate,"
                                + " licence plate, registration, registration number, reg no, véhicule, vehículo, fahrzeug, matrícula, kennzeichen, immatriculation")
                .loose("name, code, driver id, driver, driver name, courier, courier id")
                .add("profile", Field.of(CellKind.CHOICE, "profile"))
                .loose("type, vehicle type, mode, class")
                .add("status", Field.of(CellKind.CHOICE, "status"))
                .common("vehicle status, availability, available, in service, active")
                .loose("state, condition")
                .add("capacity", Field.of(CellKind.AMOUNT, "capacity"))
                .common(
                        "payload, max payload, max load, load capacity, max capacity, vehicle capacity, carrying capacity, weight capacity, volume capacity, max weight,"
                                + " max volume, cap, capacité, charge utile, capacidad, capacidade, kapazität, nutzlast")
                .loose("volume, load")
                .add("start, start depot, depot", Field.of(CellKind.CHOICE, "start"))
                .loose("start location, base, home, home depot, warehouse, hub, location")
                .add("end, end depot", Field.of(CellKind.CHOICE, "end"))
                .loose("end location");
        titles.addUnder("start", "start", Titles.ofLocation(context));
        titles.alias("", "start", "start", Titles.ofLocation(context));
        titles.addUnder("end", "end", Titles.ofLocation(context));
        titles.add("date", Field.of(CellKind.DATE, Field.DATE))
                .common("shift date, work date")
                .loose("day, fecha, datum")
                .add("shift from, shift start", Field.of(CellKind.TIME, "shift", "from"))
                .common(
                        "start time, shift start time, available from, work start, tw start, time window start, earliest start, from")
                .add("shift to, shift end", Field.of(CellKind.END_TIME, "shift", "to"))
                .common(
                        "end time, shift end time, available to, available until, work end, tw end, time window end, latest end, to, until")
                .add("shift", Field.of(CellKind.TIME_RANGE, "shift"))
                .common("working hours, work hours, shift hours, time window")
                .loose("hours")
                .addDuration("regular", "regularSeconds")
                .add("break from", Field.of(CellKind.TIME, "breaks", 0, "from"))
                .add("break to", Field.of(CellKind.END_TIME, "breaks", 0, "to"))
                .addDuration("break", "breaks", 0, "seconds")
                .add("skills, skill", Field.of(CellKind.NAMES, "skills"))
                .common("capabilities")
                .add("loads at", Field.of(CellKind.NAMES, "loadsAt"))
                .add("devices, device, device id", Field.of(CellKind.NAMES, "devices"))
                .common("imei, tracker id")
                .add("max trips", Field.of(CellKind.COUNT, "maxTrips"));
        for (RouteRule rule : Rules.ALL) {
            RuleField limit = rule.field();
            new TreeMap<>(limit.columns())
                    .forEach((title, factor) -> titles.addOne(
                            title,
                            Field.of(limit.whole() && factor == 1 ? CellKind.COUNT : CellKind.NUMBER, limit.name())
                                    .times(factor)));
        }
        titles.add("fixed cost, cost fixed, costs fixed", Field.of(CellKind.NUMBER, "costs", "fixed"));
        addRate("per km", "perKm");
        addRate("per travel hour", "perTravelHour");
        addRate("per hour", "perHour");
        addRate("per overtime hour", "perOvertimeHour");
        titles.add("cost per load km", Field.of(CellKind.AMOUNT, "costs", "perLoadKm"))
                .add("transfer role", Field.of(CellKind.CHOICE, "transfers", "role"))
                .add("seats", Field.of(CellKind.COUNT, "transfers", "seats"));
        for (String commodity : new TreeSet<>(context.operation().commodities().keySet())) {
            titles.addOne("load " + commodity, Field.of(CellKind.GOODS, "load", commodity));
        }
    }

    private void addRate(String rate, String name) {
        titles.add("cost " + rate + ", costs " + rate + ", " + rate, Field.of(CellKind.NUMBER, "costs", name));
    }

    @Override
    public String things() {
        return "vehicles";
    }

    @Override
    public List<String> choices(Field field) {
        if (field.kind() != CellKind.CHOICE) {
            return List.of();
        }
        return switch (field.last()) {
            case "profile" ->
                context.operation().profiles().keySet().stream().sorted().toList();
            case "status" -> List.of("available", "outOfService");
            case "role" -> List.of("courier", "van");
            default -> context.depots();
        };
    }

    @Override
    public @Nullable String choose(Field field, String text) {
        String named = super.choose(field, text);
        return named != null || !field.endsWith("status")
                ? named
                : choices(field).stream()
                        .filter(status ->
                                STATUS_WORDS.getOrDefault(status, Set.of()).contains(Words.key(text)))
                        .findFirst()
                        .orElse(null);
    }

    @Override
    Layout other() {
        return new RequestLayout(context);
    }

    /** A shelter has a capacity too, but not in a unit of goods. */
    @Override
    boolean isTelling(Field field, String title, int index) {
        if (field.startsWith("id")) {
            return index == 0 && Words.of(title).stream().anyMatch(VEHICLE_WORDS::contains);
        }
        if (field.startsWith("capacity")) {
            return field.unit() != null && isKnownUnit(field.unit());
        }
        return (field.basis() == Basis.OWN && suffices(field) && !field.kind().isText()) || field.startsWith("profile");
    }

    /** An id and coordinates alone would be a table of requests just as well. */
    @Override
    boolean suffices(Field field) {
        return field.basis() != Basis.LOOSE
                && !List.of("id", "skills", "status", Field.DATE).contains(field.name())
                && !field.name().matches("(start|end)\\..*");
    }

    @Override
    @Nullable
    Field named(String title) {
        List<String> words = Words.of(title);
        if (words.equals(List.of("tonnage"))) {
            return amount("capacity", "capacity t");
        }
        // "Maximum distance (km)" is "max km".
        Field limit = titled(words.stream()
                .filter(word -> !LIMIT_FILLERS.contains(word))
                .map(word -> word.equals("maximum") ? "max" : word)
                .collect(Collectors.joining()));
        if (limit != null && limit.meaning().startsWith("max")) {
            return limit.on(Basis.COMMON);
        }
        Field field = amount("capacity", title);
        field = field != null ? field : amount("cost per load km", title);
        return field != null
                        || isKnownUnit(Objects.requireNonNullElse(after("load", title), ""))
                        || Words.key(title).startsWith("loadcapacity")
                ? field
                : unknownGoods("load", title);
    }

    @Override
    @Nullable
    Field suggested(List<String> words, int index) {
        Field capacity = titled("capacity");
        if (capacity != null
                && (words.contains("capacity") || words.contains("max"))
                && !words.contains("fuel")
                && !words.contains("tank")) {
            Optional<String> unit = words.stream().filter(this::isKnownUnit).findFirst();
            if (unit.isPresent()) {
                return withUnit(capacity, unit.get());
            }
        }
        return degreesAtEnd(words);
    }

    @Override
    void reconcile(List<Column> columns) {
        // "Start" and "End" are depots unless they hold times.
        columns.replaceAll(column ->
                column.is(field -> field.basis() == Basis.OWN && (field.is("start") || field.is("end")))
                                && column.sample().stream()
                                        .anyMatch(cell ->
                                                TimeCells.hasClock(cell) && choose(column.meant(), cell.text()) == null)
                        ? column.as(Objects.requireNonNull(
                                        titled("shift" + column.meant().name()))
                                .on(Basis.COMMON))
                        : column);
        if (!has(columns, field -> field.kind().isTime())) {
            columns.replaceAll(column -> column.is(field -> field.kind() == CellKind.DATE) ? column.as(null) : column);
        }
        if (has(columns, field -> field.startsWith("capacity") && field.unit() != null)) {
            dropGuesses(
                    columns,
                    field -> field.startsWith("capacity") && field.unit() == null && field.basis() == Basis.LOOSE);
        }
        if (has(columns, field -> field.name().startsWith("start."))) {
            dropGuesses(columns, field -> field.is("start"));
        }
    }
}
