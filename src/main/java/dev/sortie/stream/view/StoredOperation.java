package dev.sortie.stream.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.PlanSummary;
import dev.sortie.dispatch.Sighting;
import dev.sortie.model.Cost;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import dev.sortie.stream.Numbered;
import dev.sortie.stream.OperationView;
import dev.sortie.stream.state.Ledger;
import dev.sortie.stream.state.Recorder;
import dev.sortie.stream.state.Section;
import dev.sortie.stream.state.StateReader;
import dev.sortie.travel.Atlas;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One operation, read from this instance's copy of the state. */
final class StoredOperation implements OperationView {
    private static final Set<RequestState.Status> MAY_BE_FINISHED =
            EnumSet.of(RequestState.Status.DONE, RequestState.Status.CANCELLED, RequestState.Status.OUTSOURCED);
    /** The order of the stored keys. */
    private static final Comparator<RequestState> BY_ID =
            Comparator.comparing(state -> state.request().id().getBytes(UTF_8), Arrays::compareUnsigned);

    private final String id;
    private final OperationState settings;
    /** Used for its generation, which never changes. */
    private final Ledger ledger;

    private final LocalCopy copy;
    private final Supplier<Atlas> atlases;
    private volatile Map<String, String> lastSeenDevices = Map.of();

    StoredOperation(OperationState settings, Ledger ledger, LocalCopy copy, Supplier<Atlas> atlases) {
        this.id = settings.operation().id();
        this.settings = settings;
        this.ledger = ledger;
        this.copy = copy;
        this.atlases = atlases;
    }

    @Override
    public Operation operation() {
        return settings.operation();
    }

    @Override
    public Instant now() {
        return settings.timeAt(Instant.now());
    }

    @Override
    public Optional<VehicleState> vehicle(String vehicle) {
        return copy.read(state ->
                Optional.ofNullable(state.get(Section.VEHICLE, id, vehicle)).map(found -> whole(state, found)));
    }

    @Override
    public List<VehicleState> vehicles() {
        return copy.read(this::vehicles);
    }

    private List<VehicleState> vehicles(StateReader state) {
        return state.all(Section.VEHICLE, id).stream()
                .map(found -> whole(state, found))
                .toList();
    }

    private VehicleState whole(StateReader state, VehicleState stored) {
        Sighting sighting = state.get(Section.SIGHTING, id, stored.vehicle().id());
        Section.Published route = state.get(Section.ROUTE, id, stored.vehicle().id());
        VehicleState seen = sighting == null ? stored : sighting.update(stored);
        return route == null ? seen : Recorder.withRoute(seen, route.revision().route());
    }

    @Override
    public Optional<String> vehicleOf(String idOrDevice) {
        return copy.read(state -> {
            VehicleState likely = state.get(Section.VEHICLE, id, idOrDevice);
            if (likely != null) {
                return Optional.of(idOrDevice);
            }
            likely = state.get(Section.VEHICLE, id, lastSeenDevices.getOrDefault(idOrDevice, ""));
            if (likely != null && likely.vehicle().devices().contains(idOrDevice)) {
                return Optional.of(likely.vehicle().id());
            }
            Map<String, String> devices = new HashMap<>();
            for (VehicleState vehicle : state.all(Section.VEHICLE, id)) {
                vehicle.vehicle()
                        .devices()
                        .forEach(device -> devices.put(device, vehicle.vehicle().id()));
            }
            lastSeenDevices = devices;
            return Optional.ofNullable(devices.get(idOrDevice));
        });
    }

    @Override
    public Optional<RequestState> request(String request) {
        return copy.read(state -> Optional.ofNullable(state.get(Section.OPEN, id, request))
                .or(() -> Optional.ofNullable(state.get(Section.FINISHED, id, ledger.scoped(request)))));
    }

    @Override
    public List<RequestState> requests(Set<RequestState.Status> statuses, @Nullable String after, int limit) {
        return copy.read(state -> {
            List<RequestState> found = requests(state, Section.OPEN, "", statuses, after, limit);
            if (!Collections.disjoint(statuses, MAY_BE_FINISHED)) {
                found.addAll(requests(state, Section.FINISHED, ledger.scoped(""), statuses, after, limit));
            }
            return found.stream().sorted(BY_ID).limit(limit).toList();
        });
    }

