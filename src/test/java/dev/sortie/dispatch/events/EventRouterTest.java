package dev.sortie.dispatch.events;

import static dev.sortie.dispatch.Given.*;
import static dev.sortie.dispatch.Host.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.DeadLetter;
import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Profile;
import dev.sortie.model.RequestState;
import dev.sortie.model.Site;
import dev.sortie.travel.Atlas;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventRouterTest {
    private final Host host = new Host(operation(water(100), 30, 0.05), truck("t"));
    private final Change a = new Change.PutRequest(call("a", 5, 0));
    private final Change moved = new Change.PutRequest(call("a", 6, 0));

    @Test
    void creatingIsIdempotentAndAnotherBodyIsAConflict() {
        assertThat(host.apply(Intent.CREATE, a).kind()).isEqualTo(Outcome.Kind.CREATED);
        assertThat(host.apply(Intent.CREATE, a).kind()).isEqualTo(Outcome.Kind.UNCHANGED);
        assertThat(host.last.stored()).isEmpty();
        assertThat(host.apply(Intent.CREATE, moved).kind()).isEqualTo(Outcome.Kind.CONFLICT);
        assertThat(host.apply(Intent.PUT, moved).kind()).isEqualTo(Outcome.Kind.UPDATED);
    }

    @Test
    void aBatchWithOneBadEventChangesNothingAndNamesIt() {
        Outcome outcome = host.apply(a, new Change.PutRequest(ranked("Z", call("b", 1, 1))));
        assertThat(outcome.kind()).isEqualTo(Outcome.Kind.REFUSED);
        assertThat(outcome.refusal())
                .extracting(Outcome.Refusal::index, Outcome.Refusal::field)
                .containsExactly(1, "priority");
        assertThat(host.last.stored()).isEmpty();
        assertThat(host.dispatcher.requests()).isEmpty();
    }

    @Test
    void aBacklogFromTheTopicsIsTakenEventByEventAndPlannedOnce() {
        List<Event> backlog = Stream.of(a, new Change.Cancel("unknown"), new Change.PutRequest(call("b", 9, 0)))
                .map(change -> event(null, change))
                .toList();
        assertThat(host.drained(host.dispatcher.receiveAll(backlog, String::valueOf, host.now)))
                .containsExactly(Outcome.Kind.CREATED, Outcome.Kind.HELD, Outcome.Kind.CREATED);
        assertThat(host.revisions).hasSize(1);
        host.at(1);
        assertThat(host.deadLetters).extracting(DeadLetter::receipt).containsExactly("1");
    }

    @Test
    void theLatestEventWinsWhateverTheOrder() {
        host.at(5);
        host.receive(event(minute(2), moved));
        host.receive(event(minute(1), a));
        host.receive(event(minute(1.5), new Change.Cancel("a")));
        assertThat(host.first("t").location()).isEqualTo(km(6, 0));
        host.receive(event(minute(3), new Change.Cancel("a")));
        assertThat(host.steps("t")).isEmpty();
        host.receive(event(minute(4), moved));
        assertThat(host.steps("t")).containsExactly("visit a");
    }

    @Test
    void aRepeatChangesNothingEvenAfterItsRequestIsDoneOrCancelled() {
        Change b = new Change.PutRequest(call("b", 9, 0));
        List<Event> events =
                List.of(event(START, a), event(START, moved), event(null, b), event(START, new Change.Cancel("b")));
        events.forEach(host::receive);
        host.finish("t");
        host.now = START.plus(Duration.ofDays(6));
        for (Event repeat : events) {
            assertThat(host.receive(repeat).kind()).isEqualTo(Outcome.Kind.UNCHANGED);
        }
        assertThat(host.dispatcher.requests()).isEmpty();
        assertThat(host.store.keySet()).noneMatch(key -> key.startsWith("request/"));
    }

    @Test
    void anAdjustmentCountsOnceIfItHasAnIdOrATime() {
        Change restock = new Change.Adjust(new Adjustment("base", null, water(10)));
        for (int i = 0; i < 2; i++) {
            host.receive(event(START, restock));
            host.receive(new Event("op", "truckload-7", null, null, restock));
        }
        assertThat(host.dispatcher.stock()).containsEntry("base", water(120));
    }

    @Test
    void eventsThatComeBeforeWhatTheyNameAreHeldAndThenApplied() {
        Host early = new Host(Atlas.withoutMap());
        for (Change change : List.of(
                new Change.Cancel("b"),
                a,
                new Change.PutRequest(call("b", 1, 0)),
                new Change.PutVehicle(truck("t").build()))) {
            assertThat(early.receive(event(null, change)).kind()).isEqualTo(Outcome.Kind.HELD);
        }
        early.dispatcher = early.restored();
        early.receive(event(null, new Change.PutOperation(operation())));
        assertThat(early.steps("t")).containsExactly("visit a");
        assertThat(early.dispatcher.counts().held()).isZero();
    }

    @Test
    void anEventHeldInVainIsDeadLetteredAfterAMinute() {
        assertThat(host.receive(event(null, new Change.PutRequest(ranked("Z", call("a", 1, 0)))))
                        .kind())
                .isEqualTo(Outcome.Kind.HELD);
        host.at(0.99);
        assertThat(host.deadLetters).isEmpty();
        host.at(1);
        assertThat(host.deadLetters).singleElement().satisfies(letter -> {
            assertThat(letter.receipt()).isEqualTo("receipt");
            assertThat(letter.reason()).contains("priority");
        });
        assertThat(host.store.keySet()).noneMatch(key -> key.startsWith("held/"));
    }

    @Test
    void anOperationsClockRunsAtItsRateAndIsNotResetByAnotherPut() {
        Operation o = operation();
        Operation.Clock clock = new Operation.Clock(Instant.parse("2025-01-01T00:00:00Z"), 60);
        Host fast = new Host(
                new Operation(
                        "op",
                        o.timeZone(),
                        o.profiles(),
                        o.commodities(),
                        o.depots(),
                        Map.of(),
                        0,
                        0,
                        clock,
                        0,
                        true,
                        o.tracking()),
                truck("t"));
        fast.at(1);
        fast.accept(new Change.PutOperation(new Operation(
                "op",
                o.timeZone(),
                o.profiles(),
                o.commodities(),
                o.depots(),
                Map.of(),
                0,
                1,
                clock,
                0,
                true,
                o.tracking())));
        assertThat(fast.put(call("a", 5, 0)).requests().get(0).eta()).isEqualTo("2025-01-01T01:05:00Z");
    }

    @Test
    void anOperationThatDropsWhatIsInUseIsRefused() {
        Outcome outcome = host.apply(
                new Change.PutOperation(Operation.of("op", Map.of("air", Profile.line(200)), Map.of(), List.of())));
        assertThat(outcome.kind()).isEqualTo(Outcome.Kind.REFUSED);
    }

    @Test
    void closingEmptiesTheRoutesAndAnOperationOpenedAgainStartsAfreshWithHigherVersions() {
        host.accept(a);
        host.finish("t");
        host.put(call("b", 1, 1));
        host.accept(new Change.Close());
        assertThat(host.last.closed()).isTrue();
        assertThat(host.last.revisions())
                .singleElement()
                .satisfies(revision -> assertThat(revision.route().stops()).isEmpty());
        assertThat(host.store).containsOnlyKeys("ledger");
        host.accept(
                new Change.PutOperation(operation()),
                new Change.PutVehicle(truck("t").build()));
        assertThat(host.apply(Intent.CREATE, a).kind()).isEqualTo(Outcome.Kind.CREATED);
        assertThat(host.revisions.stream().map(revision -> revision.route().version()))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void theCarrierChoiceStaysOpenUntilTheHandOffIsConfirmed() {
        host.put(priced(20, call("a", 30, 0)), priced(20, call("b", 0, 30)));
        assertThat(host.dispatcher.plan().outsourced())
                .extracting(Plan.Outsourced::request)
                .containsExactly("a", "b");
        host.accept(new Change.HandOff("b"));
        host.put(call("past-a", 31, 0), call("past-b", 0, 31));
        host.improve();
        assertThat(host.request("a").status()).isEqualTo(RequestState.Status.PLANNED);
        assertThat(host.request("b").status()).isEqualTo(RequestState.Status.OUTSOURCED);
        assertThat(host.request("b").handedOff()).isTrue();
    }

    @Test
    void aSiteThatWasServedCanAskForMoreUnderTheSameId() {
        host.put(delivery("a", 5, 0, 10, false));
        host.finish("t");
        host.finish("t");
        host.put(delivery("a", 5, 0, 14, false));
        assertThat(host.route("t").stops().get(1).unloaded()).isEqualTo(water(4));
    }

    @Test
    void aRequestFarOutsideTheAreaCarriesAWarning() {
        Host globe = new Host(
                Operation.of("op", Map.of("road", Profile.line(60)), Map.of(), List.of()),
                truck("t").start(new Anchor.At(new Location.Geo(42.5, 1.5))));
        RequestState state = globe.put(call("a", Site.at(new Location.Geo(1.5, 42.5))))
                .requests()
                .get(0);
        assertThat(state.warnings()).singleElement().asString().containsIgnoringCase("swap");
    }
}
