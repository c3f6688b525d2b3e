package dev.sortie.dispatch;

import dev.sortie.model.RequestState;
import dev.sortie.model.TravelChange;
import dev.sortie.model.VehicleState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Shows the state as the contract's records. */
final class Views {
    private final State state;

    Views(State state) {
        this.state = state;
    }

    PlanSummary summary() {
        return new PlanSummary(state.id, state.ledger.planVersion(), state.ledger.cost());
    }

    List<VehicleState> vehicles(Collection<String> ids) {
        return ids.stream().map(this::vehicle).filter(Objects::nonNull).toList();
    }

    @Nullable
    VehicleState vehicle(String id) {
        Crew crew = state.crews.get(id);
        if (crew == null || crew.retired()) {
            return null;
        }
        Sighting sighting = state.whereabouts(id).sighting();
        Itinerary itinerary = state.itinerary(id);
        return new VehicleState(
                crew.vehicle(),
                sighting.position(),
                sighting.location(),
                crew.load(),
                crew.shipments(),
                itinerary.arrivedAt() != null,
                sighting.stale(),
                itinerary.route(),
                crew.updatedBy());
    }

    List<RequestState> requests(Collection<String> ids) {
        return ids.stream().map(this::request).filter(Objects::nonNull).toList();
    }

    @Nullable
    RequestState request(String id) {
        Order order = state.order(id);
        return order == null ? null : order.state(state.bookings.of(id));
    }

    Map<String, Map<String, Long>> stock() {
        Map<String, Map<String, Long>> stock = new TreeMap<>();
        state.stocks.forEach((depot, held) -> stock.put(depot, held.goods()));
        return stock;
    }

    Counts counts(int held) {
        List<String> fleet = state.crews.values().stream()
                .filter(crew -> !crew.retired())
                .map(Crew::id)
                .toList();
        int stale = (int) fleet.stream()
                .filter(vehicle -> state.whereabouts(vehicle).stale())
                .count();
        int unassigned = (int) state.orders.values().stream()
                .filter(order -> order.verdict().unassigned() != null)
                .count();
        return new Counts(
                fleet.size(),
                stale,
                state.orders.size(),
                state.bookings.size(),
                state.bookings.late(),
                unassigned,
                held);
    }

    /** What a journal's changes come to, for the host. */
    Effects effects(Journal journal) {
        Set<String> vehicles = new LinkedHashSet<>();
        List<Sighting> sightings = new ArrayList<>();
        List<TravelChange> changes = new ArrayList<>();
        List<String> lifted = new ArrayList<>();
        OperationState operation = null;
        boolean stock = false;
        boolean plan = journal.planChanged;
        for (Stored record : journal.written.values()) {
            if (record instanceof Whereabouts whereabouts
                    && !state.crew(whereabouts.vehicle()).retired()) {
                sightings.add(whereabouts.sighting());
            } else if (record instanceof Crew crew) {
                vehicles.add(crew.id());
            } else if (record instanceof Itinerary itinerary) {
                vehicles.add(itinerary.route().vehicle());
            } else if (record instanceof Hindrance hindrance) {
                changes.add(hindrance.change());
            } else if (record instanceof Settings settings) {
                operation = settings.state();
            }
            stock |= record instanceof Stock || record instanceof Settings;
            plan |= record instanceof Ledger;
        }
        for (Stored record : journal.deleted.values()) {
            if (record instanceof Hindrance hindrance && !journal.closed) {
                lifted.add(hindrance.change().id());
            }
        }
        sightings.removeIf(sighting -> vehicles.contains(sighting.vehicle()));
        return new Effects(
                List.copyOf(journal.written.values()),
                List.copyOf(journal.deleted.keySet()),
                journal.revisions,
                journal.closed,
                operation,
                List.copyOf(journal.retired),
                vehicles.isEmpty() ? List.of() : vehicles(vehicles),
                sightings,
                journal.requests.isEmpty() ? List.of() : requests(journal.requests),
                lifted,
                changes,
                plan && state.settings != null ? summary() : null,
                stock ? stock() : null,
                journal.history,
                journal.deadLetters,
                journal.droppedFixes,
                journal.faults);
    }
}
