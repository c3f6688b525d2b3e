package dev.sortie.unruly;

import dev.sortie.model.Change;
import dev.sortie.model.Report;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.VehicleState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** A driver who reports each stop at the time that the route gives for it, or makes one of the script's slips. */
final class ReportingDriver implements ScriptedDriver {
    private final String id;
    private final boolean reportsEverything;
    private final List<Incident.Mishap> mishaps = new ArrayList<>();

    /** Reports that are sent only at {@link #quietUntil}. */
    private final List<Report> heldBack = new ArrayList<>();

    private Instant quietUntil = UnrulyDay.START;
    private String lastSaid = "";
    private Stop head;
    private Stop withdrawn;

    /** The first stop as it was when the driver got back in touch. A dispatcher that doubts the driver keeps putting it off. */
    private Stop resumed;

    private boolean backInTouch;

    ReportingDriver(String id, boolean reportsEverything) {
        this.id = id;
        this.reportsEverything = reportsEverything;
    }

    @Override
    public boolean keepsUp() {
        return heldBack.isEmpty();
    }

    @Override
    public void suffer(Incident.Mishap mishap, Overview overview) {
        if (mishap.slip() != Incident.Slip.SILENT) {
            mishaps.add(mishap);
        } else if (heldBack.isEmpty()) {
            quietUntil = overview.now().plusSeconds(60L * mishap.amount());
            for (Stop stop : overview.vehicles().get(id).route().stops()) {
                if (stop.meeting() != null || stop.departure().isAfter(quietUntil)) {
                    break;
                } else if (!endsByTheClock(stop)) {
                    heldBack.add(done(stop, stop.departure(), units -> units));
                }
            }
            quietUntil = heldBack.isEmpty() ? overview.now() : quietUntil;
        }
    }

    @Override
    public Instant next(Overview overview) {
        VehicleState state = overview.vehicles().get(id);
        Stop first =
                state.route().stops().isEmpty() ? null : state.route().stops().get(0);
        if (head != null
                && head.critical()
                && (first == null || !first.id().equals(head.id()))
                && !endsByTheClock(head)) {
            withdrawn = head;
        }
        head = first;
        if (!heldBack.isEmpty() || first == null) {
            return heldBack.isEmpty() ? null : quietUntil;
        }
        resumed = backInTouch ? first : resumed;
        backInTouch = false;
        if (resumed != null
                && resumed.critical()
                && first.critical()
                && resumed.id().equals(first.id())) {
            return Collections.max(
                    List.of(quietUntil, Collections.min(List.of(resumed.departure(), first.departure()))));
        }
        Instant due = state.route().departure().isAfter(overview.now()) || owes(Report.Status.DEPARTED, state)
                ? state.route().departure()
                : owes(Report.Status.ARRIVED, state) ? first.arrival() : first.departure();
        return due.isAfter(quietUntil) ? due : quietUntil;
    }

    private boolean owes(Report.Status status, VehicleState state) {
        Stop first = state.route().stops().get(0);
        return reportsEverything
                && first.critical()
                && !endsByTheClock(first)
                && !state.arrived()
                && !lastSaid.equals(first.id() + Report.Status.ARRIVED)
                && !lastSaid.equals(first.id() + status);
    }

    @Override
    public void act(Overview overview, Line line) {
        if (!heldBack.isEmpty()) {
            line.send(new Change.Reported(heldBack.remove(0)), "held back");
            backInTouch = true;
            return;
        }
        VehicleState state = overview.vehicles().get(id);
        Stop first = state.route().stops().get(0);
        for (Report.Status status : List.of(Report.Status.DEPARTED, Report.Status.ARRIVED)) {
            if (owes(status, state)) {
                lastSaid = first.id() + status;
                Instant at = status == Report.Status.DEPARTED ? state.route().departure() : null;
                line.reportAsPlanned(new Report(id, first.id(), status, at, null, null));
                return;
            }
        }
        head = null;
        for (Incident.Mishap mishap : mishaps) {
            if (slip(mishap, state.route().stops(), overview.now(), line)) {
                mishaps.remove(mishap);
                return;
            }
        }
        if (endsByTheClock(first) || !partnerIsThere(first, overview)) {
            quietUntil = overview.now().plusSeconds(120);
        } else if (!line.reportAsPlanned(new Report(id, first.id(), Report.Status.DONE, null, null, null))) {
            quietUntil = overview.now().plusSeconds(3600);
        }
    }

