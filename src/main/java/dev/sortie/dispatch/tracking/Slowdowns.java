package dev.sortie.dispatch.tracking;

import dev.sortie.model.Area;
import dev.sortie.model.Location;
import dev.sortie.model.Seconds;
import dev.sortie.model.Tracking;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Geometry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Derives travel changes from the fleet's driving. One for an operation.
 *
 * @param slow the recent slow stretches that no change explains yet
 */
public record Slowdowns(List<Stretch> slow) {
    public static final Slowdowns EMPTY = new Slowdowns(List.of());

    private static final double SLOW_RATIO = 0.65;
    private static final double NORMAL_RATIO = 0.85;
    private static final double RADIUS_METERS = 600;
    private static final double EVIDENCE_SECONDS = 900;
    private static final double LIFE_SECONDS = 1200;
    private static final int MOST_STRETCHES = 100;

    /**
     * What one stretch showed.
     *
     * @param change to be set under its id: a new one, or a known one that is prolonged or brought to an end
     */
    public record Step(Slowdowns slowdowns, @Nullable TravelChange change) {}

    /** Takes in a stretch that was measured under {@code changes}. It takes two slow vehicles to make a change. */
    public Step with(Stretch stretch, Collection<TravelChange> changes, Tracking settings) {
        if (!settings.observeSlowdowns()) {
            return new Step(EMPTY, null);
        }
        for (TravelChange change : changes) {
            Instant until = change.until();
            if (change.observed()
                    && until != null
                    && Seconds.of(until) > stretch.at()
                    && change.area() instanceof Area.Circle circle
                    && Geometry.meters(circle.center(), stretch.middle()) <= circle.radiusMeters()) {
                return new Step(this, review(change, Seconds.of(until), stretch));
            }
        }
        List<Stretch> near = new ArrayList<>();
        List<Stretch> others = new ArrayList<>();
        for (Stretch known : slow) {
            if (known.at() > stretch.at() - EVIDENCE_SECONDS) {
                (Geometry.meters(known.middle(), stretch.middle()) <= RADIUS_METERS ? near : others).add(known);
            }
        }
        if (stretch.speedRatio() >= NORMAL_RATIO) {
            return new Step(new Slowdowns(List.copyOf(others)), null);
        }
        if (stretch.speedRatio() > SLOW_RATIO) {
            return new Step(this, null);
        }
        near.add(stretch);
        if (near.stream().map(Stretch::vehicle).distinct().count() >= 2) {
            return new Step(new Slowdowns(List.copyOf(others)), derive(near, stretch));
        }
        others.addAll(near);
        List<Stretch> kept = others.subList(Math.max(0, others.size() - MOST_STRETCHES), others.size());
        return new Step(new Slowdowns(List.copyOf(kept)), null);
    }

    private static TravelChange derive(List<Stretch> evidence, Stretch latest) {
        Location center = latest.middle();
        for (int i = 0; i < evidence.size(); i++) {
            center = Geometry.between(center, evidence.get(i).middle(), 1.0 / (i + 1));
        }
        double ratio =
                evidence.stream().mapToDouble(Stretch::speedRatio).average().orElse(1);
        Instant from = Seconds.toInstant(latest.at());
        String id = "observed-" + from.getEpochSecond() + "-"
                + Integer.toHexString(latest.vehicle().hashCode());
        return new TravelChange(
                id,
                from,
                Seconds.toInstant(latest.at() + LIFE_SECONDS),
                Math.max(0.2, Math.rint(ratio * 20) / 20),
                new Area.Circle(center, RADIUS_METERS),
                true);
    }

    private static @Nullable TravelChange review(TravelChange change, double until, Stretch stretch) {
        // The plan was already slowed, so a ratio of 1 confirms the change. At least half of the stretch lies in its
        // area, so free flow shows as a ratio of at least halfway to 1 / factor.
        double excess = (stretch.speedRatio() - 1) / (1 / change.speedFactor() - 1);
        boolean cleared = excess >= 0.5;
        if (!cleared && (excess > 0.25 || until - stretch.at() > LIFE_SECONDS / 2)) {
            return null;
        }
        Instant end = Seconds.toInstant(stretch.at() + (cleared ? 0 : LIFE_SECONDS));
        Instant from = change.from();
        return from != null && !end.isAfter(from)
                ? null
                : new TravelChange(change.id(), from, end, change.speedFactor(), change.area(), true);
    }
}
