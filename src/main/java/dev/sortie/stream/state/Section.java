package dev.sortie.stream.state;

import dev.sortie.dispatch.Memo;
import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.PlanSummary;
import dev.sortie.dispatch.Sighting;
import dev.sortie.dispatch.Stored;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import java.util.Map;

/**
 * A kind of stored record. A key is {@code section/operation/id}, with the operation's id percent-encoded, so that one
 * scan finds all of a kind in one operation.
 */
public record Section<T>(String name, Class<T> type) {
    /** What a dispatcher is restored from. */
    public static final Section<Stored> HOT = new Section<>("hot", Stored.class);

    public static final Section<Memo> MEMO = new Section<>("memo", Memo.class);
    public static final Section<Ledger> LEDGER = new Section<>("ledger", Ledger.class);
    public static final Section<OperationState> OPERATION = new Section<>("operation", OperationState.class);
    /** Without the stops of its route, which stand under {@link #ROUTE}. */
    public static final Section<VehicleState> VEHICLE = new Section<>("vehicle", VehicleState.class);

    public static final Section<Sighting> SIGHTING = new Section<>("sighting", Sighting.class);
    public static final Section<Published> ROUTE = new Section<>("route", Published.class);
    public static final Section<RequestState> OPEN = new Section<>("open", RequestState.class);
    /** Under {@link Ledger#scoped} ids, as is {@link #HISTORY}. */
    public static final Section<RequestState> FINISHED = new Section<>("finished", RequestState.class);

    public static final Section<FinishedStop> HISTORY = new Section<>("history", FinishedStop.class);
    public static final Section<PlanSummary> PLAN = new Section<>("plan", PlanSummary.class);
    public static final Section<Stock> STOCK = new Section<>("stock", Stock.class);
    public static final Section<TravelChange> TRAVEL_CHANGE = new Section<>("change", TravelChange.class);
    /** The pieces of a log entry whose last piece has not come yet. */
    public static final Section<byte[]> PART = new Section<>("part", byte[].class);

    /** A route's latest revision, and its place among all revisions of the operation. */
    public record Published(long number, Revision revision) {}

    public record Stock(Map<String, Map<String, Long>> depots) {}

    public String key(String operation, String id) {
        return prefix() + Keys.encode(operation) + "/" + id;
    }

    /** What the keys of every operation begin with. */
    public String prefix() {
        return name + "/";
    }

    public boolean holds(String key) {
        return key.startsWith(name) && key.startsWith("/", name.length());
    }
}
