package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How fast a vehicle runs against its profile. It is the median of the last few stretches, so that one jam or one halt
 * does not move it.
 *
 * @param factor to multiply its speed by: 1, or from 0.9 down to 0.3 in tenths
 * @param mark where the present stretch began, on the leg to {@code heading}
 */
public record Pace(
        double factor,
        List<Double> ratios,
        @Nullable Fix mark,
        @Nullable Location heading) {
    static final Pace STEADY = new Pace(1, List.of(), null, null);

    private static final double STRETCH_SECONDS = 90;
    private static final double LONGEST_STRETCH_SECONDS = 330;
    private static final int FEWEST_STRETCHES = 3;
    private static final int KEPT_STRETCHES = 7;

    /** Below this share of its planned speed a vehicle is halted, not slow. */
    private static final double HALTED = 0.1;

    record Sample(Pace pace, @Nullable Stretch stretch) {}

    /** A copy of a profile that travels at {@code factor} times its speed. */
    public static Profile slowed(Profile profile, double factor) {
        List<Profile.SpeedFactor> day = profile.speedFactors().isEmpty()
                ? List.of(new Profile.SpeedFactor(LocalTime.MIDNIGHT, 1))
                : profile.speedFactors();
        return new Profile(
                profile.basis(),
                day.stream()
                        .map(step -> new Profile.SpeedFactor(step.from(), step.factor() * factor))
                        .toList());
    }

    Pace unmarked() {
        return new Pace(factor, ratios, null, null);
    }

    Sample with(String vehicle, Fix fix, Ways ways, Underway leg) {
        Pace restarted = new Pace(factor, ratios, fix, leg.to());
        if (mark == null || !leg.to().equals(heading) || fix.at() - mark.at() > LONGEST_STRETCH_SECONDS) {
            return new Sample(restarted, null);
        }
        double elapsed = fix.at() - mark.at();
        if (elapsed < STRETCH_SECONDS) {
            return new Sample(this, null);
        }
        if (!Geometry.comparable(fix.location(), leg.to())) {
            return new Sample(restarted, null);
        }
        double delay = ways.arrival(ways.seen(leg, fix.location(), fix.at()))
                - ways.arrival(ways.seen(leg, mark.location(), mark.at()));
        double ratio = 1 - delay / elapsed;
        if (!(ratio >= HALTED && ratio < 6)) {
            return new Sample(restarted, null);
        }
        List<Double> kept = new ArrayList<>(ratios.subList(ratios.size() < KEPT_STRETCHES ? 0 : 1, ratios.size()));
        kept.add(Math.rint(ratio * 100) / 100);
        // A street that leads sideways is slow progress but no slow traffic, so traffic is judged by ground covered.
        double traffic = leg.to() instanceof Location.Indexed
                ? ratio
                : Math.max(ratio, (ways.arrival(mark.location(), fix.location(), mark.at()) - mark.at()) / elapsed);
        Location middle = Geometry.between(mark.location(), fix.location(), 0.5);
        return new Sample(
                new Pace(settle(kept), List.copyOf(kept), fix, leg.to()),
                Double.isFinite(traffic) ? new Stretch(vehicle, middle, fix.at(), traffic / factor) : null);
    }

    private double settle(List<Double> kept) {
        if (kept.size() < FEWEST_STRETCHES) {
            return factor;
        }
        double median = Math.min(1, kept.stream().sorted().toList().get(kept.size() / 2));
        // The dead band is wider than the rounding, so that the factor, and with it the plan, does not flap.
        return Math.abs(median - factor) < 0.09 ? factor : Math.max(0.3, Math.rint(median * 10) / 10);
    }
}
