package dev.sortie.unruly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Intent;
import dev.sortie.model.Anchor;
import dev.sortie.model.Change;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.Event;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Route;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Atlas;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Shows the checks a distorted view of an orderly day, to see that each of them catches the fault that it is for. */
class PlantedFaultsTest {
    private static final Location BASE = new Location.Planar(0, 0);
    private static final Map<String, Long> TEN = Map.of("water", 10L);

    private static final Operation OPERATION = Operation.of(
            "op",
            Map.of("road", Profile.line(60), "foot", Profile.line(6)),
            Map.of("water", new Commodity(Map.of("kg", 1.0))),
            List.of(new Depot("d1", BASE, Map.of("water", 30L), List.of(), 0)));

    /** Two trucks, a clinic that they can serve at once, and a camp that needs more water than there is. */
    private static final UnrulyDay DAY = new UnrulyDay(
            0,
            OPERATION,
            List.of(
                    truck("t1", Incident.Habit.REPORTS_EVERYTHING),
                    truck("t2", Incident.Habit.REPORTS_DONE),
                    need(1, "clinic", 10),
                    need(60, "camp", 100)));

    @Test
    void anOrderlyDayDrawsNoComplaintWhateverTheDriversHabit() {
        for (Incident.Habit habit : Incident.Habit.values()) {
            DayPlayer player = DayPlayer.played(
                    DAY.with(List.of(truck("t1", habit), need(1, "clinic", 10), need(60, "camp", 100))));
            assertThat(player.failures()).isEmpty();
            assertThat(player.overview().requests().get("clinic").delivered()).isEqualTo(TEN);
            assertThat(player.overview().requests().get("camp").unassigned().reason())
                    .isEqualTo(Unassigned.Reason.NO_STOCK);
        }
    }

    @Test
    void inventedGoods() {
        assertThat(kinds(o -> new Overview(
                        o.now(),
                        o.operation(),
                        o.vehicles(),
                        o.requests(),
                        Map.of("d1", Map.of("water", 30L)),
                        o.changes())))
                .containsExactly("goodsNotConserved");
    }

    @Test
    void anExceptionThatIsOnlyLogged() {
        assertThat(kinds(overview -> {
                    System.getLogger("dev.sortie.solver.Planner")
                            .log(System.Logger.Level.ERROR, "Planning failed", new IllegalStateException());
                    return overview;
                }))
                .containsExactly("planningFault");
    }

    @Test
    void aLostRequest() {
        assertThat(kinds(request("camp", state -> null))).containsExactly("requestVanished");
    }

    @Test
    void aDeliveryThatTheRequestForgets() {
        assertThat(kinds(request("clinic", state -> restated(state, Map.of(), state.unassigned()))))
                .containsExactly("deliveredIsNotHistory");
    }

    @Test
    void aRequestLeftOutWithNoReason() {
        assertThat(kinds(request("camp", state -> restated(state, state.delivered(), null))))
                .containsExactly("leftOutInSilence");
    }

    @Test
    void aVisitWithoutItsLoad() {
        assertThat(kinds(routes(stop -> stop.type() == StopType.LOAD ? List.of() : List.of(stop))))
                .contains("promisesMissingGoods");
    }

    @Test
    void aLoadThatIsMadeOverAndOver() {
        assertThat(kinds(routes(stop -> Collections.nCopies(stop.type() == StopType.LOAD ? 11 : 1, stop))))
                .contains("twoLoadsInARow", "overCapacity", "promisesMissingGoods");
    }

    @Test
    void aWaitOfHours() {
        assertThat(kinds(routes(stop -> List.of(stop.type() == StopType.VISIT ? delayed(stop, 0) : stop))))
                .contains("criticalLongWait");
    }

    @Test
    void anUrgentVisitHoursAfterTheIdleTruckCouldMakeIt() {
        assertThat(kinds(routes(stop -> List.of(stop.type() == StopType.VISIT ? delayed(stop, 3) : stop))))
                .contains("needlesslyLate");
    }

    @Test
    void anUrgentRequestUnassignedBesideIdleTrucks() {
        Unassigned excuse = new Unassigned("clinic", Unassigned.Reason.NO_VEHICLE, "No vehicle is available.", TEN);
        UnaryOperator<Overview> unassigned =
                request("clinic", state -> Overview.isOpen(state) ? restated(state, Map.of(), excuse) : state);
        assertThat(kinds(overview -> routes(stop -> List.of()).apply(unassigned.apply(overview))))
                .contains("needlesslyUnassigned:noVehicle");
    }

