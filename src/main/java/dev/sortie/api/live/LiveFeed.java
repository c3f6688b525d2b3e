package dev.sortie.api.live;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Views;
import dev.sortie.formats.Json;
import dev.sortie.formats.Out;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Plan;
import dev.sortie.model.Position;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.Numbered;
import dev.sortie.stream.OperationView;
import dev.sortie.stream.Operations;
import dev.sortie.stream.Operations.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one console is told. It notes only which things have changed, and reads them when it sends, so a burst or a slow
 * link makes updates fewer rather than the backlog longer.
 */
final class LiveFeed {
    private static final int HISTORY_LINES = 1000;
    private static final int FINISHED_REQUESTS = 5000;
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(4);
    private static final Set<RequestState.Status> FINISHED =
            Set.of(RequestState.Status.DONE, RequestState.Status.CANCELLED);

    private final EventStream stream;
    private Map<Kind, Set<String>> changed = new EnumMap<>(Kind.class);
    private @Nullable String lastHistory;
    private long sentNanos;

    LiveFeed(EventStream stream) {
        this.stream = stream;
    }

    synchronized void note(Operations.Changed change) {
        changed.computeIfAbsent(change.kind(), kind -> new LinkedHashSet<>()).add(change.id());
    }

    void sendSnapshot(OperationView view) {
        List<RequestState> requests =
                new ArrayList<>(view.requests(EnumSet.complementOf(EnumSet.copyOf(FINISHED)), null, Integer.MAX_VALUE));
        requests.addAll(view.requests(FINISHED, null, FINISHED_REQUESTS));
        List<VehicleState> vehicles = view.vehicles();
        Out snapshot = new Out()
                .list("vehicles", vehicles, Json.VEHICLE_STATE::tree)
                .list(
                        "revisions",
                        revisions(
                                view,
                                vehicles.stream()
                                        .map(state -> state.vehicle().id())
                                        .toList()),
                        Json.REVISION::tree)
                .list("requests", requests, Json.REQUEST_STATE::tree);
        addHistory(view.recentHistory(HISTORY_LINES), snapshot);
        addWholes(view, EnumSet.allOf(Kind.class), snapshot);
        send("snapshot", view, snapshot);
    }

    void sendUpdate(OperationView view) {
        if (stream.backlogBytes() > 0) {
            return;
        }
        Map<Kind, Set<String>> ids = takeChanged();
        if (ids.containsKey(Kind.CLOSED)) {
            close();
            return;
        }
        if (ids.isEmpty() && System.nanoTime() - sentNanos < QUIET_NANOS) {
            return;
        }
        Out update = new Out();
        addVehicles(view, ids.getOrDefault(Kind.VEHICLE, Set.of()), ids.getOrDefault(Kind.POSITION, Set.of()), update);
        update.list("revisions", revisions(view, ids.getOrDefault(Kind.ROUTE, Set.of())), Json.REVISION::tree);
        Set<String> requests = ids.getOrDefault(Kind.REQUEST, Set.of());
        update.list(
                "requests",
                requests.stream().flatMap(id -> view.request(id).stream()).toList(),
                Json.REQUEST_STATE::tree);
        if (ids.containsKey(Kind.HISTORY)) {
            addHistory(view.history(stop -> true, lastHistory, Integer.MAX_VALUE), update);
        }
        addWholes(view, ids.keySet(), update);
        send("update", view, update.omitEmpty("vehicles", "positions", "retired", "revisions", "requests", "history"));
    }

    void close() {
        stream.send("closed", null, new Out().node());
        stream.end();
    }

    private synchronized Map<Kind, Set<String>> takeChanged() {
        Map<Kind, Set<String>> taken = changed;
        changed = new EnumMap<>(Kind.class);
        return taken;
    }

    private static void addVehicles(OperationView view, Set<String> altered, Set<String> moved, Out update) {
        List<VehicleState> states = new ArrayList<>();
        List<String> retired = new ArrayList<>();
        for (String id : altered) {
            view.vehicle(id).ifPresentOrElse(states::add, () -> retired.add(id));
        }
        List<VehicleState> onlyMoved = moved.stream()
                .filter(id -> !altered.contains(id))
                .flatMap(id -> view.vehicle(id).stream())
                .toList();
        update.list("vehicles", states, Json.VEHICLE_STATE::tree)
                .texts("retired", retired)
                .list("positions", onlyMoved, LiveFeed::position);
    }

    private static JsonNode position(VehicleState state) {
        Position fix = state.position();
        Out position = fix == null
                ? new Out().put("location", Json.LOCATION.tree(state.location()))
                : new Out().merge(Json.POSITION.tree(fix));
        return position.put("vehicle", state.vehicle().id()).node();
    }

    private static List<Revision> revisions(OperationView view, Collection<String> vehicles) {
        return vehicles.stream()
                .flatMap(id -> view.revision(id).stream())
                .sorted(Comparator.comparing(Revision::at))
                .toList();
    }

    private void addHistory(List<Numbered<FinishedStop>> lines, Out message) {
        message.list("history", lines, line -> Json.FINISHED_STOP.tree(line.value()));
        if (!lines.isEmpty()) {
            lastHistory = lines.get(lines.size() - 1).id();
        }
    }

    /** Adds the things of which an operation has only one. */
    private static void addWholes(OperationView view, Set<Kind> kinds, Out message) {
        if (kinds.contains(Kind.OPERATION)) {
            message.put("operation", Views.withoutMatrices(view.operation()));
        }
        if (kinds.contains(Kind.PLAN)) {
            Plan plan = view.plan();
            Plan bare = new Plan(
                    plan.operation(), plan.version(), List.of(), plan.outsourced(), plan.unassigned(), plan.cost());
            message.put(
                    "plan",
                    new Out().merge(Json.PLAN.tree(bare)).omitEmpty("routes").node());
        }
        if (kinds.contains(Kind.STOCK)) {
            message.put("stock", Views.stock(view));
        }
        if (kinds.contains(Kind.TRAVEL_CHANGE)) {
            message.list("travelChanges", view.travelChanges(), Json.TRAVEL_CHANGE::tree);
        }
    }

    private void send(String name, OperationView view, Out message) {
        stream.send(name, null, message.put("clock", Views.clock(view)).node());
        sentNanos = System.nanoTime();
    }
}
