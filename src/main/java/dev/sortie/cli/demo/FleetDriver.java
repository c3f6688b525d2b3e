package dev.sortie.cli.demo;

import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs simulated fleets against a service, on the caller's thread. */
public final class FleetDriver {
    private static final Duration STEP = Duration.ofMillis(500);

    private final Radio radio;
    private final Map<String, SimulatedFleet> fleets = new LinkedHashMap<>();
    private final Set<String> troubled = new HashSet<>();

    public FleetDriver(Radio radio) {
        this.radio = radio;
    }

    /** Creates the fleet's operation on the service, in place of any that has its id. */
    public void open(SimulatedFleet fleet) throws IOException {
        fleet.open();
        fleets.put(fleet.id(), fleet);
    }

    /**
     * Drives until told to stop. A fleet that the service does not answer for stands still, and goes on when it does.
     *
     * @param revisions is shown each revision of these fleets' routes
     * @param troubles is told once of each such pause
     */
    public void drive(BooleanSupplier stop, Consumer<Revision> revisions, Consumer<String> troubles)
            throws IOException {
        Map<String, Map<String, Route>> unfollowed = new HashMap<>();
        long due = System.nanoTime();
        while (!stop.getAsBoolean()) {
            for (Revision revision : radio.listen(Duration.ofNanos(Math.max(0, due - System.nanoTime())))) {
                if (fleets.containsKey(revision.operation())) {
                    unfollowed
                            .computeIfAbsent(revision.operation(), id -> new HashMap<>())
                            .put(revision.route().vehicle(), revision.route());
                    revisions.accept(revision);
                }
            }
            if (System.nanoTime() - due < 0) {
                continue;
            }
            due = System.nanoTime() + STEP.toNanos();
            for (SimulatedFleet fleet : fleets.values()) {
                try {
                    step(fleet, unfollowed.computeIfAbsent(fleet.id(), id -> new HashMap<>()));
                    troubled.remove(fleet.id());
                } catch (IOException failure) {
                    if (troubled.add(fleet.id()) && !stop.getAsBoolean()) {
                        troubles.accept("The fleet of " + fleet.id() + " is waiting: " + failure.getMessage());
                    }
                }
            }
        }
    }

    private void step(SimulatedFleet fleet, Map<String, Route> unfollowed) throws IOException {
        for (Route route : List.copyOf(unfollowed.values())) {
            fleet.follow(route);
            unfollowed.remove(route.vehicle());
        }
        fleet.step().forEach(radio::send);
    }
}
