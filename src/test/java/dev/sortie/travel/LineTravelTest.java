package dev.sortie.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Seconds;
import dev.sortie.model.TravelChange;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LineTravelTest {
    private static final double T0 = Seconds.of(Instant.parse("2026-01-05T08:00:00Z"));
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Location A = new Location.Planar(0, 0);
    private static final Location B = new Location.Planar(10_000, 0);
    private static final Area MIDDLE = new Area.Circle(new Location.Planar(5000, 0), 1000);
    private static final Profile TEN_MPS = Profile.line(36);

    private static Ways ways(Profile profile, String zone, TravelChange... changes) {
        DayCurve day = new DayCurve(profile.speedFactors(), ZoneId.of(zone));
        Zones zones = new Zones(List.of(changes));
        return profile.basis() instanceof Profile.Matrix matrix
                ? new MatrixWays(matrix, day, zones)
                : new LineWays((Profile.Line) profile.basis(), day, zones);
    }

    private static Ways ways(TravelChange... changes) {
        return ways(TEN_MPS, "UTC", changes);
    }

    private static TravelChange change(double factor, @Nullable Area area, double from, double until) {
        return new TravelChange(
                "flood",
                Seconds.toInstant(T0 + from),
                until == NEVER ? null : Seconds.toInstant(T0 + until),
                factor,
                area,
                false);
    }

    private static Profile rush(String from, String until) {
        return new Profile(
                TEN_MPS.basis(),
                List.of(
                        new Profile.SpeedFactor(LocalTime.parse(until), 1),
                        new Profile.SpeedFactor(LocalTime.parse(from), 0.5)));
    }

    private static void takes(Ways ways, double departure, double seconds) {
        assertThat(ways.arrival(A, B, departure) - departure).isCloseTo(seconds, within(1e-3));
    }

    private static List<Location> square(double west, double east, double half) {
        return List.of(
                new Location.Planar(west, -half),
                new Location.Planar(east, -half),
                new Location.Planar(east, half),
                new Location.Planar(west, half),
                new Location.Planar(west, -half));
    }

    @Test
    void aDegreeOfTheEquatorIsItsShareOfTheCircumferenceTimesTheDetour() {
        Ways ways = ways(new Profile(new Profile.Line(36, 1.3), List.of()), "UTC");
        Legs legs = ways.legs(List.of(new Location.Geo(0, 10), new Location.Geo(0, 11), new Location.Geo(0, 100)));
        assertThat(legs.meters(0, 1)).isCloseTo(1.3 * Geometry.METERS_PER_DEGREE, within(1e-5));
        assertThat(legs.seconds(2, 0)).isCloseTo(1.3 * 9 * Geometry.METERS_PER_DEGREE, within(1e-5));
    }

    @Test
    void speedChangesMidLeg() {
        takes(ways(rush("08:05", "10:00"), "UTC"), T0, 300 + 1400);
    }

    @Test
    void theRushHourFollowsTheLocalClockAcrossAChangeToSummerTime() {
        Ways ways = ways(rush("08:00", "09:00"), "Europe/Berlin");
        takes(ways, Seconds.of(Instant.parse("2026-03-28T06:00:00Z")), 1000);
        takes(ways, Seconds.of(Instant.parse("2026-03-29T06:00:00Z")), 2000);
    }

    @Test
    void aLegOfSeveralWeeksCrossesEveryRushHour() {
        DayCurve day = new DayCurve(rush("08:00", "10:00").speedFactors(), ZoneId.of("UTC"));
        assertThat(day.arrival(T0, 30 * 23 * 3600)).isCloseTo(T0 + 30 * 86_400, within(1e-3));
        assertThat(day.covered(T0, T0 + 30 * 86_400)).isCloseTo(30 * 23 * 3600, within(1e-3));
    }

    @Test
    void aChangeActsOnThePartOfALegInsideItWhileItLasts() {
        takes(ways(change(0.5, MIDDLE, 0, NEVER)), T0, 1200);
        takes(ways(change(0.5, MIDDLE, 0, 500)), T0, 1050);
        takes(ways(change(0.5, MIDDLE, 700, NEVER)), T0, 1000);
    }

    @Test
    void theLowestFactorHoldsAndIsMultipliedWithTheTimeOfDay() {
        takes(
                ways(rush("07:00", "10:00"), "UTC", change(0.5, null, 0, NEVER), change(0.25, MIDDLE, 0, NEVER)),
                T0,
                4800);
    }

    @Test
    void aPolygonActsOutsideItsHoles() {
        Area ring = new Area.Polygon(List.of(square(2000, 6000, 900), square(3000, 4000, 100)));
        takes(ways(change(0.5, ring, 0, NEVER)), T0, 1300);
    }

    @Test
    void aClosureIsWaitedOutAtItsBorder() {
        Ways ways = ways(change(0, MIDDLE, 0, 3600));
        takes(ways, T0, 4200);
        assertThat(Geometry.x(ways.position(A, B, T0, T0 + 2000))).isCloseTo(4000, within(1e-3));
    }

    @Test
    void aVehicleHeldAtAClosureCanTurnRound() {
        Ways ways = ways(change(0, MIDDLE, 0, NEVER));
        Location border = ways.position(A, B, T0, T0 + 2000);
        assertThat(ways.arrival(border, A, T0 + 2000)).isCloseTo(T0 + 2400, within(1e-3));
        assertThat(ways.whyUnreachable(A, B, T0)).contains("'flood'", "x 10000");
        assertThat(ways.whyUnreachable(border, A, T0)).isNull();
    }

    @Test
    void stayingPutTakesNoTimeEvenInsideAClosure() {
        assertThat(ways(change(0, null, 0, NEVER)).arrival(A, A, T0)).isEqualTo(T0);
    }

    @Test
    void aLinkActsBothWaysAndOnALegUnderWayThatGpsShowsBesideIt() {
        Ways ways = ways(change(0.5, new Area.Link(B, A), 0, NEVER));
        takes(ways, T0, 2000);
        assertThat(ways.arrival(A, new Location.Planar(0, 10_000), T0)).isEqualTo(T0 + 1000);
        Underway leg = ways.seen(Underway.leaving(A, B, T0), new Location.Planar(6000, 3000), T0 + 100);
        assertThat(ways.arrival(leg)).isCloseTo(T0 + 1100, within(1e-3));
    }

    @Test
    void aCircleMayLieAcrossTheDateLine() {
        Ways ways = ways(change(0.5, new Area.Circle(new Location.Geo(-17, 180), 1000), 0, NEVER));
        Location west = new Location.Geo(-17, 179.9);
        Location east = new Location.Geo(-17, -179.9);
        assertThat(ways.arrival(west, east, T0) - ways().arrival(west, east, T0))
                .isCloseTo(200, within(0.1));
    }

    @Test
    void aMatrixLegUnderWayIsSlowedOnlyForWhatIsLeft() {
        Profile matrix = new Profile(new Profile.Matrix(new double[][] {{0, 1000}, {600, 0}}, null), List.of());
        Location a = new Location.Indexed(0, null, null);
        Location b = new Location.Indexed(1, null, null);
        Underway leg = ways(matrix, "UTC").advance(Underway.leaving(a, b, T0), T0 + 700);
        Ways slowed = ways(matrix, "UTC", change(0.5, new Area.Link(a, b), 0, NEVER));
        assertThat(slowed.arrival(leg)).isCloseTo(T0 + 1300, within(1e-3));
        assertThat(leg.here()).isEqualTo(b);
        assertThat(slowed.legs(List.of(a, b)).symmetric()).isFalse();
    }

    @Test
    void aRoadProfileWithoutAMapNamesTheFlag() {
        Operation operation = Operation.of(
                "op", Map.of("van", new Profile(new Profile.Roads("car"), List.of())), Map.of(), List.of());
        assertThatThrownBy(() -> Travel.of(operation, List.of()))
                .hasMessageContaining("profiles.van.roads")
                .hasMessageContaining("--map");
    }

    @Test
    void randomLegsAgreeWithDrivingInSmallStepsAndLeavingLaterNeverArrivesEarlier() {
        Random random = new Random(7);
        for (int round = 0; round < 60; round++) {
            TravelChange[] changes = new TravelChange[round % 10 == 0 ? 70 : 4];
            Arrays.setAll(changes, i -> {
                double from = random.nextInt(3000) - 1000;
                return change(
                        random.nextInt(4) * 0.4,
                        new Area.Circle(point(random), 300 + random.nextInt(2000)),
                        from,
                        from + 1 + random.nextInt(2500));
            });
            Ways ways = ways(rush("08:10", "08:25"), "UTC", changes);
            Location from = point(random);
            Location to = point(random);
            double arrival = ways.arrival(from, to, T0);
            assertThat(arrival - T0).isCloseTo(stepped(from, to, changes), within(3.0));
            assertThat(ways.arrival(ways.advance(Underway.leaving(from, to, T0), (T0 + arrival) / 2)))
                    .isCloseTo(arrival, within(0.01));
            Legs legs = ways.legs(List.of(from, to));
            for (int later = 0; later < 3000; later += 50) {
                double next = legs.arrival(0, 1, T0 + later, legs.seconds(0, 1));
                assertThat(next).isGreaterThanOrEqualTo(arrival - 1e-5);
                assertThat(next - T0 - later).isGreaterThanOrEqualTo(legs.seconds(0, 1) / legs.fastestFactor() - 1e-5);
                arrival = next;
            }
        }
    }

    private static Location point(Random random) {
        return new Location.Planar(random.nextInt(10_000), random.nextInt(10_000));
    }

    private static double stepped(Location from, Location to, TravelChange[] changes) {
        double length = Geometry.meters(from, to);
        int ticks = 0;
        for (double done = 0; done < length; ticks++) {
            double now = ticks * 0.25;
            Location here = Geometry.between(from, to, done / length);
            double factor = NEVER;
            for (TravelChange change : changes) {
                if (change.area() instanceof Area.Circle circle
                        && Geometry.meters(here, circle.center()) <= circle.radiusMeters()
                        && Seconds.of(Objects.requireNonNull(change.from())) <= T0 + now
                        && Seconds.of(Objects.requireNonNull(change.until())) > T0 + now) {
                    factor = Math.min(factor, change.speedFactor());
                }
            }
            done += 2.5 * (factor == NEVER ? 1 : factor) * (now >= 600 && now < 1500 ? 0.5 : 1);
        }
        return ticks * 0.25;
    }
}
