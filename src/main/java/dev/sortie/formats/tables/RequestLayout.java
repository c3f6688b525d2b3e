package dev.sortie.formats.tables;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.model.Depot;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.model.checks.Checks;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table of requests: sites' needs, shipments, or both. */
final class RequestLayout implements Layout<Request> {
    private static final List<String> ENDS = List.of("pickup", "dropoff");

    private final Operation operation;
    private final Checks checks;
    private final Titles titles;
    private final Set<String> priorities = new HashSet<>(Priority.DEFAULTS.keySet());

    RequestLayout(Operation operation) {
        this.operation = operation;
        this.checks = Checks.of(operation);
        this.titles = site(operation);
        priorities.addAll(operation.priorities().keySet());
        titles.add("id, request id, request", Field.of(CellKind.TEXT, "id"))
                .add("priority", Field.of(CellKind.TEXT, "priority"))
                .add("splittable, split", Field.of(CellKind.FLAG, "splittable"))
                .add("skills, skill", Field.of(CellKind.NAMES, "skills"))
                .add("carrier price", Field.of(CellKind.NUMBER, "carrierPrice"))
                .add("pinned to, pin", Field.of(CellKind.TEXT, "pinnedTo"))
                .add("name", Field.of(CellKind.TEXT, "name"))
                .add("address", Field.of(CellKind.TEXT, "address"))
                .add("phone, telephone, phone number, tel", Field.of(CellKind.TEXT, "phone"))
                .add("notes, note, comment, comments", Field.of(CellKind.TEXT, "notes"));
        for (String end : ENDS) {
            titles.addUnder(end, end, site(operation).add("depot", Field.of(CellKind.TEXT, "depot")));
        }
        for (String commodity : operation.commodities().keySet()) {
            titles.addOne("deliver " + commodity, Field.of(CellKind.COUNT, "deliver", commodity));
            titles.addOne("collect " + commodity, Field.of(CellKind.COUNT, "collect", commodity));
        }
    }

    private static Titles site(Operation operation) {
        Titles site = new Titles();
        site.addUnder("", "location", Titles.ofLocation(operation));
        site.addUnder("location", "location", Titles.ofLocation(operation));
        for (int i = 0; i < 5; i++) {
            String window = "window " + (i + 1);
            site.add(window + " from, " + window + " start", Field.of(CellKind.TIME, "windows", i, "from"))
                    .add(window + " to, " + window + " end", Field.of(CellKind.END_TIME, "windows", i, "to"));
        }
        return site.add("deadline, due", Field.of(CellKind.END_TIME, "deadline"))
                .add("window from, window start, earliest", Field.of(CellKind.TIME, "windows", 0, "from"))
                .add("window to, window end, latest", Field.of(CellKind.END_TIME, "windows", 0, "to"))
                .addSpan("service", "serviceSeconds")
                .addSpan("parking", "parkingSeconds");
    }

    @Override
    public String things() {
        return "requests";
    }

    @Override
    public String example() {
        return "id, lat, lon, priority, deadline, service minutes, deliver <commodity>";
    }

    @Override
    public Titles titles() {
        return titles;
    }

    @Override
    public @Nullable Field field(String title) {
        for (String way : List.of("deliver", "collect")) {
            String commodity = Layout.after(way, title);
            if (commodity != null) {
                return Field.of(CellKind.COUNT, way, Layout.commodity(commodity, operation));
            }
        }
        String unit = Layout.after("size", title);
        if (unit != null) {
            return Field.of(CellKind.NUMBER, "size", Layout.unit(unit, operation));
        }
        String key = Layout.after("metadata", title);
        if (key != null) {
            return Field.of(CellKind.TEXT, "metadata", key);
        }
        Field known = titles.find(title);
        if (known == null
                && operation
                        .commodities()
                        .containsKey(
                                Layout.spelled(title, operation.commodities().keySet()))) {
            throw new InvalidInput(
                    "",
                    null,
                    "does not say which way the goods go",
                    "Call it \"deliver " + title + "\" or \"collect " + title + "\".");
        }
        return known;
    }

    @Override
    public boolean suffices(Collection<Field> fields) {
        return fields.stream()
                .anyMatch(field ->
                        List.of("location", "pickup").contains(field.path().get(0)));
    }

    @Override
    public Request read(ObjectNode row) {
        Layout.respell(row, "priority", priorities);
        for (String end : ENDS) {
            if (row.get(end) instanceof ObjectNode site) {
                Layout.respell(
                        site,
                        "depot",
                        operation.depots().stream().map(Depot::id).toList());
            }
        }
        Request request = Json.REQUEST.read(row);
        checks.request(request);
        return request;
    }

    @Override
    public String id(Request request) {
        return request.id();
    }
}
