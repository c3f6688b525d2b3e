package dev.sortie.dispatch.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Seconds;
import dev.sortie.model.Tracking;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class PaceTest {
    private static final double T0 = 1.8e9;
    private static final Location START = new Location.Planar(0, 0);

    private final Map<String, TravelChange> changes = new HashMap<>();
    private Slowdowns slowdowns = Slowdowns.EMPTY;
    private Tracking settings = Tracking.DEFAULT;

    /** Drives east for a quarter of an hour on a profile of 10 m/s, at a speed that depends on the meters done. */
    private double drive(String vehicle, int start, IntToDoubleFunction speed) {
        Operation operation = Operation.of("op", Map.of("van", Profile.line(36)), Map.of(), List.of());
        Underway leg = Underway.leaving(START, new Location.Planar(50_000, 0), T0 + start);
        Track track = Track.EMPTY;
        double x = 0;
        for (int time = start; time < start + 900; time += 10) {
            Fix fix = new Fix(T0 + time, new Location.Planar(x, 0), null, null);
            Ways ways = Travel.of(operation, changes.values()).ways("van");
            Track.Timed timed = track.step(fix, List.of(), START, ways, settings, fix.at())
                    .track()
                    .time(vehicle, ways, leg);
            track = timed.track();
            Stretch stretch = timed.stretch();
            if (stretch != null) {
                Slowdowns.Step step = slowdowns.with(stretch, changes.values(), settings);
                slowdowns = step.slowdowns();
                Optional.ofNullable(step.change()).ifPresent(change -> changes.put(change.id(), change));
            }
            x += 10 * speed.applyAsDouble((int) x);
        }
        return track.pace().factor();
    }

    private static double jam(int meters) {
        return meters > 5000 && meters < 6000 ? 4 : 10;
    }

    @Test
    void aSteadilySlowVehicleGetsItsOwnPace() {
        assertThat(drive("a", 0, meters -> 7)).isEqualTo(0.7);
    }

    @Test
    void oneJamOrAFastDriverLeavesThePaceAlone() {
        assertThat(drive("a", 0, meters -> meters > 7200 && meters < 7900 ? 4 : 10))
                .isEqualTo(1);
        assertThat(drive("b", 0, meters -> 14)).isEqualTo(1);
    }

    @Test
    void twoVehiclesSlowInOnePlaceMakeAnObservedChangeThatExpires() {
        drive("a", 0, PaceTest::jam);
        assertThat(changes).isEmpty();
        drive("b", 120, PaceTest::jam);
        assertThat(changes.values()).singleElement().satisfies(change -> {
            assertThat(change.observed()).isTrue();
            assertThat(change.speedFactor()).isBetween(0.35, 0.6);
            assertThat(change.until()).isBefore(Seconds.toInstant(T0 + 2400));
            assertThat(change.area())
                    .isInstanceOfSatisfying(
                            Area.Circle.class,
                            circle -> assertThat(Geometry.x(circle.center())).isBetween(5000.0, 6000.0));
        });
    }

    @Test
    void aVehicleThatDrivesThroughAtFullSpeedEndsIt() {
        drive("a", 0, PaceTest::jam);
        drive("b", 120, PaceTest::jam);
        drive("c", 600, meters -> 10);
        assertThat(changes.values())
                .allSatisfy(change -> assertThat(change.until()).isBefore(Seconds.toInstant(T0 + 1300)));
    }

    @Test
    void observingCanBeSwitchedOff() {
        settings = new Tracking(75, 150, 45, 600, 120, false);
        drive("a", 0, PaceTest::jam);
        drive("b", 120, PaceTest::jam);
        assertThat(changes).isEmpty();
    }
}
