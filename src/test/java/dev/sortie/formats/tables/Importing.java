package dev.sortie.formats.tables;

import static dev.sortie.formats.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Samples;
import dev.sortie.formats.tables.columns.Mapping;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.imports.ImportPlan;
import dev.sortie.formats.tables.imports.KnownIds;
import dev.sortie.formats.tables.imports.LiveData;
import dev.sortie.formats.tables.imports.RequestImporter;
import dev.sortie.formats.tables.imports.VehicleImporter;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Vehicle;
import dev.sortie.model.checks.CapacityUnits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Plans imports against an operation whose requests, vehicles and map a test sets. JSON has single quotes here. */
final class Importing implements LiveData {
    private static final TableOptions OPTIONS = TableOptions.of(name -> null, 1000, 1 << 20);

    final TreeMap<String, RequestState> requests = new TreeMap<>();
    final List<Vehicle> fleet = new ArrayList<>();
    final Map<String, AddressMatch> addresses = new HashMap<>();
    Operation operation = Samples.OPERATION;
    Instant now = Samples.NOW;
    KnownIds known = KnownIds.of(KnownIds.Policy.AMEND);
    String mapping = "{}";

    Importing withCommodities(String commodities) {
        ObjectNode changed = (ObjectNode) Json.OPERATION.tree(operation);
        operation = Json.OPERATION.read(changed.<ObjectNode>set("commodities", JsonText.parse(json(commodities))));
        return this;
    }

    Importing mapped(String other) {
        mapping = other;
        return this;
    }

    void store(Request request, RequestState.Status status, String... declinedBy) {
        requests.put(
                request.id(),
                new RequestState(
                        request,
                        status,
                        null,
                        null,
                        0,
                        Map.of(),
                        Map.of(),
                        null,
                        false,
                        List.of(declinedBy),
                        List.of(),
                        now,
                        null));
    }

    ImportPlan<Request> requests(String table) {
        return requests(Samples.utf8(table));
    }

    ImportPlan<Request> requests(byte[] file) {
        return new RequestImporter(context(), this, known)
                .plan(file, OPTIONS, Mapping.read(JsonText.parse(json(mapping))));
    }

    ImportPlan<Vehicle> vehicles(String table) {
        return new VehicleImporter(context(), this, known)
                .plan(Samples.utf8(table), OPTIONS, Mapping.read(JsonText.parse(json(mapping))));
    }

    /** The JSON of the only request in a table that has no fault. */
    JsonNode oneRequest(byte[] file) {
        return Json.REQUEST.tree(only(requests(file)));
    }

    JsonNode oneRequest(String table) {
        return oneRequest(Samples.utf8(table));
    }

    JsonNode oneVehicle(String table) {
        return Json.VEHICLE.tree(only(vehicles(table)));
    }

    static <T> T only(ImportPlan<T> plan) {
        assertThat(plan.faults()).isEmpty();
        assertThat(plan.items()).hasSize(1);
        return plan.items().get(0);
    }

    static JsonNode tree(String text) {
        return JsonText.parse(json(text));
    }

    static String said(ImportPlan<?> plan) {
        return plan.faults().stream().map(Throwable::getMessage).collect(Collectors.joining("\n"))
                + String.join("\n", plan.remarks());
    }

    TableContext context() {
        return new TableContext(operation, now, fleet, CapacityUnits.ofGoods(operation, List.of()));
    }

    @Override
    public RequestState request(String id) {
        return requests.get(id);
    }

    @Override
    public RequestState requestAfter(String id) {
        return requests.higherKey(id) == null ? null : requests.higherEntry(id).getValue();
    }

    @Override
    public AddressMatch find(String address) {
        return addresses.getOrDefault(address, new AddressMatch(List.of(), false));
    }
}
