package dev.sortie.stream;

import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.formats.trackers.TraccarMessage;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Position;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Turns what a Traccar server forwards into position events. Its records name a device, but no operation. */
@Singleton
final class Forwards {
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Operations operations;
    private final Meters meters;

    Forwards(Operations operations, Meters meters) {
        this.operations = operations;
        this.meters = meters;
    }

    /** The event in a record; null, and counted, if it has no fix or is of a device that no operation has. */
    @Nullable
    Event event(Letter letter) {
        byte[] value = letter.value();
        TraccarMessage message = TraccarMessage.read(value == null ? new byte[0] : value);
        String device = message.reading().device();
        List<String> owners = owners(device, message.operation());
        if (owners.size() > 1) {
            throw new InvalidInput(
                    "device.uniqueId",
                    device,
                    "several operations have this device",
                    "In Traccar, give the device an attribute 'operation', or take it out of all but one.");
        }
        Position position = message.reading().position();
        if (owners.isEmpty() || position == null) {
            meters.fixDropped(
                    owners.isEmpty()
                            ? Drop.UNKNOWN_DEVICE.label()
                            : String.valueOf(message.reading().dropped()));
            return null;
        }
        return new Event(owners.get(0), null, null, letter.topic(), new Change.Fix(position));
    }

    /** Waits while this instance restores, since a device is not unknown until the view says so. */
    private List<String> owners(String device, @Nullable String named) {
        while (true) {
            try {
                return (named == null ? operations.ids() : List.of(named))
                        .stream()
                                .filter(id -> operations
                                        .find(id)
                                        .flatMap(view -> view.vehicleOf(device))
                                        .isPresent())
                                .toList();
            } catch (Unavailable restoring) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
