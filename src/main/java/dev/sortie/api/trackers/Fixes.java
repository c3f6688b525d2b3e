package dev.sortie.api.trackers;

import dev.sortie.api.Views;
import dev.sortie.api.access.Caller;
import dev.sortie.api.problem.Refusal;
import dev.sortie.dispatch.tracking.Drop;
import dev.sortie.formats.trackers.Reading;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Position;
import dev.sortie.model.checks.Checks;
import dev.sortie.stream.EventLog;
import dev.sortie.stream.OperationView;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Maps a tracker's device to its vehicle, and puts the fix in the log. A dropped fix is returned with its reason. */
@Singleton
final class Fixes {
    private final Views views;
    private final EventLog log;
    private final Caller caller;
    private final MeterRegistry meters;

    Fixes(Views views, EventLog log, Caller caller, MeterRegistry meters) {
        this.views = views;
        this.log = log;
        this.caller = caller;
        this.meters = meters;
    }

    /** Refuses an unknown phone, so that its user sees the mistake and the app keeps its fixes until then. */
    @Nullable
    String fromPhone(String operation, Reading reading) {
        String dropped = fromServer(operation, reading);
        if (Drop.UNKNOWN_DEVICE.label().equals(dropped)) {
            throw new Refusal(
                    404,
                    new InvalidInput(
                            "device",
                            reading.device(),
                            "no vehicle has this id or device",
                            "Add it to a vehicle's devices, or set the app's identifier to a vehicle's id."));
        }
        return dropped;
    }

    /** A server forwards all of its devices, so one that is not in the operation is only counted. */
    @Nullable
    String fromServer(String operation, Reading reading) {
        OperationView view = views.of(operation);
        Optional<String> vehicle = view.vehicleOf(reading.device());
        caller.requireVehicle(operation, vehicle.orElse(reading.device()));
        Position position = reading.position();
        if (vehicle.isEmpty() || position == null) {
            String reason = vehicle.isEmpty() ? Drop.UNKNOWN_DEVICE.label() : String.valueOf(reading.dropped());
            meters.counter("sortie.fixes.dropped", "reason", reason).increment();
            return reason;
        }
        // The fix names the vehicle that the caller was checked against, in case the device is moved meanwhile.
        Change fix = new Change.Fix(new Position(
                vehicle.get(), position.at(), position.location(), position.speedKph(), position.accuracyMeters()));
        Checks.of(view.operation()).change(fix);
        try {
            log.append(operation, List.of(new Event(operation, null, null, caller.name(), fix)))
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
        return null;
    }
}
