package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.columns.CellKind;
import dev.sortie.formats.tables.columns.Field;
import dev.sortie.formats.tables.columns.MappedTable;
import dev.sortie.formats.tables.columns.RequestLayout;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import dev.sortie.model.checks.CapacityUnits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans an import of requests. */
public final class RequestImporter extends Importer<Request> {
    /** It stands between a row's id and the number of its repeat, as in {@code school~2}. */
    private static final String REPEAT_MARK = "~";

    private static final List<String> OF_A_SITE =
            List.of("location", "windows", "deadline", "serviceSeconds", "parkingSeconds");
    private static final List<Object> PIN = List.of("pinnedTo");
    private static final Set<String> CLOSED = Words.keys(
            "done, delivered, completed, complete, fulfilled, served, closed, cancelled, canceled, rejected, livré, annulé, entregado, cancelado, erledigt");

    private final Map<String, Optional<LiveData.AddressMatch>> addresses = new HashMap<>();
    private final Set<String> vehicles;

    public RequestImporter(TableContext context, LiveData live, KnownIds known) {
        super(new RequestLayout(context), Json.REQUEST, live, known);
        vehicles = context.vehicles().stream().map(Vehicle::id).collect(Collectors.toSet());
    }

    /** The latest repeat of a row, or else the request under the row's own id. */
    @Override
    @Nullable
    Existing<Request> existing(String id) {
        RequestState latest = live.request(id);
        int highest = 1;
        String prefix = id + REPEAT_MARK;
        for (RequestState next = live.requestAfter(prefix);
                next != null && next.request().id().startsWith(prefix);
                next = live.requestAfter(next.request().id())) {
            int number = repeatNumber(id, next.request().id());
            if (number > highest) {
                highest = number;
                latest = next;
            }
        }
        return latest == null
                ? null
                : new Existing<>(latest.request().id(), latest.request(), ending(latest), latest.declinedBy());
    }

    private static @Nullable String ending(RequestState state) {
        return state.handedOff()
                ? "with the carrier"
                : state.status() == RequestState.Status.DONE || state.status() == RequestState.Status.CANCELLED
                        ? Out.name(state.status())
                        : null;
    }

    @Override
    String repeatId(String id, Existing<Request> existing) {
        return id + REPEAT_MARK + (repeatNumber(id, existing.id()) + 1);
    }

    private static int repeatNumber(String id, String stored) {
        String suffix = stored.substring(id.length());
        return suffix.matches(REPEAT_MARK + "[1-9]\\d{0,7}") ? Integer.parseInt(suffix.substring(1)) : 1;
    }

    @Override
    ObjectNode complete(Draft draft, Patch patch, ObjectNode base, @Nullable Existing<Request> existing) {
        if (existing != null && existing.id().equals(patch.text(List.of("id")))) {
            keepPin(patch, existing, base.has("id") && !draft.isRow());
        }
        if (!draft.isRow()) {
            return patch.applyTo(base);
        }
        JsonNode stored = existing == null ? MissingNode.getInstance() : Json.REQUEST.tree(existing.thing());
        boolean goods = patch.sets(List.of("deliver")) || patch.sets(List.of("collect"));
        boolean said = patch.sets(List.of("size")) || givesEnd(patch, "pickup") || givesEnd(patch, "dropoff");
        boolean shipment = said || (stored.has("pickup") && !goods);
        if (shipment) {
            if (said && !givesEnd(patch, "dropoff")) {
                List.of("address", "phone").forEach(field -> patch.moveInto("dropoff", field));
            }
            OF_A_SITE.forEach(field -> patch.moveInto("dropoff", field));
            base.remove(OF_A_SITE).remove(List.of("deliver", "collect", "splittable"));
        } else {
            base.remove(List.of("size", "pickup", "dropoff"));
            // In a table of both kinds, a value for every row may describe an end that a need does not have.
            List.of("pickup", "dropoff").forEach(end -> patch.forget(List.of(end)));
        }
        for (String end : shipment ? List.of("pickup", "dropoff") : List.of("")) {
            place(draft, patch, end, stored);
        }
        return patch.applyTo(base);
    }

    /** A coordinator's pin stands unless the row names another vehicle, and one that has not declined the request. */
    private static void keepPin(Patch patch, Existing<Request> existing, boolean amendsJson) {
        String pin = patch.text(PIN);
        if ((pin == null && !amendsJson)
                || (pin != null && existing.declinedBy().contains(pin))) {
            patch.forget(PIN);
            if (existing.thing().pinnedTo() != null) {
                patch.set(PIN, existing.thing().pinnedTo());
            }
        }
    }

    private static boolean givesEnd(Patch patch, String end) {
        return Stream.of("location", "depot", "address").anyMatch(field -> patch.sets(List.of(end, field)));
    }

