package dev.sortie.unruly;

import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Intent;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Site;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Follows the advice for an unassigned request on a copy of the dispatcher. More of the request must then be planned,
 * or it must get another reason, whose advice is followed in turn.
 */
final class ReasonCheck {
    private static final int MOST_ROUNDS = 8;
    private static final long PLENTY = 1_000_000;

    private final Dispatcher copy;
    private final Instant now;
    private final String id;
    private final List<String> told = new ArrayList<>();

    ReasonCheck(Dispatcher dispatcher, Instant now, String request) {
        copy = dispatcher.copy();
        this.now = now;
        id = request;
    }

    Optional<Finding> run(Unassigned first) {
        Unassigned reason = first;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (reason.message().contains("follow")) {
                // The rest of a large need follows by itself; the regret check sees to it that it does.
                return Optional.empty();
            }
            told.add(Printout.of(reason));
            List<Change> advice = advice(reason);
            if (advice.isEmpty()) {
                break;
            }
            advice.forEach(change -> copy.apply(List.of(new Event("op", null, null, null, change)), Intent.PUT, now));
            for (int search = 0; search < 3 && !isBetterThan(first) && reason() == reason.reason(); search++) {
                DayPlayer.search(copy, now, DayPlayer.THOROUGH_STEPS);
            }
            if (isBetterThan(first)) {
                return Optional.empty();
            }
            Unassigned next = copy.request(id).unassigned();
            if (next.reason() == reason.reason() && next.message().equals(reason.message())) {
                break;
            }
            reason = next;
        }
        return Optional.of(new Finding(
                "falseReason:" + Printout.word(reason.reason()),
                id + " stays unassigned, for the last of these reasons, once the advice of each is followed: " + told));
    }

    private Unassigned.Reason reason() {
        return copy.request(id).unassigned().reason();
    }

    private boolean isBetterThan(Unassigned first) {
        Unassigned left = copy.request(id).unassigned();
        return left == null || Amounts.units(left.remaining()) < Amounts.units(first.remaining());
    }

    /** The remedy of the reason's code, and those that its message names by a field's name. */
    private List<Change> advice(Unassigned reason) {
        Operation operation = copy.operation().operation();
        Request request = copy.request(id).request();
        String message = reason.message();
        List<Change> changes = new ArrayList<>();
        Request amended = message.contains(" pin") ? Edits.pin(request, null) : request;
        Operation eased = message.contains("unserved") ? operation.withPriorities(Map.of()) : operation;
        Consumer<VehicleBuilder> remedy = vehicle -> {};
        switch (reason.reason()) {
            case NO_STOCK -> {
                Map<String, Long> plenty = new TreeMap<>();
                operation.commodities().keySet().forEach(commodity -> plenty.put(commodity, PLENTY));
                operation
                        .depots()
                        .forEach(depot -> changes.add(new Change.Adjust(new Adjustment(depot.id(), null, plenty))));
            }
            case NO_SKILL -> remedy = vehicle -> vehicle.skills(request.skills());
            case WINDOW -> {
                amended = Edits.sites(amended, site -> Edits.windows(site, List.of()));
                eased = message.contains("depot")
                        ? Edits.depots(eased, depot -> Edits.windows(depot, List.of()))
                        : eased;
            }
            case UNREACHABLE -> copy.travelChanges().forEach(change -> changes.add(new Change.Lift(change.id())));
            case NO_CAPACITY -> remedy = vehicle -> vehicle.capacity(Map.of()).maxTrips(null);
            case OUTRANKED -> {
                if (message.toLowerCase(Locale.ROOT).contains("add a vehicle")) {
                    changes.add(new Change.PutVehicle(spareVehicle(operation, request, message)));
                }
                copy.requests().stream()
                        .map(RequestState::request)
                        .filter(other -> !other.id().equals(id) && Overview.rank(other) <= Overview.rank(request))
                        .forEach(other -> changes.add(new Change.Cancel(other.id())));
            }
            default -> changes.add(new Change.PutVehicle(spareVehicle(operation, request, message)));
        }
        for (VehicleState state : copy.vehicles()) {
            VehicleBuilder vehicle = named(state.vehicle(), message, operation);
            remedy.accept(vehicle);
            if (!vehicle.build().equals(state.vehicle())) {
                changes.add(new Change.PutVehicle(vehicle.build()));
            }
        }
        if (!eased.equals(operation)) {
            changes.add(new Change.PutOperation(eased));
        }
        if (!amended.equals(request)) {
            changes.add(new Change.PutRequest(amended));
        }
        return changes;
    }

    private static VehicleBuilder named(Vehicle vehicle, String message, Operation operation) {
        return vehicle.toBuilder()
                .shift(message.contains("shift") ? new Window(vehicle.shift().from(), null) : vehicle.shift())
                .breaks(message.contains("break") ? List.of() : vehicle.breaks())
                .maxMeters(message.contains("maxMeters") ? null : vehicle.maxMeters())
                .maxTrips(message.contains("maxTrips") ? null : vehicle.maxTrips())
                .status(message.contains("in service") ? Vehicle.Status.AVAILABLE : vehicle.status())
                .loadsAt(message.contains("loadsAt") ? depots(operation) : vehicle.loadsAt());
    }

    private Vehicle spareVehicle(Operation operation, Request request, String message) {
        Site first = request.work() instanceof Work.Shipment shipment
                ? shipment.pickup()
                : ((Work.Need) request.work()).site();
        Location start = message.contains("nearby")
                ? first.location()
                : operation.depots().get(0).location();
        return Vehicle.of("spare" + told.size(), "road", new Anchor.At(start)).toBuilder()
                .skills(request.skills())
                .loadsAt(depots(operation))
                .build();
    }

    private static List<String> depots(Operation operation) {
        return operation.depots().stream().map(Depot::id).toList();
    }
}
