package dev.sortie.simulation.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.checks.Checks;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DemoOperationTest {
    private static final Operation.Clock CLOCK = new Operation.Clock(Instant.parse("2026-03-02T08:00:00Z"), 40);
    private static final Terrain GROUND = new Terrain(null);

    static Stream<DemoOperation> operations() {
        return Stream.of(1L, 2L, 3L)
                .flatMap(
                        seed -> Stream.of(new FloodRelief(GROUND, CLOCK, seed), new MailCouriers(GROUND, CLOCK, seed)));
    }

    @ParameterizedTest
    @MethodSource("operations")
    void eventsAreValidInOrderAndStillComingAfterTwoDays(DemoOperation demo) {
        Scenario opening = demo.opening();
        List<Event> events = first(1000, demo);

        Checks.scenario(new Scenario(
                opening.operation(),
                opening.start(),
                opening.vehicles(),
                opening.requests(),
                opening.travelChanges(),
                events));
        assertThat(events)
                .extracting(Event::at)
                .isSorted()
                .last()
                .matches(at -> at.isAfter(CLOCK.start().plus(Duration.ofDays(2))));
        assertThat(Stream.concat(
                        opening.requests().stream(),
                        events.stream()
                                .map(Event::change)
                                .filter(Change.PutRequest.class::isInstance)
                                .map(change -> ((Change.PutRequest) change).request())))
                .extracting(Request::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void aSeedAlwaysGivesTheSameDayAndAnotherSeedAnother() {
        assertThat(first(50, new FloodRelief(GROUND, CLOCK, 7)))
                .isEqualTo(first(50, new FloodRelief(GROUND, CLOCK, 7)))
                .isNotEqualTo(first(50, new FloodRelief(GROUND, CLOCK, 8)));
    }

    private static List<Event> first(int count, DemoOperation demo) {
        Iterator<Event> events = demo.events();
        return Stream.generate(events::next).limit(count).toList();
    }
}
