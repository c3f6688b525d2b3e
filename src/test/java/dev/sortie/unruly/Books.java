package dev.sortie.unruly;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Change;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Work;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * The judge's own account of every unit and shipment, kept from the accepted events and the history alone. Each line of
 * the history takes from one account what it gives to another, so goods are conserved if every account agrees.
 */
final class Books {
    /** By finite depot, and by vehicle under the name that its goods are fetched by. */
    private final Map<String, Map<String, Long>> held = new TreeMap<>();

    private final Map<String, Map<String, Long>> firstPut = new HashMap<>();
    private final Map<String, Set<String>> moved = new HashMap<>();
    private final Set<String> touched = new HashSet<>();
    private final Map<String, Map<String, Long>> delivered = new HashMap<>();
    private final Map<String, Map<String, Long>> collected = new HashMap<>();
    private final Map<String, String> carriers = new TreeMap<>();
    private final Set<String> served = new HashSet<>();
    private final Set<String> cancelled = new HashSet<>();
    private final Set<String> finishedStops = new HashSet<>();
    private final Set<String> accepted = new TreeSet<>();
    private final Consumer<Finding> complaints;

    Books(Consumer<Finding> complaints) {
        this.complaints = complaints;
    }

    Set<String> accepted() {
        return accepted;
    }

    /** Books an accepted event that is no repeat, given what the dispatcher shows after it. */
    void accept(Change change, boolean warned, Overview after) {
        if (change instanceof Change.PutOperation put) {
            put.operation().depots().stream()
                    .filter(depot -> depot.stock() != null)
                    .forEach(depot -> open(depot.id(), depot.stock(), warned, after));
        } else if (change instanceof Change.PutVehicle put) {
            open(Overview.ON_VEHICLE + put.vehicle().id(), put.vehicle().load(), warned, after);
        } else if (change instanceof Change.PutRequest put) {
            accepted.add(put.request().id());
        } else if (change instanceof Change.Cancel cancel) {
            cancelled.add(cancel.request());
            carriers.remove(cancel.request());
        } else if (change instanceof Change.Adjust adjust) {
            Adjustment adjustment = adjust.adjustment();
            add(
                    adjustment.depot() != null ? adjustment.depot() : Overview.ON_VEHICLE + adjustment.vehicle(),
                    adjustment.change());
        }
    }

    /**
     * Opens an account or corrects its first count. A correction must apply to an untouched account, and must not apply
     * to goods that have moved. In between, the contract leaves the choice to the dispatcher. One that does not apply must draw a warning.
     */
    private void open(String account, Map<String, Long> count, boolean warned, Overview after) {
        Map<String, Long> before = firstPut.put(account, count);
        if (before == null) {
            held.put(account, count);
            return;
        }
        Map<String, Long> shown = after.holdings().getOrDefault(account, Map.of());
        for (String commodity : after.operation().commodities().keySet()) {
            long wanted = count.getOrDefault(commodity, 0L);
            long change = wanted - before.getOrDefault(commodity, 0L);
            long booked = held.get(account).getOrDefault(commodity, 0L);
            long seen = shown.getOrDefault(commodity, 0L);
            if (change != 0 && !touched.contains(account) && seen != wanted) {
                complain(
                        "correctionIgnored",
                        account + " was corrected to " + count + " before anything moved, and shows " + shown);
            } else if (!Amounts.same(before, count)
                    && !moved.getOrDefault(account, Set.of()).contains(commodity)
                    && (seen == wanted || seen == booked + change)) {
                held.put(account, Amounts.plus(held.get(account), Map.of(commodity, seen - booked)));
            } else if (change != 0 && seen != wanted && !warned) {
                complain(
                        "correctionWithoutWarning",
                        account + " was corrected to " + count + ", shows " + shown + ", and drew no warning");
            }
        }
    }

    /** Checks that an accepted report of a finished stop stands in the history as the driver gave it. */
    void compare(Report report, List<FinishedStop> lines) {
        if ((report.status() != Report.Status.DONE && report.status() != Report.Status.FAILED)
                || finishedStops.contains(report.stop())) {
            return;
        }
        Stop stop = lines.stream()
                .map(FinishedStop::stop)
                .filter(line -> line.id().equals(report.stop()))
                .findFirst()
                .orElse(null);
        if (stop == null) {
            complain("reportIgnored", "The report on " + report.stop() + " was accepted, and is not in the history");
        } else if ((report.loaded() != null && !Amounts.same(report.loaded(), stop.loaded()))
                || (report.unloaded() != null && !Amounts.same(report.unloaded(), stop.unloaded()))) {
            complain("reportClamped", "The history has " + Printout.of(stop));
        }
    }

