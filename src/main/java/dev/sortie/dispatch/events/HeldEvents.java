package dev.sortie.dispatch.events;

import dev.sortie.dispatch.DeadLetter;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.dispatch.state.HeldIndex;
import dev.sortie.dispatch.state.Rejection;
import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Vehicle;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps events from the topics that came before the thing that they name, and tries them again when it has come. */
public final class HeldEvents {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** The most events of one type that are held. Each type has its own limit, so stray GPS cannot crowd out a request. */
    private static final int MOST_OF_A_TYPE = 20_000;

    /** The most fixes that are held for one unknown vehicle, so that one tracker cannot crowd out the others. */
    private static final int MOST_OF_A_TRACKER = 5_000;

    private final DispatchState state;
    private final EventRouter router;

    public HeldEvents(DispatchState state, EventRouter router) {
        this.state = state;
        this.router = router;
    }

    /** Holds a rejected event if waiting can help, and else makes it a dead letter. Returns true if it is held. */
    public boolean hold(Event event, String receipt, Rejection rejection) {
        String reason = String.valueOf(rejection.getMessage());
        HeldEvent.Awaited awaited = rejection.awaited;
        if (awaited == null) {
            refuse(event, receipt, reason);
            return false;
        }
        if (noRoomFor(event.change(), awaited)) {
            refuse(event, receipt, reason + " It was not held, because too many events like it are waiting.");
            return false;
        }
        state.put(new HeldEvent(
                Stored.FORMAT, state.nextSerial(), event, receipt, state.wall.plus(PATIENCE), awaited, reason));
        return true;
    }

    /** Tries again, oldest first, the events that wait for an accepted change, and then those that wait for them. */
    public void release(Change accepted) {
        if (state.held.all().isEmpty()) {
            return;
        }
        Set<HeldIndex.Wait> over = new HashSet<>(waitsEndedBy(accepted));
        while (!over.isEmpty()) {
            List<HeldEvent> due = over.stream()
                    .flatMap(wait -> state.held.waitingFor(wait).stream())
                    .sorted(Comparator.comparingLong(HeldEvent::serial))
                    .toList();
            over.clear();
            for (HeldEvent held : due) {
                if (retry(held)) {
                    over.addAll(waitsEndedBy(held.event().change()));
                }
            }
        }
    }

    /** Gives each event whose time is up one last try. */
    public void expire() {
        while (!state.held.all().isEmpty()) {
            HeldEvent oldest = state.held.all().iterator().next();
            if (oldest.until().isAfter(state.wall)) {
                return;
            }
            if (retry(oldest)) {
                release(oldest.event().change());
            }
        }
    }

    public int size() {
        return state.held.all().size();
    }

    private boolean noRoomFor(Change change, HeldEvent.Awaited awaited) {
        return state.held.countLike(change) >= MOST_OF_A_TYPE
                || (change instanceof Change.Fix
                        && awaited == HeldEvent.Awaited.VEHICLE
                        && state.held
                                        .waitingFor(HeldIndex.Wait.of(awaited, change))
                                        .size()
                                >= MOST_OF_A_TRACKER);
    }

    private boolean retry(HeldEvent held) {
        try {
            router.take(held.event(), Intent.PUT);
            state.remove(held);
            return true;
        } catch (Rejection rejection) {
            String reason = String.valueOf(rejection.getMessage());
            if (rejection.awaited == null || !held.until().isAfter(state.wall)) {
                state.remove(held);
                refuse(held.event(), held.receipt(), reason);
            } else if (rejection.awaited != held.awaited()) {
                state.put(new HeldEvent(
                        Stored.FORMAT,
                        held.serial(),
                        held.event(),
                        held.receipt(),
                        held.until(),
                        rejection.awaited,
                        reason));
            }
            return false;
        }
    }

    private void refuse(Event event, String receipt, String reason) {
        state.pendingEffects.deadLetters.add(new DeadLetter(event, receipt, reason));
        if (event.change() instanceof Change.Fix) {
            state.pendingEffects.droppedFixes.add(Drop.UNKNOWN_DEVICE.label());
        }
    }

    private List<HeldIndex.Wait> waitsEndedBy(Change change) {
        if (change instanceof Change.PutOperation) {
            return waits(HeldEvent.Awaited.OPERATION, Stream.of(HeldIndex.NO_ID));
        } else if (change instanceof Change.PutVehicle put) {
            Vehicle vehicle = put.vehicle();
            return waits(HeldEvent.Awaited.VEHICLE, Stream.concat(Stream.of(vehicle.id()), vehicle.devices().stream()));
        } else if (change instanceof Change.PutRequest put) {
            return waits(HeldEvent.Awaited.REQUEST, Stream.of(put.request().id()));
        } else if (change instanceof Change.PutTravelChange put) {
            return waits(
                    HeldEvent.Awaited.TRAVEL_CHANGE,
                    Stream.of(put.travelChange().id()));
        } else if (change instanceof Change.Reported || change instanceof Change.Adjust) {
            // Progress of one vehicle can also make true a report on a hand-over, or on goods that it has brought.
            return waits(
                    HeldEvent.Awaited.PROGRESS,
                    Stream.concat(Stream.of(HeldIndex.NO_ID), state.vehicles.keySet().stream()));
        }
        return List.of();
    }

    private static List<HeldIndex.Wait> waits(HeldEvent.Awaited awaited, Stream<String> ids) {
        return ids.map(id -> new HeldIndex.Wait(awaited, id)).toList();
    }
}
