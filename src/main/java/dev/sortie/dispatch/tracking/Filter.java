package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import org.jspecify.annotations.Nullable;

/**
 * The one test that every fix passes, whatever its source.
 *
 * @param newest the latest accepted fix
 * @param suspect the latest of {@code suspects} fixes in a row that agree with each other but not with {@code newest}
 */
public record Filter(@Nullable Fix newest, @Nullable Fix suspect, int suspects) {
    static final Filter EMPTY = new Filter(null, null, 0);

    private static final double WORST_ACCURACY_METERS = 500;
    private static final double FUTURE_SECONDS = 1800;
    private static final double OLDEST_SECONDS = 48 * 3600;
    private static final double TOP_KPH = 300;
    private static final double NOISE_METERS = 100;
    private static final int FIXES_TO_BELIEVE_A_JUMP = 3;

    /** The filter after a fix, and why the fix was dropped, if it was. */
    record Verdict(Filter filter, @Nullable Drop drop) {}

    /** {@code reference} is any location of the operation. */
    Verdict judge(Fix fix, Location reference, double now) {
        Drop flaw = flaw(fix, reference, now);
        if (flaw != null) {
            return new Verdict(this, flaw);
        }
        if (newest == null) {
            return new Verdict(new Filter(fix, null, 0), null);
        }
        if (repeats(fix, newest) || (suspect != null && repeats(fix, suspect))) {
            return new Verdict(this, Drop.DUPLICATE);
        }
        boolean late = fix.at() < newest.at();
        if (possible(newest, fix)) {
            return new Verdict(late ? this : new Filter(fix, null, 0), null);
        }
        if (late) {
            return new Verdict(this, Drop.JUMP);
        }
        if (suspect == null || !possible(suspect, fix)) {
            return new Verdict(new Filter(newest, fix, 1), Drop.JUMP);
        }
        Fix latest = fix.at() >= suspect.at() ? fix : suspect;
        return suspects + 1 >= FIXES_TO_BELIEVE_A_JUMP
                ? new Verdict(new Filter(latest, null, 0), null)
                : new Verdict(new Filter(newest, latest, suspects + 1), Drop.JUMP);
    }

    private static @Nullable Drop flaw(Fix fix, Location reference, double now) {
        Location place = fix.location();
        boolean planar = place instanceof Location.Planar;
        if (!planar && Math.abs(Geometry.x(place)) < 1e-4 && Math.abs(Geometry.y(place)) < 1e-4) {
            return Drop.NULL_ISLAND;
        }
        if (!(reference instanceof Location.Indexed)
                && (planar != reference instanceof Location.Planar || !Geometry.comparable(place, place))) {
            return Drop.WRONG_KIND;
        }
        if (fix.blur() > WORST_ACCURACY_METERS) {
            return Drop.INACCURATE;
        }
        if (fix.at() > now + FUTURE_SECONDS) {
            return Drop.FUTURE;
        }
        return fix.at() < now - OLDEST_SECONDS ? Drop.TOO_OLD : null;
    }

    private static boolean repeats(Fix a, Fix b) {
        return a.at() == b.at() && a.location().equals(b.location());
    }

    private static boolean possible(Fix a, Fix b) {
        Double stated = b.speedKph();
        double kph = Math.max(TOP_KPH, stated == null ? 0 : Math.min(1000, 1.5 * stated));
        double reach = NOISE_METERS + a.blur() + b.blur() + Math.abs(b.at() - a.at()) * kph / 3.6;
        // Matrix indexes without coordinates have no distance, and pass.
        return !(b.metersTo(a.location()) > reach);
    }
}
