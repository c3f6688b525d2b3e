package dev.sortie.api.whatif;

import dev.sortie.model.Change;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the changes that bring a fleet to another size. */
final class FleetSizes {
    private static final int DEFAULT_STEPS = 4;

    private final Set<String> taken;
    private final List<Vehicle> busiestFirst;
    private final Vehicle like;

    /** {@code like} names the vehicle to add copies of; by default it is the first available one. */
    FleetSizes(List<VehicleState> fleet, @Nullable String like) {
        this.taken = fleet.stream().map(state -> state.vehicle().id()).collect(Collectors.toSet());
        this.busiestFirst = available(fleet).stream()
                .sorted(Comparator.comparingLong(state -> -Summary.work(state.route())))
                .map(VehicleState::vehicle)
                .toList();
        this.like = Stream.concat(available(fleet).stream(), fleet.stream())
                .map(VehicleState::vehicle)
                .filter(vehicle -> like == null || vehicle.id().equals(like))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "like",
                        like,
                        "there is no such vehicle to copy",
                        "Put a vehicle first, or add one under changes."));
    }

    static List<VehicleState> available(List<VehicleState> fleet) {
        return fleet.stream()
                .filter(state -> state.vehicle().status() == Vehicle.Status.AVAILABLE)
                .toList();
    }

    String like() {
        return like.id();
    }

    /** Even steps from half the present fleet to it, and from it to twice as many. */
    List<Integer> defaults() {
        int present = Math.max(1, busiestFirst.size());
        int half = (present + 1) / 2;
        int added = Math.max(present, 3);
        return IntStream.rangeClosed(0, DEFAULT_STEPS)
                .flatMap(step -> IntStream.of(
                        half + (present - half) * step / DEFAULT_STEPS, present + added * step / DEFAULT_STEPS))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    List<Change> toReach(int size) {
        List<Change> changes = new ArrayList<>();
        for (Vehicle surplus : busiestFirst.subList(Math.min(size, busiestFirst.size()), busiestFirst.size())) {
            changes.add(new Change.PutVehicle(
                    surplus.toBuilder().status(Vehicle.Status.OUT_OF_SERVICE).build()));
        }
        for (int number = 1; busiestFirst.size() + changes.size() < size; number++) {
            String id = "extra-" + number;
            if (!taken.contains(id)) {
                changes.add(new Change.PutVehicle(copy(id)));
            }
        }
        return changes;
    }

    /** A copy that can load starts empty, so that more vehicles do not also mean more goods. */
    private Vehicle copy(String id) {
        return like.toBuilder()
                .id(id)
                .status(Vehicle.Status.AVAILABLE)
                .devices(List.of())
                .load(like.loadingDepots().isEmpty() ? like.load() : Map.of())
                .build();
    }
}
