package dev.sortie.dispatch.tracking;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Tracking;
import dev.sortie.travel.Ways;
import dev.sortie.travel.roads.TinyMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TrackTest {
    private static final double T0 = 1.8e9;

    private final List<Target> targets =
            new ArrayList<>(List.of(new Target("a", at(1, 0), 0), new Target("b", at(3, 0), 0)));
    private final List<String> signals = new ArrayList<>();
    private final Map<String, Double> arrivals = new HashMap<>();
    private final Ways ways = TinyMap.shared()
            .exactAtlas()
            .travel(
                    Operation.of(
                            "op", Map.of("car", new Profile(new Profile.Roads("car"), List.of())), Map.of(), List.of()),
                    List.of())
            .ways("car");
    private Track track = Track.EMPTY;

    private @Nullable Drop send(double seconds, Location place, @Nullable Double kph) {
        Track.Step step = track.step(
                new Fix(T0 + seconds, place, kph, null), targets, at(0, 0), ways, Tracking.DEFAULT, T0 + 20_000);
        track = step.track();
        for (Signal signal : step.signals()) {
            if (signal.kind() == Signal.Kind.LEFT) {
                targets.removeIf(target -> target.stop().equals(signal.stop()));
            } else {
                arrivals.put(signal.stop(), signal.at() - T0);
            }
            if (signal.kind() != Signal.Kind.ARRIVED_EARLIER) {
                signals.add(signal.kind() + " " + signal.stop());
            }
        }
        return step.drop();
    }

    private @Nullable Drop send(double seconds, double km) {
        return send(seconds, at(km, 0), null);
    }

    private void stand(int from, int until, double km) {
        for (int time = from; time <= until; time += 10) {
            send(time, km);
        }
    }

    /** Drives at 10 m/s, and stands at the first stop from 100 s to 300 s and at the second from 500 s to 700 s. */
    static double tour(int time) {
        return (Math.min(time, 100) + Math.max(0, Math.min(time, 500) - 300) + Math.max(0, time - 700)) / 100.0;
    }

    private Location position() {
        return Objects.requireNonNull(track.newest()).location();
    }

    @Test
    void aBacklogSentNewestFirstKeepsThePositionAndCountsEachVisitOnce() {
        send(0, 0);
        for (int repeat = 0; repeat < 2; repeat++) {
            for (int time = 900; time > 0; time -= 10) {
                send(time, tour(time));
            }
        }
        assertThat(position()).isEqualTo(at(5, 0));
        assertThat(signals).containsExactly("ARRIVED b", "LEFT b", "ARRIVED a", "LEFT a");
        assertThat(arrivals).isEqualTo(Map.of("a", 100.0, "b", 500.0));
    }

    @Test
    void aBacklogInAnyOrderCountsEachVisitOnce() {
        List<Integer> times = new ArrayList<>(
                IntStream.rangeClosed(1, 90).mapToObj(i -> 10 * i).toList());
        for (int seed = 0; seed < 50; seed++) {
            TrackTest fresh = new TrackTest();
            Collections.shuffle(times, new Random(seed));
            fresh.send(0, 0);
            times.forEach(time -> fresh.send(time, tour(time)));
            assertThat(fresh.signals)
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrder("ARRIVED a", "LEFT a", "ARRIVED b", "LEFT b");
        }
    }

    @Test
    void oneStandInABacklogIsNotAlsoTheLaterStopAtThatPlace() {
        targets.add(new Target("again", at(1, 0), 0));
        send(0, 0);
        for (int time = 900; time > 0; time -= 10) {
            send(time, tour(time));
        }
        assertThat(targets).extracting(Target::stop).containsExactly("again");
    }

    @Test
    void zeroZeroIsNeverAPositionEvenAfterHoursOfSilence() {
        assertThat(send(0, new Location.Geo(0, 0), null)).isEqualTo(Drop.NULL_ISLAND);
        send(1, 0);
        for (int i = 0; i < 5; i++) {
            assertThat(send(19_000 + i, new Location.Geo(0, 0), null)).isEqualTo(Drop.NULL_ISLAND);
        }
        assertThat(position()).isEqualTo(at(0, 0));
    }

    @Test
    void oneImpossibleJumpIsIgnoredEvenIfRepeatedButSeveralConsistentFixesAreBelieved() {
        send(0, 0);
        assertThat(send(10, 80)).isEqualTo(Drop.JUMP);
        assertThat(send(10, 80)).isEqualTo(Drop.DUPLICATE);
        assertThat(send(20, 0.1)).isNull();
        assertThat(send(30, 80)).isEqualTo(Drop.JUMP);
        assertThat(send(40, 80.1)).isEqualTo(Drop.JUMP);
        assertThat(position()).isEqualTo(at(0.1, 0));
        assertThat(send(50, 80.2)).isNull();
        assertThat(position()).isEqualTo(at(80.2, 0));
    }

    @Test
    void aFixFromTheFutureOrFromAPlaneIsDropped() {
        assertThat(send(30_000, 0)).isEqualTo(Drop.FUTURE);
        assertThat(send(0, new Location.Planar(5, 5), null)).isEqualTo(Drop.WRONG_KIND);
    }

    @Test
    void drivingPastAndBackIsNoArrival() {
        for (int time = 0; time <= 400; time += 5) {
            send(time, 2 - Math.abs(time - 200) / 100.0);
        }
        assertThat(signals).isEmpty();
    }

    @Test
    void walkingPastIsNoArrival() {
        for (int time = 0; time <= 400; time += 5) {
            send(time, 0.7 + time * 0.0013);
        }
        assertThat(signals).isEmpty();
    }

    @Test
    void standingIsOneArrivalAndDriftAtTheEdgeIsNoDeparture() {
        send(0, 0);
        stand(100, 200, 1.06);
        for (int time = 210; time < 600; time += 10) {
            send(time, time % 20 == 0 ? 1.07 : 1.13);
        }
        send(600, 1.19);
        send(610, 1.06);
        assertThat(signals).containsExactly("ARRIVED a");
        send(620, 1.3);
        assertThat(signals).containsExactly("ARRIVED a", "LEFT a");
    }

    @Test
    void aStopThatNoFixLandsNearIsNotCompletedByTheNextOne() {
        send(0, 0);
        stand(500, 700, 3);
        send(800, 4);
        assertThat(signals).containsExactly("ARRIVED b", "LEFT b");
    }

    @Test
    void standingAtTheDepotIsNotTheReturnToIt() {
        targets.add(new Target("reload", at(0, 0), 0));
        stand(0, 900, 0);
        send(950, 0.5);
        assertThat(signals).isEmpty();
    }

    @Test
    void standingAtTheNextDoorEndsTheStayAtTheLast() {
        targets.set(1, new Target("b", at(1.12, 0), 0));
        send(0, 0);
        stand(100, 200, 1);
        stand(230, 300, 1.12);
        assertThat(signals).containsExactly("ARRIVED a", "LEFT a", "ARRIVED b");
    }

    @Test
    void oneHaltServesTheNextDoorButNotAStopThatIsFarByRoad() {
        targets.clear();
        targets.addAll(List.of(
                new Target("a", at(2, 0.5), 0),
                new Target("downstream", at(2, 0.46), 0),
                new Target("upstream", at(2, 0.54), 0)));
        send(0, 0);
        IntStream.range(30, 60).forEach(i -> send(10 * i, at(2, 0.5), null));
        send(700, 2);
        assertThat(targets).extracting(Target::stop).containsExactly("upstream");
    }

    @Test
    void aFewStrayFixesDuringALongHaltNearbyAreNoArrival() {
        send(0, 0);
        for (int time = 100; time < 1000; time += 10) {
            send(time, time % 70 == 0 ? 1.06 : 1.11);
        }
        assertThat(signals).isEmpty();
    }

    @Test
    void aTrackerThatSleepsAtAStandstillStillShowsTheVisit() {
        send(0, 0);
        send(100, at(1, 0), 0.0);
        send(700, at(1.2, 0), 30.0);
        assertThat(signals).containsExactly("ARRIVED a", "LEFT a");
    }

    @Test
    void oneLateStrayFixIsNotTakenForASleepingTracker() {
        send(0, 0);
        stand(100, 300, 0.85);
        send(200, at(0.95, 0), 0.0);
        send(320, at(1, 0), 30.0);
        assertThat(signals).isEmpty();
    }

    @Test
    void silenceMakesStaleOnlyAVehicleThatHasATracker() {
        assertThat(track.staleAt(Tracking.DEFAULT)).isInfinite();
        send(0, 0);
        assertThat(track.staleAt(Tracking.DEFAULT)).isEqualTo(T0 + 600);
    }
}
