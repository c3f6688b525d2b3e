package dev.sortie.dispatch;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Event;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts and retires vehicles, and adjusts what they and the depots hold. */
final class FleetDesk {
    private static final String CAUSE = "vehicle";

    private final State state;
    private final Movements movements;

    FleetDesk(State state) {
        this.state = state;
        movements = new Movements(state);
    }

    Outcome.Kind put(Vehicle vehicle, Event event) {
        Crew known = state.crews.get(vehicle.id());
        Instant at = Intake.stamp(state, event, lastWord(vehicle.id()));
        if (at == null) {
            return Outcome.Kind.UNCHANGED;
        }
        for (String device : vehicle.devices()) {
            String owner = state.ownerOf(device);
            if (!owner.equals(vehicle.id()) && state.crews.containsKey(owner)) {
                throw Rejection.conflict(
                        "devices", device, "already stands for vehicle " + owner, "Take it from that vehicle first.");
            }
        }
        if (known == null) {
            state.put(new Crew(
                    Stored.FORMAT,
                    state.nextSerial(),
                    vehicle,
                    false,
                    Quantities.plus(vehicle.load(), Map.of()),
                    List.of(),
                    Duty.begin(vehicle, state.now),
                    at,
                    event.actor()));
            state.put(Whereabouts.at(vehicle.id(), state.operation().locate(vehicle.start())));
            state.put(Itinerary.empty(vehicle.id(), state.ledger.routeVersion(), state.now));
            state.planEdited = true;
            state.agenda.retime(vehicle.id(), CAUSE);
            state.agenda.searchAgain();
            return Outcome.Kind.CREATED;
        }
        if (known.vehicle().equals(vehicle) && !known.retired()) {
            state.put(known.amended(vehicle, false, at, known.updatedBy()));
            return Outcome.Kind.UNCHANGED;
        }
        Crew crew = known.amended(vehicle, false, at, event.actor());
        if (!Objects.equals(known.vehicle().shift().from(), vehicle.shift().from())) {
            Duty day = Duty.begin(vehicle, state.now);
            boolean busy = state.whereabouts(vehicle.id()).leg() != null;
            crew = crew.with(busy ? day.working() : day);
        }
        change(known, crew);
        return known.retired() ? Outcome.Kind.CREATED : Outcome.Kind.UPDATED;
    }

    Outcome.Kind retire(String vehicle, Event event) {
        Crew known = state.crews.get(vehicle);
        Instant last = lastWord(vehicle);
        if (last == null) {
            throw Rejection.unknown("vehicle", vehicle, "vehicle", Held.Awaited.VEHICLE);
        }
        Instant at = Intake.stamp(state, event, last);
        if (at == null || known == null || known.retired()) {
            return Outcome.Kind.UNCHANGED;
        }
        change(known, known.amended(known.vehicle(), true, at, event.actor()));
        state.journal.retired.add(vehicle);
        state.planEdited = true;
        return Outcome.Kind.UPDATED;
    }

    Outcome.Kind adjust(Adjustment adjustment) {
        Map<String, Long> change = adjustment.change();
        if (adjustment.vehicle() != null) {
            Crew crew = state.namedCrew(adjustment.vehicle());
            Holdings after = new Holdings(sum(crew.load(), change), crew.shipments());
            String unit = after.excess(state, crew.vehicle(), Holdings.of(crew));
            if (unit != null) {
                throw Rejection.premature(
                        "change",
                        change.toString(),
                        "would put " + crew.id() + " over its capacity in " + unit,
                        "Check the count, or raise the vehicle's capacity first.");
            }
            state.put(crew.holding(after.goods(), crew.shipments()));
        } else {
            Stock stock = state.stocks.get(Objects.requireNonNull(adjustment.depot()));
            if (stock == null) {
                return Outcome.Kind.UNCHANGED;
            }
            sum(stock.goods(), change);
            state.put(stock.plus(change));
        }
        new TravelDesk(state).retimeAll("adjustment");
        return Outcome.Kind.UPDATED;
    }

    private static Map<String, Long> sum(Map<String, Long> held, Map<String, Long> change) {
        Map<String, Long> sum = Quantities.plus(held, change);
        sum.forEach((commodity, quantity) -> {
            if (quantity < 0) {
                throw Rejection.premature(
                        "change." + commodity,
                        String.valueOf(change.get(commodity)),
                        "takes away more than the " + held.getOrDefault(commodity, 0L) + " there are",
                        "Give the difference from the present count.");
            }
        });
        return sum;
    }

    private void change(Crew before, Crew after) {
        String vehicle = after.id();
        if (!before.vehicle().profile().equals(after.vehicle().profile())) {
            movements.reckonAll();
        }
        state.put(after);
        if (before.inService() && !after.inService()) {
            movements.withdraw(vehicle, stop -> true, CAUSE);
            Whereabouts whereabouts = state.whereabouts(vehicle);
            state.put(whereabouts.standing(whereabouts.place(), whereabouts.parked()));
            new Completions(state)
                    .alight(
                            vehicle,
                            whereabouts.place(),
                            new Completions.Word(state.now, CAUSE, after.updatedBy()),
                            true);
        }
        if (!before.inService()) {
            // Others may be on their way to fetch what it holds.
            new TravelDesk(state).retimeAll(CAUSE);
        }
        state.agenda.retime(vehicle, CAUSE);
        state.agenda.searchAgain();
    }

    private @Nullable Instant lastWord(String vehicle) {
        Crew known = state.crews.get(vehicle);
        Memo memo = known == null ? state.recall("vehicle/" + vehicle) : null;
        return known != null ? known.updatedAt() : memo == null ? null : memo.at();
    }
}
