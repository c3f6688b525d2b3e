package dev.sortie.dispatch;

import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Keeps events from the topics that came before the thing that they name, and tries them again when it may have come. */
final class Holds {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** More than this many, and the next is refused at once: a flood of unknown vehicles must not fill the memory. */
    private static final int MOST_HELD = 20_000;

    private final State state;
    private final Intake intake;

    Holds(State state, Intake intake) {
        this.state = state;
        this.intake = intake;
    }

    /** Holds a rejected event if waiting can help, and else sends it to the dead letters. True if it is held. */
    boolean hold(Event event, String receipt, Rejection rejection) {
        String reason = String.valueOf(rejection.getMessage());
        if (rejection.awaited == null || size() >= MOST_HELD) {
            bury(event, receipt, reason);
            return false;
        }
        state.put(new Held(
                Stored.FORMAT,
                state.nextSerial(),
                event,
                receipt,
                state.wall.plus(PATIENCE),
                rejection.awaited,
                reason));
        return true;
    }

    /** Tries again, oldest first, whatever an accepted change may have let through. */
    void release(Change accepted) {
        Held.Awaited come = provides(accepted);
        if (come == null || state.heldFor(come).isEmpty()) {
            return;
        }
        Deque<Held.Awaited> arrived = new ArrayDeque<>(List.of(come));
        while (!arrived.isEmpty()) {
            for (Held held : List.copyOf(state.heldFor(arrived.remove()).values())) {
                Held.Awaited next = retry(held) ? provides(held.event().change()) : null;
                if (next != null && !arrived.contains(next)) {
                    arrived.add(next);
                }
            }
        }
    }

    /** Gives each event whose time is up one last try. */
    void expire() {
        for (Held.Awaited awaited : Held.Awaited.values()) {
            NavigableMap<Long, Held> waiting = state.heldFor(awaited);
            while (!waiting.isEmpty()
                    && !waiting.firstEntry().getValue().until().isAfter(state.wall)) {
                Held held = waiting.firstEntry().getValue();
                if (retry(held)) {
                    release(held.event().change());
                }
            }
        }
    }

    int size() {
        return state.held.values().stream().mapToInt(Map::size).sum();
    }

    private boolean retry(Held held) {
        try {
            intake.take(held.event(), Intent.PUT);
            state.remove(held);
            return true;
        } catch (Rejection rejection) {
            String reason = String.valueOf(rejection.getMessage());
            if (rejection.awaited == null || !held.until().isAfter(state.wall)) {
                state.remove(held);
                bury(held.event(), held.receipt(), reason);
            } else if (rejection.awaited != held.awaited()) {
                state.remove(held);
                state.put(new Held(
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

    private void bury(Event event, String receipt, String reason) {
        state.journal.deadLetters.add(new DeadLetter(event, receipt, reason));
        if (event.change() instanceof Change.Fix) {
            state.journal.droppedFixes.add(Drop.UNKNOWN_DEVICE.label());
        }
    }

    private static Held.@Nullable Awaited provides(Change change) {
        if (change instanceof Change.PutOperation) {
            return Held.Awaited.OPERATION;
        } else if (change instanceof Change.PutVehicle) {
            return Held.Awaited.VEHICLE;
        } else if (change instanceof Change.PutRequest) {
            return Held.Awaited.REQUEST;
        } else if (change instanceof Change.PutTravelChange) {
            return Held.Awaited.TRAVEL_CHANGE;
        }
        return change instanceof Change.Reported || change instanceof Change.Adjust ? Held.Awaited.PROGRESS : null;
    }
}