    /** Gives a stop its location: from the row, from the stored request while its address is the same, or from the map. */
    private void place(Draft draft, Patch patch, String end, JsonNode stored) {
        List<Object> location = Patch.path(end, "location");
        List<Object> depot = Patch.path(end, "depot");
        if (!end.isEmpty()) {
            patch.empty(location);
            patch.empty(depot);
        }
        if (patch.sets(location) || patch.sets(depot)) {
            return;
        }
        JsonNode before = end.isEmpty() ? stored : stored.path(end);
        String address = patch.text(Patch.path(end, "address"));
        if (!before.isMissingNode()
                && (address == null
                        || Words.key(address)
                                .equals(Words.key(before.path("address").asText())))) {
            Stream.of("location", "depot")
                    .filter(before::has)
                    .forEach(field -> patch.set(Patch.path(end, field), before.path(field)));
        }
        if (patch.sets(location) || patch.sets(depot)) {
            return;
        }
        if (address != null) {
            findAddress(draft, patch, end, address);
        } else if (end.equals("pickup")
                && context.depots().size() == 1
                && Stream.of("location", "address", "place", "depot")
                        .noneMatch(part -> draft.hasColumn("pickup." + part))) {
            notes.add("Rows with a size and no pickup were read as shipments from "
                    + context.depots().get(0) + ".");
            patch.set(depot, context.depots().get(0));
        } else {
            String prefix = end.isEmpty() ? "" : end + ".";
            draft.refuseUnplaced(
                    end.isEmpty() ? "location" : end,
                    List.of(prefix + "location", prefix + "address", prefix + "place"),
                    null,
                    end.isEmpty() ? "has no place" : "has no " + (end.equals("pickup") ? "pickup" : "drop-off"),
                    "Give its coordinates" + (end.isEmpty() ? " or its address" : ", its address or a depot")
                            + ", or leave the row out.",
                    List.of());
        }
    }

    private void findAddress(Draft draft, Patch patch, String end, String address) {
        LiveData.AddressMatch match = addresses
                .computeIfAbsent(address, unknown -> Optional.ofNullable(live.find(address)))
                .orElse(null);
        if (match != null && match.sure()) {
            notes.add("Rows with only an address were placed from the map.");
            patch.set(
                    Patch.path(end, "location"),
                    Json.LOCATION.tree(match.candidates().get(0).location()));
            return;
        }
        List<LiveData.Candidate> candidates = match == null ? List.of() : match.candidates();
        String prefix = end.isEmpty() ? "" : end + ".";
        String problem = match == null
                ? "has no coordinates, and no map is loaded to look it up"
                : candidates.isEmpty() ? "was not found on the map" : "is not certain on the map";
        draft.refuseUnplaced(
                end.isEmpty() ? "location" : end,
                List.of(prefix + "address", prefix + "place", prefix + Field.ADDRESS_PART),
                "\"" + Value.shorten(address) + "\"",
                problem,
                (candidates.isEmpty() ? "Give its place" : "Pick one of the places that it may be, give another")
                        + ", or leave the row out.",
                candidates);
    }

    @Override
    void check(Request request) {
        checks.request(request);
    }

    @Override
    Request comparable(Request request) {
        // A finished request may name a depot that the operation no longer has.
        try {
            return context.operation().resolve(request);
        } catch (InvalidInput gone) {
            return request;
        }
    }

    @Override
    void review(Draft draft, Request request, @Nullable MappedTable table) {
        List<Site> sites = request.work() instanceof Work.Shipment shipment
                ? List.of(shipment.pickup(), shipment.dropoff())
                : List.of(((Work.Need) request.work()).site());
        sites.forEach(site -> reviewPlace(draft, site.location()));
        if (sites.stream()
                .anyMatch(site -> !site.windows().isEmpty()
                        && site.windows().stream()
                                .allMatch(window ->
                                        window.to() != null && window.to().isBefore(context.now())))) {
            draft.warnings.add("Its window has closed, so no vehicle can serve it. Check the date.");
        } else if (sites.stream()
                .anyMatch(site -> site.deadline() != null && site.deadline().isBefore(context.now()))) {
            draft.warnings.add("Its deadline has passed. Check the date.");
        }
        Optional.ofNullable(CapacityUnits.warning(request, context.vehicles())).ifPresent(draft.warnings::add);
        if (request.pinnedTo() != null && !vehicles.isEmpty() && !vehicles.contains(request.pinnedTo())) {
            draft.warnings.add("It is pinned to " + request.pinnedTo() + ", which is not in the fleet.");
        }
        String progress = draft.patch.text(List.of(Field.PROGRESS));
        if (progress != null && CLOSED.contains(Words.key(progress))) {
            draft.warnings.add(
                    "The table says that it is \"" + progress + "\". Leave the row out if it needs no visit.");
        }
        if (table != null
                && request.work() instanceof Work.Need need
                && need.units() == 0
                && table.columns().stream().noneMatch(column -> column.question() != null)) {
            if (table.columns().stream().anyMatch(column -> column.is(field -> field.kind() == CellKind.GOODS))) {
                draft.warnings.add("It asks for no goods, so a vehicle would only visit.");
            } else if (!context.operation().commodities().isEmpty()) {
                warnings.add(
                        "No column gives goods, so vehicles would only visit these places. If goods are needed, say which column counts them, or give a quantity for every row.");
            }
        }
    }
}