    private List<RequestState> requests(
            StateReader state,
            Section<RequestState> section,
            String prefix,
            Set<RequestState.Status> statuses,
            @Nullable String after,
            int limit) {
        List<RequestState> found = new ArrayList<>();
        state.scan(section, id, prefix, after == null ? "" : prefix + after, (key, request) -> {
            if (statuses.contains(request.status())) {
                found.add(request);
            }
            return found.size() < limit;
        });
        return found;
    }

    @Override
    public Plan plan() {
        return copy.read(state -> {
            PlanSummary summary = state.get(Section.PLAN, id, "");
            List<Route> routes =
                    vehicles(state).stream().map(VehicleState::route).toList();
            return (summary != null ? summary : new PlanSummary(id, 0, Cost.ZERO))
                    .toPlan(routes, state.all(Section.OPEN, id));
        });
    }

    @Override
    public Optional<Revision> revision(String vehicle) {
        return copy.read(state ->
                Optional.ofNullable(state.get(Section.ROUTE, id, vehicle)).map(Section.Published::revision));
    }

    Numbered<Revision> numberedRevision(String vehicle) {
        return copy.read(state -> numbered(requireNonNull(state.get(Section.ROUTE, id, vehicle))));
    }

    /** The latest revision of each route that is newer than an event, oldest first. */
    List<Numbered<Revision>> revisionsAfter(@Nullable String eventId) {
        long seen = ledger.revisionOf(eventId);
        return copy.read(state -> {
            Set<String> fleet = Set.copyOf(state.ids(Section.VEHICLE, id));
            return state.all(Section.ROUTE, id).stream()
                    .filter(route -> route.number() > seen)
                    .filter(route ->
                            seen > 0 || fleet.contains(route.revision().route().vehicle()))
                    .sorted(Comparator.comparingLong(Section.Published::number))
                    .map(this::numbered)
                    .toList();
        });
    }

    /** Whether a subscriber whose last event was {@code last} has already had {@code eventId}. */
    boolean covers(@Nullable String last, String eventId) {
        return last != null && ledger.revisionOf(eventId) <= ledger.revisionOf(last);
    }

    private Numbered<Revision> numbered(Section.Published route) {
        return new Numbered<>(ledger.eventId(route.number()), route.revision());
    }

    @Override
    public Map<String, Map<String, Long>> stock() {
        return copy.read(state -> {
            Section.Stock stock = state.get(Section.STOCK, id, "");
            return stock == null ? Map.of() : stock.depots();
        });
    }

    @Override
    public List<TravelChange> travelChanges() {
        return copy.read(state -> state.all(Section.TRAVEL_CHANGE, id));
    }

    @Override
    public List<Numbered<FinishedStop>> history(Predicate<FinishedStop> filter, @Nullable String after, int limit) {
        return copy.read(state -> history(state, filter, after, limit));
    }

    @Override
    public List<Numbered<FinishedStop>> recentHistory(int limit) {
        return copy.read(state -> {
            Ledger counted = state.get(Section.LEDGER, id, "");
            long older = counted == null ? 0 : Math.max(0, counted.finishedStops() - limit);
            return history(state, stop -> true, Recorder.historyId(older), limit);
        });
    }

    private List<Numbered<FinishedStop>> history(
            StateReader state, Predicate<FinishedStop> filter, @Nullable String after, int limit) {
        String prefix = ledger.scoped("");
        List<Numbered<FinishedStop>> found = new ArrayList<>();
        state.scan(Section.HISTORY, id, prefix, after == null ? "" : prefix + after, (key, stop) -> {
            if (found.size() < limit && filter.test(stop)) {
                found.add(new Numbered<>(key.substring(prefix.length()), stop));
            }
            return found.size() < limit;
        });
        return found;
    }

    @Override
    public Dispatcher copy() {
        return Dispatcher.restore(id, atlases, Archive.inMemory(), copy.read(state -> state.all(Section.HOT, id)));
    }
}
