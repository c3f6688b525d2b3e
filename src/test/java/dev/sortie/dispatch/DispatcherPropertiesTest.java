package dev.sortie.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.model.Change;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Underway;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold after every step of any sequence of events. */
class DispatcherPropertiesTest {

    /** Others can be tried with {@code -Dsortie.test.seeds=40,41,42}. */
    static IntStream seeds() {
        String given = System.getProperty("sortie.test.seeds");
        return given == null
                ? IntStream.range(0, 12)
                : Arrays.stream(given.split(",")).mapToInt(Integer::parseInt);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingIsLostServedTwiceOverloadedOrTakenFromUnderADriver(int seed) {
        play(new RandomDay(seed), 150);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSameHoldsWhereCouriersHandOverToAVan(int seed) {
        play(RandomDay.ofCouriers(seed), 150);
    }

    @Test
    void theSameHoldsInAnOperationSoLargeThatNewsIsAnsweredByThePartThatItTouches() {
        play(RandomDay.large(1), 80);
    }

    private static void play(RandomDay day, int steps) {
        Host host = day.host;
        for (int step = 0; step < steps; step++) {
            List<VehicleState> before = host.dispatcher.vehicles();
            Map<String, Stored> stored = Map.copyOf(host.store);
            Change change = day.step();
            List<VehicleState> after = host.dispatcher.vehicles();
            day.admitted.stream().distinct().forEach(request -> assertAccountedFor(after, host.request(request)));
            host.dispatcher.vehicles().forEach(vehicle -> assertLoadWithinBounds(host, vehicle));
            before.forEach(vehicle -> assertCriticalStopStays(host, vehicle, stored, change));
            assertStoredAndShownAsItIs(host);
        }
        assertThat(host.history).extracting(entry -> entry.stop().id()).doesNotHaveDuplicates();
        host.revisions.stream()
                .collect(Collectors.groupingBy(revision -> revision.route().vehicle()))
                .values()
                .forEach(all -> assertThat(
                                all.stream().map(revision -> revision.route().version()))
                        .isSorted()
                        .doesNotHaveDuplicates());
    }

    private static void assertAccountedFor(List<VehicleState> vehicles, RequestState state) {
        String id = state.request().id();
        List<Stop> stops = vehicles.stream()
                .flatMap(vehicle -> vehicle.route().stops().stream())
                .filter(stop -> id.equals(stop.request()))
                .toList();
        if (Set.of(RequestState.Status.DONE, RequestState.Status.CANCELLED, RequestState.Status.OUTSOURCED)
                .contains(state.status())) {
            assertThat(stops).as(id).isEmpty();
        } else if (state.request().work() instanceof Work.Need need) {
            Map<String, Long> deliver = Quantities.beyond(need.deliver(), state.delivered());
            Map<String, Long> collect = Quantities.beyond(need.collect(), state.collected());
            for (Stop stop : stops) {
                deliver = Quantities.minus(deliver, stop.unloaded());
                collect = Quantities.minus(collect, stop.loaded());
            }
            assertThat(Stream.concat(deliver.values().stream(), collect.values().stream()))
                    .as(id)
                    .allMatch(left -> left > 0);
            assertThat(
                            state.unassigned() == null
                                    ? Map.of()
                                    : state.unassigned().remaining())
                    .as(id)
                    .isEqualTo(Quantities.plus(deliver, collect));
        } else {
            assertThat(stops).as(id).extracting(Stop::type).doesNotHaveDuplicates();
            assertThat(stops.stream().anyMatch(stop -> stop.type() == StopType.DROPOFF))
                    .as(id)
                    .isEqualTo(state.unassigned() == null);
            assertThat(vehicles)
                    .filteredOn(vehicle -> vehicle.shipments().contains(id))
                    .hasSizeLessThan(2);
        }
    }

    private static void assertLoadWithinBounds(Host host, VehicleState vehicle) {
        long water = vehicle.load().getOrDefault("water", 0L);
        Set<String> items = new HashSet<>(vehicle.shipments());
        double limit = Math.max(12, water + size(host, items));
        assertThat(water).isBetween(0L, 12L);
        for (Stop stop : vehicle.route().stops()) {
            water -= stop.unloaded().getOrDefault("water", 0L);
            assertThat(water).isNotNegative();
            water += stop.loaded().getOrDefault("water", 0L);
            if (stop.type() == StopType.TAKE_OVER) {
                stop.meeting()
                        .items()
                        .forEach(item -> assertThat(items.add(item)).isTrue());
            } else if (stop.type() == StopType.HAND_OVER) {
                stop.meeting()
                        .items()
                        .forEach(item -> assertThat(items.remove(item)).isTrue());
            } else if (stop.type() == StopType.PICKUP) {
                assertThat(items.add(stop.request())).isTrue();
            } else if (stop.type() == StopType.DROPOFF) {
                assertThat(items.remove(stop.request())).isTrue();
            }
            assertThat(water + size(host, items)).isLessThanOrEqualTo(limit);
        }
    }

    private static double size(Host host, Set<String> shipments) {
        return shipments.stream()
                .mapToDouble(id -> ((Work.Shipment) host.request(id).request().work())
                        .size()
                        .getOrDefault("pallets", 0.0))
                .sum();
    }

    /** Only news of the stop's own vehicle, request or goods, or of a closure, may end a critical stop. A load stop also ends with the last visit that needs it. */
    private static void assertCriticalStopStays(
            Host host, VehicleState before, Map<String, Stored> stored, @Nullable Change change) {
        Stop stop =
                before.route().stops().isEmpty() ? null : before.route().stops().get(0);
        if (stop == null || !stop.critical() || stop.type() == StopType.BREAK) {
            return;
        }
        boolean unrelated = change == null
                || (change instanceof Change.PutRequest put
                        && host.dispatcher.vehicles().stream()
                                .noneMatch(vehicle -> vehicle.shipments()
                                        .contains(put.request().id()))
                        && before.route().stops().stream()
                                .noneMatch(own -> put.request().id().equals(own.request())))
                || (change instanceof Change.Cancel cancel && !cancel.request().equals(stop.request()))
                || change instanceof Change.Lift
                || change instanceof Change.PutTravelChange;
        // A vehicle out of service may have been towed away from where it was to be met.
        unrelated &= host.dispatcher.vehicles().stream()
                .noneMatch(other -> ("vehicle:" + other.vehicle().id()).equals(stop.depot())
                        || (stop.type() == StopType.PICKUP && other.shipments().contains(stop.request())));
        unrelated &= stop.type() != StopType.LOAD || stillNeedsItsLoad(host, before);
        // A closure may have cut a pickup off from its drop-off.
        unrelated &= stop.type() != StopType.PICKUP
                || host.dispatcher.travelChanges().stream().noneMatch(travelChange -> travelChange.speedFactor() == 0);
        Underway leg =
                ((VehicleLocation) stored.get("whereabouts/" + before.vehicle().id())).leg();
        Travel travel = Travel.of(Given.operation(), host.dispatcher.travelChanges());
        if (unrelated && Double.isFinite(travel.ways(before.vehicle().profile()).arrival(leg))) {
            assertThat(host.route(before.vehicle().id()).stops())
                    .as("%s after %s", stop, change)
                    .first()
                    .extracting(Stop::id, Stop::critical)
                    .containsExactly(stop.id(), true);
        }
    }

    private static boolean stillNeedsItsLoad(Host host, VehicleState before) {
        List<Stop> stops = host.route(before.vehicle().id()).stops();
        return stops.stream()
                        .filter(stop -> stop.type() == StopType.VISIT)
                        .mapToLong(stop -> stop.unloaded().getOrDefault("water", 0L))
                        .sum()
                > host.vehicle(before.vehicle().id()).load().getOrDefault("water", 0L)
                        + stops.stream()
                                .filter(stop -> !stop.critical())
                                .mapToLong(stop -> stop.loaded().getOrDefault("water", 0L))
                                .sum();
    }

    private static void assertStoredAndShownAsItIs(Host host) {
        Dispatcher live = host.dispatcher;
        Dispatcher restored = host.restored();
        assertThat(restored.plan()).isEqualTo(live.plan());
        assertThat(restored.vehicles()).isEqualTo(live.vehicles());
        assertThat(restored.requests()).isEqualTo(live.requests());
        assertThat(restored.stock()).isEqualTo(live.stock());
        assertThat(restored.travelChanges()).isEqualTo(live.travelChanges());
        assertThat(Set.copyOf(host.vehicleViews.values())).isEqualTo(Set.copyOf(live.vehicles()));
        host.requestViews.forEach((id, shown) -> assertThat(shown).isEqualTo(live.request(id)));
    }
}
