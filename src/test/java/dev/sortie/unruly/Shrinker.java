package dev.sortie.unruly;

import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.VehicleBuilder;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Makes a failing day as small as it can be while it still fails in the same way. */
final class Shrinker {
    private static final List<UnaryOperator<Request>> PLAINER_REQUESTS = List.of(
            r -> Edits.sites(r, site -> Edits.windows(site, List.of())),
            r -> Edits.sites(r, site -> Edits.deadline(site, null)),
            r -> Edits.sites(r, site -> new Site(site.location(), site.windows(), site.deadline(), 0, 0)),
            r -> Edits.priority(r, "C"),
            r -> Edits.skills(r, Set.of()),
            r -> Edits.pin(r, null),
            r -> Edits.carrier(r, null),
            r -> Edits.need(r, n -> new Work.Need(n.site(), n.deliver(), Map.of(), n.splittable())),
            r -> Edits.need(r, n -> new Work.Need(n.site(), Map.of(), n.collect(), n.splittable())),
            r -> Edits.need(r, n -> new Work.Need(n.site(), n.deliver(), n.collect(), false)));

    private static final List<UnaryOperator<VehicleBuilder>> PLAINER_VEHICLES = List.of(
            v -> v.breaks(List.of()),
            v -> v.shift(Window.ALWAYS),
            v -> v.maxMeters(null),
            v -> v.maxTrips(null),
            v -> v.end(null),
            v -> v.load(Map.of()),
            v -> v.skills(Set.of()),
            v -> v.transfers(null),
            v -> v.capacity(Map.of()));

    private static final List<UnaryOperator<Depot>> PLAINER_DEPOTS = List.of(
            d -> Edits.windows(d, List.of()),
            d -> Edits.stock(d, null),
            d -> new Depot(d.id(), d.location(), d.stock(), d.windows(), 0));

    private final Predicate<UnrulyDay> fails;
    private UnrulyDay day;

    private Shrinker(UnrulyDay day, Predicate<UnrulyDay> fails) {
        this.day = day;
        this.fails = fails;
    }

    static UnrulyDay shrink(UnrulyDay day, Predicate<UnrulyDay> fails) {
        Shrinker shrinker = new Shrinker(day, fails);
        UnrulyDay before;
        do {
            before = shrinker.day;
            shrinker.dropIncidents();
            shrinker.simplifyIncidents();
            shrinker.simplifyOperation();
        } while (!shrinker.day.equals(before));
        return shrinker.day;
    }

    /** Drops runs of incidents, long ones first and from the end. */
    private void dropIncidents() {
        for (int run = Math.max(1, day.incidents().size() / 2); run > 0; run /= 2) {
            for (int end = day.incidents().size(); end > 0; end -= run) {
                List<Incident> fewer = new ArrayList<>(day.incidents());
                fewer.subList(Math.max(0, end - run), end).clear();
                attempt(day.with(fewer));
            }
        }
    }

    private void simplifyIncidents() {
        for (int i = 0; i < day.incidents().size(); i++) {
            for (UnaryOperator<Request> edit : PLAINER_REQUESTS) {
                if (day.incidents().get(i).act() instanceof Incident.Send send
                        && send.change() instanceof Change.PutRequest put) {
                    replace(i, new Incident.Send(new Change.PutRequest(edit.apply(put.request()))));
                }
            }
            if (day.incidents().get(i).act() instanceof Incident.Join join) {
                replace(i, new Incident.Join(join.vehicle(), Incident.Habit.REPORTS_DONE));
            }
            for (UnaryOperator<VehicleBuilder> edit : PLAINER_VEHICLES) {
                if (day.incidents().get(i).act() instanceof Incident.Join join) {
                    replace(
                            i,
                            new Incident.Join(
                                    edit.apply(join.vehicle().toBuilder()).build(), join.habit()));
                }
            }
        }
    }

    private void simplifyOperation() {
        attempt(day.with(day.operation().withPriorities(Map.of())));
        attempt(day.with(day.operation().toBuilder().holdSeconds(null).build()));
        attempt(day.with(day.operation().withProfiles(Map.of("road", Profile.line(60), "foot", Profile.line(6)))));
        for (Depot depot : day.operation().depots()) {
            PLAINER_DEPOTS.forEach(edit -> attempt(day.with(Edits.depot(day.operation(), depot.id(), edit))));
        }
    }

    private void replace(int index, Incident.Act act) {
        List<Incident> incidents = new ArrayList<>(day.incidents());
        incidents.set(index, new Incident(incidents.get(index).minute(), act));
        attempt(day.with(incidents));
    }

    private void attempt(UnrulyDay smaller) {
        if (!smaller.equals(day) && fails.test(smaller)) {
            day = smaller;
        }
    }
}
