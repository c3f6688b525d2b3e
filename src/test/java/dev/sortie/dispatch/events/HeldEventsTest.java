package dev.sortie.dispatch.events;

import static dev.sortie.dispatch.Given.*;
import static dev.sortie.dispatch.Host.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Outcome;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Position;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeldEventsTest {
    private final Host host = new Host(truck("t"));

    private static Event fix(String vehicle, double x) {
        return event(null, new Change.Fix(new Position(vehicle, START, km(x, 0), null, null)));
    }

    private List<Outcome.Kind> receive(Stream<Event> events) {
        return host.drained(host.dispatcher.receiveAll(events.toList(), index -> "receipt", host.now));
    }

    @Test
    void aFloodOfUnknownVehiclesLeavesRoomForAnEarlyRequest() {
        assertThat(receive(IntStream.rangeClosed(0, 20_000).mapToObj(i -> fix("ghost" + i, 1))))
                .endsWith(Outcome.Kind.HELD, Outcome.Kind.NOT_FOUND);
        assertThat(host.deadLetters)
                .singleElement()
                .matches(letter -> letter.reason().contains("too many"));

        assertThat(host.receive(event(null, new Change.PutRequest(ranked("Z", call("early", 1, 0)))))
                        .kind())
                .isEqualTo(Outcome.Kind.HELD);
        host.accept(new Change.PutOperation(operation().withPriorities(Map.of("Z", new Priority(1, 1000)))));
        assertThat(host.steps("t")).containsExactly("visit early");
    }

    @Test
    void oneUnknownTrackerLeavesRoomForAnother() {
        receive(IntStream.range(0, 20_000).mapToObj(i -> fix("ghost", 1)));
        assertThat(host.receive(fix("phone", 0.1)).kind()).isEqualTo(Outcome.Kind.HELD);

        host.dispatcher = host.restored();
        host.put(truck("new").devices(List.of("phone")));
        assertThat(host.vehicle("new").position()).isNotNull();
    }

    @Test
    void puttingAVehicleRetriesOnlyTheEventsThatNameIt() {
        receive(Stream.of(fix("ghost", 1), fix("new", 0.1)));
        // A retry after the hold has run out would end in a dead letter.
        host.now = minute(2);
        host.put(truck("new"));
        assertThat(host.vehicle("new").position()).isNotNull();
        assertThat(host.deadLetters).isEmpty();

        host.tick();
        assertThat(host.deadLetters)
                .singleElement()
                .matches(letter -> letter.reason().contains("ghost"));
    }

    @Test
    void aRequestBeyondTheMatrixWaitsForALargerOne() {
        Host onMatrix = new Host(withMatrix(1));
        onMatrix.put(truck("t"));
        Request early = call("early", Site.at(new Location.Indexed(1, null, null)));
        assertThat(onMatrix.receive(event(null, new Change.PutRequest(early))).kind())
                .isEqualTo(Outcome.Kind.HELD);

        onMatrix.accept(new Change.PutOperation(withMatrix(2)));
        assertThat(onMatrix.steps("t")).containsExactly("visit early");
    }

    private static Operation withMatrix(int rows) {
        return Operation.of(
                "op",
                Map.of("road", new Profile(new Profile.Matrix(new double[rows][rows], null), List.of())),
                Map.of(),
                List.of(new Depot("base", new Location.Indexed(0, null, null), null, List.of(), 0)));
    }
}