    /** Makes a slip in place of finishing the first stop. False if that slip cannot happen here. */
    private boolean slip(Incident.Mishap mishap, List<Stop> stops, Instant now, Line line) {
        Stop first = stops.get(0);
        Stop second = stops.size() > 1 && isWork(stops.get(1)) ? stops.get(1) : null;
        boolean goods = !first.loaded().isEmpty() || !first.unloaded().isEmpty();
        Report report = switch (mishap.slip()) {
            case LATE, SILENT -> isWork(first) ? done(first, null, units -> units) : null;
            case OUT_OF_ORDER -> isWork(first) && second != null ? plain(second, Report.Status.DONE) : null;
            case SKIPS_THE_BREAK ->
                second != null && first.type() == StopType.BREAK ? plain(second, Report.Status.DONE) : null;
            case TOO_LITTLE -> goods ? done(first, null, units -> units / 2) : null;
            case TOO_MUCH -> goods ? done(first, null, units -> units + mishap.amount()) : null;
            case FAILS -> isWork(first) || first.meeting() != null ? plain(first, Report.Status.FAILED) : null;
            case FAILS_BUT_MOVES_THE_GOODS ->
                goods ? new Report(id, first.id(), Report.Status.FAILED, null, first.unloaded(), first.loaded()) : null;
            case DECLINES -> first.request() != null ? plain(first, Report.Status.DECLINED) : null;
            case REPORTS_AFTER_A_CANCEL -> first.request() != null ? done(first, now, units -> units) : null;
            case REPORTS_A_WITHDRAWN_STOP -> withdrawn != null ? plain(withdrawn, Report.Status.DONE) : null;
        };
        if (report == null) {
            return false;
        }
        if (mishap.slip() == Incident.Slip.REPORTS_AFTER_A_CANCEL) {
            line.send(new Change.Cancel(first.request()), "");
            holdBack(report, now.plusSeconds(300));
        } else if (mishap.slip() == Incident.Slip.LATE) {
            holdBack(report, now.plusSeconds(60L * mishap.amount()));
        } else {
            line.send(new Change.Reported(report), mishap.slip().name());
        }
        return true;
    }

    private void holdBack(Report report, Instant until) {
        heldBack.add(report);
        quietUntil = until;
    }

    private Report plain(Stop stop, Report.Status status) {
        return new Report(id, stop.id(), status, null, null, null);
    }

    private Report done(Stop stop, Instant at, LongUnaryOperator quantity) {
        return new Report(
                id,
                stop.id(),
                Report.Status.DONE,
                at,
                Amounts.each(stop.unloaded(), quantity),
                Amounts.each(stop.loaded(), quantity));
    }

    private static boolean isWork(Stop stop) {
        return stop.type().servesRequest() || stop.type() == StopType.LOAD;
    }

    static boolean endsByTheClock(Stop stop) {
        return stop.type() == StopType.BREAK || stop.type() == StopType.WAIT;
    }

    /** Whether the other side of a meeting has nothing left to do before it. True for any other stop. */
    static boolean partnerIsThere(Stop stop, Overview overview) {
        if (stop.meeting() == null) {
            return true;
        }
        VehicleState partner = overview.vehicles().get(stop.meeting().partner());
        return partner != null
                && partner.route().stops().stream()
                        .limit(1)
                        .anyMatch(theirs -> theirs.meeting() != null
                                && theirs.meeting()
                                        .items()
                                        .equals(stop.meeting().items()));
    }
}
