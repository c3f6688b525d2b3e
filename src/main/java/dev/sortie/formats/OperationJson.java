package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Tracking;
import dev.sortie.model.checks.Checks;
import dev.sortie.model.checks.Spelling;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** An operation, with its depots, priorities and settings. */
final class OperationJson {
    private OperationJson() {}

    static Operation read(Value value) {
        value.object(
                "id",
                "timeZone",
                "profiles",
                "commodities",
                "depots",
                "priorities",
                "makespanPerHour",
                "changeCost",
                "clock",
                "noticeSeconds",
                "holdSeconds",
                "shareShortage",
                "tracking",
                // The answer to a write may carry warnings, and is accepted back as it came.
                "warnings");
        Operation operation = new Operation(
                value.get("id").id(),
                value.get("timeZone").or(ZoneId.of("UTC"), OperationJson::zone),
                value.get("profiles").few().map(ProfileJson::read),
                value.get("commodities")
                        .few()
                        .map(each ->
                                new Commodity(Amounts.sizes(each.object("size").get("size")))),
                value.get("depots").few().list(OperationJson::depot),
                priorities(value.get("priorities")),
                Amounts.money(value.get("makespanPerHour")),
                value.get("changeCost").or(Operation.DEFAULT_CHANGE_COST, Amounts::money),
                value.get("clock").orNull(OperationJson::clock),
                value.get("noticeSeconds").or(Operation.DEFAULT_NOTICE_SECONDS, Amounts::stay),
                value.get("shareShortage").flag(true),
                value.get("tracking").or(Tracking.DEFAULT, OperationJson::tracking),
                value.get("holdSeconds").orNull(Amounts::stay));
        if (operation.profiles().isEmpty()) {
            throw value.get("profiles")
                    .refuse("needs at least one profile", "Give, say, {\"truck\": {\"speedKph\": 40}}.");
        }
        try {
            Checks.operation(operation);
        } catch (InvalidInput refusal) {
            throw refusal.under(value.path());
        }
        return operation;
    }

    private static ZoneId zone(Value value) {
        String name = value.id();
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            String near = ZoneId.getAvailableZoneIds().stream()
                    .sorted()
                    .filter(zone -> zone.endsWith("/" + name) || Spelling.isClose(name, zone))
                    .findFirst()
                    .orElse("Europe/Paris");
            throw value.refuse("is not a time zone", "Give an IANA name such as \"" + near + "\".");
        }
    }

    private static Depot depot(Value value) {
        value.object("id", "location", "stock", "windows", "serviceSeconds");
        return new Depot(
                value.get("id").id(),
                PlaceJson.location(value.get("location")),
                value.get("stock").orNull(Amounts::quantities),
                PlaceJson.windows(value.get("windows")),
                Amounts.stay(value.get("serviceSeconds")));
    }

    /** A figure left out is that of the default of the same name, or else of the lowest default. */
    private static Map<String, Priority> priorities(Value value) {
        Map<String, Priority> priorities = new LinkedHashMap<>();
        value.few()
                .map(entry -> entry.object("latePerHour", "unserved", "unservedIsPrice", "urgencyPerHour"))
                .forEach((name, entry) -> priorities.put(name, priority(name, entry)));
        return Collections.unmodifiableMap(priorities);
    }

    private static Priority priority(String name, Value entry) {
        Priority usual = Priority.defaultFor(name);
        Priority figures = new Priority(
                entry.get("latePerHour").or(usual.latePerHour(), Amounts::money),
                entry.get("unserved").or(usual.unserved(), Amounts::money));
        boolean priced = entry.get("unservedIsPrice").flag(entry.get("unserved").isGiven());
        return new Priority(
                figures.latePerHour(),
                figures.unserved(),
                entry.get("urgencyPerHour").orNull(Amounts::money),
                priced == figures.isPricedAs(name) ? null : priced);
    }

    /** A figure that only reports is written with a flag, or reading it back would make it a price. */
    private static JsonNode write(Map<String, Priority> priorities) {
        Out all = new Out();
        new TreeMap<>(priorities).forEach((name, priority) -> {
            Out out = new Out()
                    .put("latePerHour", priority.latePerHour())
                    .put("unserved", priority.unserved())
                    .put("urgencyPerHour", priority.urgencyPerHour());
            all.put(name, (priority.isPricedAs(name) ? out : out.put("unservedIsPrice", false)).node());
        });
        return all.node();
    }

    private static Operation.Clock clock(Value value) {
        value.object("start", "rate");
        return new Operation.Clock(
                value.get("start").instant(), value.get("rate").number(0.001, 100_000, 1));
    }

    private static Tracking tracking(Value value) {
        value.object("arriveMeters", "leaveMeters", "dwellSeconds", "staleSeconds", "driftSeconds", "observeSlowdowns");
        Tracking usual = Tracking.DEFAULT;
        double arrive = value.get("arriveMeters").number(1, 100_000, usual.arriveMeters());
        double leave =
                value.get("leaveMeters").number(arrive, 1e6, arrive * usual.leaveMeters() / usual.arriveMeters());
        return new Tracking(
                arrive,
                leave,
                value.get("dwellSeconds").or(usual.dwellSeconds(), Amounts::stay),
                value.get("staleSeconds").number(1, Bounds.SPAN_SECONDS, usual.staleSeconds()),
                value.get("driftSeconds").or(usual.driftSeconds(), Amounts::stay),
                value.get("observeSlowdowns").flag(usual.observeSlowdowns()));
    }

    static JsonNode write(Operation operation) {
        return new Out()
                .put("id", operation.id())
                .put("timeZone", operation.timeZone().getId())
                .map("profiles", operation.profiles(), ProfileJson::write)
                .map(
                        "commodities",
                        operation.commodities(),
                        each -> new Out().numbers("size", each.size()).node())
                .list("depots", operation.depots(), OperationJson::write)
                .put("priorities", write(operation.priorities()))
                .put("makespanPerHour", operation.makespanPerHour())
                .put("changeCost", operation.changeCost())
                .put(
                        "clock",
                        operation.clock(),
                        clock -> new Out()
                                .put("start", clock.start())
                                .put("rate", clock.rate())
                                .node())
                .put("noticeSeconds", operation.noticeSeconds())
                .put("holdSeconds", operation.holdSeconds())
                .put("shareShortage", operation.shareShortage())
                .put("tracking", write(operation.tracking()))
                .node();
    }

    private static JsonNode write(Depot depot) {
        return new Out()
                .put("id", depot.id())
                .put("location", PlaceJson.write(depot.location()))
                .numbers("stock", depot.stock())
                .list("windows", depot.windows(), PlaceJson::write)
                .put("serviceSeconds", depot.serviceSeconds())
                .omitEmpty("windows")
                .node();
    }

    private static JsonNode write(Tracking tracking) {
        return new Out()
                .put("arriveMeters", tracking.arriveMeters())
                .put("leaveMeters", tracking.leaveMeters())
                .put("dwellSeconds", tracking.dwellSeconds())
                .put("staleSeconds", tracking.staleSeconds())
                .put("driftSeconds", tracking.driftSeconds())
                .put("observeSlowdowns", tracking.observeSlowdowns())
                .node();
    }
}