    void enter(FinishedStop line) {
        Stop stop = line.stop();
        if (!finishedStops.add(stop.id())) {
            complain("stopFinishedTwice", Printout.of(stop));
        }
        Map<String, Long> taken = Amounts.minus(stop.loaded(), stop.unloaded());
        move(Overview.ON_VEHICLE + line.vehicle(), taken);
        if (stop.depot() != null) {
            move(stop.depot(), Amounts.minus(Map.of(), taken));
        } else if (stop.request() != null) {
            delivered.merge(stop.request(), stop.unloaded(), Amounts::plus);
            collected.merge(stop.request(), stop.loaded(), Amounts::plus);
        }
        if (line.status() != Report.Status.DONE) {
            return;
        }
        if (stop.type() == StopType.PICKUP) {
            carriers.put(stop.request(), line.vehicle());
        } else if (stop.type() == StopType.TAKE_OVER) {
            stop.meeting().items().forEach(item -> carriers.put(item, line.vehicle()));
        } else if (stop.type().servesRequest()) {
            carriers.remove(stop.request());
            served.add(stop.request());
        }
    }

    /** Notes that a vehicle has left, and with it whatever it holds. */
    void setOut(String vehicle) {
        touched.add(Overview.ON_VEHICLE + vehicle);
    }

    private void move(String account, Map<String, Long> change) {
        moved.computeIfAbsent(account, same -> new HashSet<>()).addAll(change.keySet());
        add(account, change);
    }

    private void add(String account, Map<String, Long> change) {
        touched.add(account);
        held.computeIfPresent(account, (same, goods) -> Amounts.plus(goods, change));
    }

    void audit(Overview overview) {
        Map<String, Map<String, Long>> shown = overview.holdings();
        held.forEach((account, goods) -> {
            boolean retired = account.startsWith(Overview.ON_VEHICLE) && !shown.containsKey(account);
            // A vehicle that is retired before it has done anything was put by mistake, and so was its load.
            if (!Amounts.same(goods, shown.getOrDefault(account, Map.of()))
                    && (!retired || touched.contains(account))) {
                complain(
                        retired ? "retiredGoodsVanish" : "goodsNotConserved",
                        account + " shows " + shown.get(account) + ", and by the events and the history it holds "
                                + goods);
            }
        });
        overview.vehicles().forEach((id, state) -> {
            Set<String> onBoard = new TreeSet<>(carriers.keySet());
            onBoard.removeIf(item -> !carriers.get(item).equals(id));
            if (!onBoard.equals(new TreeSet<>(state.shipments()))) {
                complain(
                        "shipmentNotConserved",
                        id + " shows " + state.shipments() + ", and by the history it carries " + onBoard);
            }
        });
        for (String id : accepted) {
            RequestState state = overview.requests().get(id);
            if (state == null) {
                complain("requestVanished", id + " was accepted, and is not known");
            } else {
                audit(id, state);
            }
        }
    }

    private void audit(String id, RequestState state) {
        Map<String, Long> given = delivered.getOrDefault(id, Map.of());
        Map<String, Long> taken = collected.getOrDefault(id, Map.of());
        if (!Amounts.same(given, state.delivered()) || !Amounts.same(taken, state.collected())) {
            complain(
                    "deliveredIsNotHistory",
                    id + " shows " + state.delivered() + " delivered and " + state.collected()
                            + " collected, and the history has " + given + " and " + taken);
        }
        boolean complete = (state.request().work() instanceof Work.Need need && need.units() > 0)
                ? Amounts.beyond(need.deliver(), given).isEmpty()
                        && Amounts.beyond(need.collect(), taken).isEmpty()
                : served.contains(id);
        if ((state.status() == RequestState.Status.DONE && !complete)
                || (state.status() == RequestState.Status.CANCELLED && !cancelled.contains(id))) {
            complain(
                    "requestVanished",
                    id + " is " + state.status() + ", which the events and the history do not bear out");
        } else if (complete && Overview.isOpen(state) && !cancelled.contains(id)) {
            complain("servedButOpen", id + " has been served in full, and is " + state.status());
        }
    }

    private void complain(String kind, String detail) {
        complaints.accept(new Finding(kind, detail));
    }
}
