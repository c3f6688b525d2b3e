package dev.sortie.unruly;

import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.travel.Ways;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One way to serve a request at once: a vehicle makes its {@code first} stops as planned, calls at some depots, goes to
 * the request, and then makes the {@code rest} of its stops.
 *
 * @param spare the goods that each finite source can give without loss to a request of the same priority or a higher one
 */
record Errand(
        VehicleState state,
        List<Stop> first,
        List<Depot> depots,
        List<Stop> rest,
        Map<String, Map<String, Long>> spare) {
    /**
     * What an errand achieves, and at what price.
     *
     * @param start of the visit or the drop-off
     * @param share of the request's units that it moves
     * @param cost of the added driving, and of the delay to lower priorities
     */
    record Achieved(double start, double share, double cost) {}

    /** Works the errand out. Null if it breaks a limit, or delays a request of the same priority or a higher one. */
    Achieved attempt(Request request, Overview overview, Ways ways, ShiftLog log) {
        Detour detour = new Detour(overview, state, first, ways, log);
        double start;
        double share = 1;
        if (request.work() instanceof Work.Shipment shipment) {
            fetch(detour, Map.of(), false, shipment.size().get("kg"), overview);
            detour.visit(shipment.pickup());
            detour.require(detour.room() >= shipment.size().get("kg"));
            start = detour.visit(shipment.dropoff());
        } else {
            Work.Need need = (Work.Need) request.work();
            Map<String, Long> given = fetch(
                    detour, need.deliver(), need.splittable(), overview.weight(need.collect(), List.of()), overview);
            start = detour.visit(need.site());
            detour.exchange(given, Map.of());
            Map<String, Long> taken =
                    need.splittable() ? fitting(need.collect(), detour.room(), overview) : need.collect();
            detour.exchange(Map.of(), taken);
            share = need.units() == 0 ? 1 : (double) (Amounts.units(given) + Amounts.units(taken)) / need.units();
            detour.require(need.splittable() ? share > 0 : share == 1);
        }
        if (!detour.possible() || !detour.endsInShift()) {
            return null;
        }
        double delays = 0;
        for (Stop stop : rest) {
            delays += resume(detour, stop, request, overview);
        }
        if ((!detour.endsInShift() && !overrunsAnyway(overview)) || !detour.finish()) {
            return null;
        }
        Detour planned = new Detour(overview, state, state.route().stops(), ways, log);
        double km = Math.max(0, detour.meters() - planned.meters()) / 1000;
        Costs costs = state.vehicle().costs();
        return new Achieved(
                start,
                share,
                delays
                        + km * (costs.perKm() + costs.perTravelHour() / speedKph(overview))
                        + detour.hoursBeforeClosures() * costs.perTravelHour());
    }

    private double speedKph(Overview overview) {
        return ((Profile.Line)
                        overview.operation().profile(state.vehicle().profile()).basis())
                .speedKph();
    }

    /** Whether a drop-off for a later day keeps the route past its shift; {@link #resume} lets no such stop slip. */
    private boolean overrunsAnyway(Overview overview) {
        return !rest.isEmpty()
                && isPastShift(rest.get(rest.size() - 1))
                && overview.now().isBefore(rest.get(rest.size() - 1).start());
    }

    private boolean isPastShift(Stop stop) {
        return Seconds.of(stop.departure()) > state.vehicle().shift().closes();
    }

    /** Calls at the depots, leaves there what nobody needs, and returns how much of what is wanted is then on board. */
    private Map<String, Long> fetch(
            Detour detour, Map<String, Long> wanted, boolean splittable, double roomWanted, Overview overview) {
        Map<String, Long> free = Amounts.positive(detour.load());
        Map<String, Long> ahead = detour.load();
        for (Stop stop : rest) {
            ahead = Amounts.minus(ahead, stop.unloaded());
            free = Amounts.within(free, ahead);
            ahead = Amounts.plus(ahead, stop.loaded());
        }
        Map<String, Long> have = Amounts.within(wanted, free);
        Map<String, Long> surplus = Amounts.minus(free, have);
        for (Depot depot : depots) {
            detour.visit(depot.site());
            detour.countTrip();
            boolean makesRoom = !surplus.isEmpty() && detour.room() < roomWanted;
            if (!depot.id().startsWith(Overview.ON_VEHICLE)) {
                detour.exchange(surplus, Map.of());
                surplus = Map.of();
            }
            Map<String, Long> lacking = Amounts.minus(wanted, have);
            Map<String, Long> taken = Amounts.within(lacking, spare.getOrDefault(depot.id(), lacking));
            taken = splittable ? fitting(taken, detour.room(), overview) : taken;
            detour.exchange(Map.of(), taken);
            have = Amounts.plus(have, taken);
            // A depot is no mere way round a closure.
            detour.require(makesRoom || !taken.isEmpty());
        }
        // A count below zero swallows what is loaded, so no more is given than the books then show.
        return Amounts.within(have, detour.load());
    }

    private static Map<String, Long> fitting(Map<String, Long> goods, double room, Overview overview) {
        Map<String, Long> fits = Map.of();
        for (Map.Entry<String, Long> part : new TreeMap<>(goods).entrySet()) {
            double each = overview.weight(Map.of(part.getKey(), 1L), List.of());
            long most = (long) Math.max(0, (room - overview.weight(fits, List.of())) / each);
            fits = Amounts.plus(fits, Map.of(part.getKey(), Math.min(most, part.getValue())));
        }
        return fits;
    }

    /** Makes one of the remaining stops, and returns what its delay costs. */
    private double resume(Detour detour, Stop stop, Request favored, Overview overview) {
        Site site = siteOf(stop, overview);
        double start = detour.visit(site);
        detour.handle(stop);
        double planned = Seconds.of(stop.start());
        detour.require(start <= planned + 1 || !(stop.violates() || isPastShift(stop)));
        if (stop.request() == null || !detour.possible()) {
            return 0;
        }
        Request other = overview.requests().get(stop.request()).request();
        double loss = RegretCheck.worthOfTime(other, site, planned, start, overview);
        detour.require(loss < 0.1 || Overview.rank(other) > Overview.rank(favored));
        return loss;
    }

    /** The service time that a stop's request or depot asks for. */
    static double serviceSeconds(Stop stop, Overview overview) {
        Stop brief =
                stop.toBuilder().times(stop.start(), stop.start(), stop.start()).build();
        return siteOf(brief, overview).serviceSeconds();
    }

    private static Site siteOf(Stop stop, Overview overview) {
        Site site =
                new Site(stop.location(), List.of(), null, Seconds.of(stop.departure()) - Seconds.of(stop.start()), 0);
        if (stop.request() == null) {
            return stop.depot() == null || stop.depot().startsWith(Overview.ON_VEHICLE)
                    ? site
                    : overview.operation().depot(stop.depot()).site();
        }
        Work work = overview.requests().get(stop.request()).request().work();
        Site asked = work instanceof Work.Shipment shipment
                ? stop.type() == StopType.PICKUP ? shipment.pickup() : shipment.dropoff()
                : ((Work.Need) work).site();
        return asked.location().equals(stop.location()) ? asked : site;
    }

    String describe() {
        return state.vehicle().id()
                + (first.isEmpty()
                        ? ""
                        : ", after " + first.get(first.size() - 1).id() + ",")
                + " could go"
                + (depots.isEmpty()
                        ? " straight"
                        : " by " + depots.stream().map(Depot::id).toList())
                + (rest.isEmpty()
                        ? ""
                        : " and then on to " + rest.stream().map(Stop::id).toList());
    }
}