    @Test
    void aReasonWhoseAdviceChangesNothing() {
        Dispatcher dispatcher = new Dispatcher("op", Atlas::withoutMap, Archive.inMemory());
        Vehicle truck =
                ((Incident.Join) truck("t1", Incident.Habit.REPORTS_DONE).act()).vehicle();
        for (Change change : List.of(
                new Change.PutOperation(OPERATION),
                new Change.PutVehicle(truck),
                ((Incident.Send) need(0, "camp", 100).act()).change())) {
            dispatcher.apply(List.of(new Event("op", null, null, null, change)), Intent.PUT, UnrulyDay.START);
        }
        Unassigned real = dispatcher.request("camp").unassigned();
        assertThat(new ReasonCheck(dispatcher, UnrulyDay.START, "camp").run(real))
                .isEmpty();

        Unassigned planted =
                new Unassigned("camp", Unassigned.Reason.UNREACHABLE, "Lift the closure.", real.remaining());
        assertThat(new ReasonCheck(dispatcher, UnrulyDay.START, "camp").run(planted))
                .map(Finding::kind)
                .contains("falseReason:unreachable");
    }

    @Test
    void shrinkingKeepsOnlyWhatTheFailureNeeds() {
        UnaryOperator<Overview> fault = request("r3", state -> null);
        UnrulyDay day = DayGenerator.day(1);
        UnrulyDay small = Shrinker.shrink(
                day,
                other -> !new DayPlayer(other, "requestVanished"::equals, fault)
                        .play(true)
                        .failures()
                        .isEmpty());
        assertThat(day.incidents()).hasSizeGreaterThan(10);
        assertThat(small.incidents()).singleElement().asString().contains("id=r3");
    }

    @Test
    void aSeedPlaysTheSameDayEachTime() {
        assertThat(DayPlayer.played(DayGenerator.day(2)).journal(Integer.MAX_VALUE))
                .hasSizeGreaterThan(20)
                .isEqualTo(DayPlayer.played(DayGenerator.day(2)).journal(Integer.MAX_VALUE));
    }

    private static Set<String> kinds(UnaryOperator<Overview> fault) {
        return new DayPlayer(DAY, kind -> true, fault).play(false).failures().keySet();
    }

    private static UnaryOperator<Overview> request(String id, UnaryOperator<RequestState> edit) {
        return o -> {
            Map<String, RequestState> requests = new TreeMap<>(o.requests());
            requests.computeIfPresent(id, (same, state) -> edit.apply(state));
            return new Overview(o.now(), o.operation(), o.vehicles(), requests, o.stock(), o.changes());
        };
    }

    private static RequestState restated(RequestState s, Map<String, Long> delivered, Unassigned left) {
        return new RequestState(
                s.request(),
                s.status(),
                s.vehicle(),
                s.eta(),
                s.lateSeconds(),
                delivered,
                s.collected(),
                left,
                s.handedOff(),
                s.declinedBy(),
                s.warnings(),
                s.updatedAt(),
                s.updatedBy());
    }

    private static UnaryOperator<Overview> routes(Function<Stop, List<Stop>> edit) {
        return o -> {
            Map<String, VehicleState> vehicles = new TreeMap<>(o.vehicles());
            vehicles.replaceAll((id, s) -> {
                List<Stop> stops = s.route().stops().stream()
                        .flatMap(stop -> edit.apply(stop).stream())
                        .toList();
                Route route = new Route(id, s.route().version(), s.route().departure(), stops);
                return new VehicleState(
                        s.vehicle(),
                        s.position(),
                        s.location(),
                        s.load(),
                        s.shipments(),
                        s.arrived(),
                        s.stale(),
                        route,
                        s.updatedBy());
            });
            return new Overview(o.now(), o.operation(), vehicles, o.requests(), o.stock(), o.changes());
        };
    }

    /** The stop begun three hours later, and reached so many hours later. */
    private static Stop delayed(Stop stop, int arrivalHours) {
        Instant start = stop.start().plus(Duration.ofHours(3));
        return stop.toBuilder()
                .times(stop.arrival().plus(Duration.ofHours(arrivalHours)), start, start)
                .build();
    }

    private static Incident truck(String id, Incident.Habit habit) {
        return new Incident(
                0,
                new Incident.Join(
                        Vehicle.of(id, "road", new Anchor.AtDepot("d1")).toBuilder()
                                .capacity(Map.of("kg", 100.0))
                                .build(),
                        habit));
    }

    private static Incident need(int minute, String id, long water) {
        Site site = new Site(new Location.Planar(10_000, 0), List.of(), UnrulyDay.minute(minute + 30), 300, 0);
        Request request = Request.of(id, new Work.Need(site, Map.of("water", water), Map.of(), false));
        return new Incident(minute, new Incident.Send(new Change.PutRequest(Edits.priority(request, "A"))));
    }
}
