package dev.sortie.stream.channels;

import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.formats.Json;
import dev.sortie.formats.trackers.TraccarMessage;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Position;
import dev.sortie.stream.Operations;
import dev.sortie.stream.Unavailable;
import dev.sortie.stream.log.RawEvent;
import dev.sortie.stream.monitoring.Channel;
import dev.sortie.stream.monitoring.Meters;
import dev.sortie.stream.monitoring.Stalls;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Turns what a Traccar server forwards into position events. Its records name a device, but no operation. */
@Singleton
final class TraccarDecoder {
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Operations operations;
    private final Meters meters;
    private final Stalls.Watch watch;

    /** A device, with the operation that its attributes in Traccar name, if they do. */
    private record Device(String id, @Nullable String operation) {}

    TraccarDecoder(Operations operations, Meters meters, Stalls stalls) {
        this.operations = operations;
        this.meters = meters;
        this.watch = stalls.watch(Channel.POSITIONS);
    }

    /** A decoder for one batch. It looks each device up once, since an unknown one costs a read of every vehicle. */
    ChannelReader.Decoder newDecoder() {
        Map<Device, List<String>> known = new HashMap<>();
        return rawEvent -> decode(rawEvent, known);
    }

    /** Returns null, and counts a dropped fix, if the record has no fix or no operation has its device. */
    private ChannelBuffer.@Nullable Addressed decode(RawEvent rawEvent, Map<Device, List<String>> known) {
        byte[] value = rawEvent.value();
        TraccarMessage message = TraccarMessage.read(value == null ? new byte[0] : value);
        String device = message.reading().device();
        List<String> owners = known.computeIfAbsent(new Device(device, message.operation()), this::owners);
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
        var fix = new Event(owners.get(0), null, null, null, new Change.Fix(position));
        return new ChannelBuffer.Addressed(fix.operation(), device, rawEvent.withValue(Json.EVENT.bytes(fix)));
    }

    /** Waits while this instance restores, since a device is not unknown until the view says so. */
    private List<String> owners(Device device) {
        String named = device.operation();
        while (true) {
            try {
                List<String> owners = (named == null ? operations.ids() : List.of(named))
                        .stream()
                                .filter(id -> operations
                                        .find(id)
                                        .flatMap(view -> view.vehicleOf(device.id()))
                                        .isPresent())
                                .toList();
                watch.progressed();
                return owners;
            } catch (Unavailable restoring) {
                watch.blocked(Stalls.Cause.RESTORING, "a Traccar record waits until this instance has its view.");
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
