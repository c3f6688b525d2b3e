package dev.sortie.dispatch.horizon;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Proposal;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.solver.Task;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.DayCurve;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReplannerTest {

    private static Request[] scattered(int count) {
        Random random = new Random(7);
        return IntStream.range(0, count)
                .mapToObj(i -> call("r" + i, random.nextDouble(-20, 20), random.nextDouble(-20, 20)))
                .toArray(Request[]::new);
    }

    @Test
    void twoRequestsJoinALongTourAndTheRestKeepsItsOrderAndOtherRoutesAreNotPublished() {
        Host host = new Host(operation(null, 30, 1000), truck("t"), truck("far", 500, 0));
        host.put(scattered(100));
        host.put(call("remote", 501, 0));
        List<String> before = host.steps("t");
        host.revisions.clear();
        host.put(call("x", 3, 3), call("y", -7, 2));
        host.improve();
        assertThat(host.steps("t")).hasSize(102).containsSubsequence(before);
        assertThat(host.revisions)
                .isNotEmpty()
                .allMatch(revision -> revision.route().vehicle().equals("t"));
    }

    @Test
    void aRevisionTellsTheShareOfLegsThatItKeeps() {
        Host host = new Host(operation(null, 30, 0.05), truck("t"));
        host.put(call("a", 1, 0), call("b", 2, 0), call("c", 4, 0), call("d", 5, 0));
        host.put(call("between", 3, 0));
        assertThat(host.last.revisions()).extracting(Revision::unchangedLegs).containsExactly(0.75);
    }

    @Test
    void aSearchImprovesThePlanAndThenWithNoNewFactsItDoesNotFlap() {
        Host host = new Host(operation(null, 3600, 0.05), truck("t"), truck("u"));
        Arrays.stream(scattered(40)).forEach(host::put);
        double inserted = host.dispatcher.plan().cost().total();
        host.improve();
        Plan settled = host.dispatcher.plan();
        assertThat(settled.cost().total()).isLessThan(inserted);
        for (int minute = 1; minute < 50; minute++) {
            host.at(minute);
            assertThat(host.dispatcher.wantsSearch()).isFalse();
        }
        assertThat(host.dispatcher.plan()).isEqualTo(settled);
    }

    @Test
    void aProposalIsRebasedOnWhatWasCancelledAddedAndBegunDuringItsSearch() {
        Host host = new Host(operation(null, 30, 0.05), truck("t"), truck("u"));
        Arrays.stream(scattered(40)).forEach(host::put);
        Proposal proposal = host.search();
        host.accept(new Change.Cancel("r5"));
        host.put(call("new", 1, 1));
        host.at(1);
        Stop critical = host.first("t");
        host.revisions.clear();
        assertThat(host.offer(proposal)).isTrue();
        assertThat(host.first("t")).isEqualTo(critical);
        assertThat(Stream.concat(host.steps("t").stream(), host.steps("u").stream()))
                .hasSize(40)
                .doesNotHaveDuplicates()
                .contains("visit new")
                .doesNotContain("visit r5");
        assertThat(host.revisions).extracting(Revision::cause).containsOnly("improvement");
    }

    @Test
    void aProposalThatNoLongerWinsChangesNothing() {
        Host host = new Host(operation(null, 30, 0.05), truck("t"), truck("u"));
        Arrays.stream(scattered(30)).forEach(host::put);
        Proposal proposal = host.search();
        assertThat(host.offer(proposal)).isTrue();
        assertThat(host.offer(proposal)).isFalse();
        assertThat(host.last.stored()).isEmpty();
    }

    @Test
    void anAmendedRequestKeepsItsIdsAndTheSearchStartsFromThePresentRoutes() {
        Host host = new Host(operation(null, 30, 0.05), truck("t"));
        host.put(call("a", 1, 0), call("b", 2, 0), call("c", 3, 0));
        List<String> ids = host.route("t").stops().stream().map(Stop::id).toList();
        assertThat(host.put(call("b", 2, 0.5)).kind()).isEqualTo(Outcome.Kind.UPDATED);
        assertThat(host.route("t").stops()).extracting(Stop::id).isEqualTo(ids);
        assertThat(host.route("t").stops().get(1).location()).isEqualTo(km(2, 0.5));
        assertThat(host.search().problem().published().tasksOf("t"))
                .extracting(Task::subject)
                .containsExactly("a", "b", "c");
    }

    @Test
    void whenPlanningThrowsThePlanStandsIntakeGoesOnAndItIsTriedAgain() {
        AtomicBoolean broken = new AtomicBoolean();
        Ways line = Travel.of(operation(), List.of()).ways("road");
        Ways flaky = (Ways) java.lang.reflect.Proxy.newProxyInstance(
                Ways.class.getClassLoader(), new Class<?>[] {Ways.class}, (proxy, method, arguments) -> {
                    if (broken.get() && method.getName().equals("arrival")) {
                        throw new IllegalStateException("no travel times");
                    }
                    return method.invoke(line, arguments);
                });
        Host host = new Host(new Atlas(new Atlas.RoadTimes() {
            @Override
            public Ways ways(String vehicle, DayCurve day, List<TravelChange> changes) {
                return flaky;
            }

            @Override
            public long version() {
                return 0;
            }
        }));
        host.expectsFaults = true;
        host.accept(new Change.PutOperation(Operation.of(
                "op", Map.of("road", new Profile(new Profile.Roads("car"), List.of())), Map.of(), List.of())));
        host.put(truck("t").start(new Anchor.At(new Location.Geo(42, 1))));
        host.put(call("a", Site.at(new Location.Geo(42, 1.1))));
        Route standing = host.route("t");
        broken.set(true);
        host.put(call("b", Site.at(new Location.Geo(42, 1.2))));
        assertThat(host.faults).isNotEmpty();
        assertThat(host.route("t")).isEqualTo(standing);
        assertThat(host.request("b").unassigned()).isNotNull();
        broken.set(false);
        host.at(0.1);
        assertThat(host.steps("t")).containsExactly("visit a", "visit b");
        assertThat(host.request("b").unassigned()).isNull();
    }

    @Test
    void aCopyCanBeChangedWithoutTouchingTheOriginal() {
        Host host = new Host(truck("t"));
        host.put(call("a", 1, 0));
        Plan before = host.dispatcher.plan();
        Dispatcher copy = host.dispatcher.copy();
        copy.apply(List.of(Host.event(null, new Change.Cancel("a"))), Intent.PUT, host.now);
        assertThat(copy.requests()).isEmpty();
        assertThat(host.dispatcher.plan()).isEqualTo(before);
    }
}
