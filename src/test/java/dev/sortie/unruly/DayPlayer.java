package dev.sortie.unruly;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Dispatcher;
import dev.sortie.dispatch.Effects;
import dev.sortie.dispatch.Intent;
import dev.sortie.dispatch.Outcome;
import dev.sortie.dispatch.Snapshot;
import dev.sortie.dispatch.Stored;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import dev.sortie.solver.Budget;
import dev.sortie.travel.Atlas;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Plays a day through a dispatcher on a virtual clock, as the service would host it, and judges every step. */
final class DayPlayer implements ScriptedDriver.Line {
    static final int THOROUGH_STEPS = 400;
    private static final int QUICK_STEPS = 20;
    private static final int STEPS_FOR_MEETINGS = 50;
    private static final int MOST_EVENTS = 1500;
    private static final Duration TICK = Duration.ofMinutes(10);
    private static final Duration IDLE_TICK = Duration.ofHours(1);
    private static final Duration STALLED_AFTER = Duration.ofHours(4);
    private static final Duration TIME_TO_FINISH = Duration.ofDays(3);

    /** A finding with all that is needed to understand it; {@code events} is how many had been sent by then. */
    record Failure(Finding finding, Overview overview, int events) {}

    private record Since(String stop, Instant time) {}

    private final UnrulyDay day;
    private final Predicate<String> wanted;
    private final UnaryOperator<Overview> distortion;
    private final Archive archive = Archive.inMemory();
    private final Map<String, Stored> store = new TreeMap<>();
    private final Map<String, ScriptedDriver> drivers = new TreeMap<>();
    private final Books books = new Books(this::complain);
    private final ShiftLog shiftLog = new ShiftLog();
    private final Set<String> reasonsChecked = new HashSet<>();
    private final List<Event> acceptedEvents = new ArrayList<>();
    private final List<Supplier<String>> journal = new ArrayList<>();
    private final Map<String, Failure> failures = new LinkedHashMap<>();
    private final Set<String> met = new TreeSet<>();
    private final Map<String, Since> nearlyOver = new HashMap<>();
    private Dispatcher dispatcher = new Dispatcher("op", Atlas::withoutMap, archive);
    private Instant now = UnrulyDay.START;
    private Instant judgedAt = now;
    private Instant searchedQuicklyAt;
    private Overview overview;
    private boolean changed;
    private int events;

    /**
     * Takes the kinds of failure to look for, and a distortion of what the checks see, by which a test plants a fault.
     */
    DayPlayer(UnrulyDay day, Predicate<String> wanted, UnaryOperator<Overview> distortion) {
        this.day = day;
        this.wanted = wanted;
        this.distortion = distortion;
    }

    /** Plays the whole day, and returns the first failure of each kind. */
    static DayPlayer played(UnrulyDay day) {
        return new DayPlayer(day, kind -> true, UnaryOperator.identity()).play(false);
    }

    DayPlayer play(boolean stopsAtFailure) {
        LoggedFaults logged = new LoggedFaults(fault -> complain(thrown("planningFault", fault)));
        try {
            send(new Change.PutOperation(day.operation()), "");
            Deque<Incident> script = new ArrayDeque<>(day.incidents());
            Instant end = UnrulyDay.minute(
                            script.isEmpty() ? 0 : script.getLast().minute())
                    .plus(TIME_TO_FINISH);
            while (!script.isEmpty() || isBusy()) {
                if (events > MOST_EVENTS || now.isAfter(end)) {
                    if (!isLeftOpenEnded()) {
                        complain(new Finding("neverFinishes", "The routes are not empty after " + events + " events"));
                    }
                    return this;
                } else if (isStalled() || (stopsAtFailure && !failures.isEmpty())) {
                    return this;
                }
                step(script);
            }
            judgeChoices(true);
        } catch (RuntimeException thrown) {
            complain(thrown("throws", thrown));
        } finally {
            logged.close();
        }
        return this;
    }

    Map<String, Failure> failures() {
        return failures;
    }

    /** The sorts of finished stop, refusal and reason that the day has met with. */
    Set<String> met() {
        return met;
    }

    Overview overview() {
        return overview;
    }

    List<String> journal(int lines) {
        return journal.stream().limit(lines).map(Supplier::get).toList();
    }

    private boolean keepsUp(String vehicle) {
        return drivers.get(vehicle).keepsUp();
    }

    private boolean isBusy() {
        return overview.vehicles().entrySet().stream()
                .anyMatch(entry -> !entry.getValue().route().stops().isEmpty() || !keepsUp(entry.getKey()));
    }

    /** Whether a stop has been about to end for hours although its driver keeps up. The day would then never end. */
    private boolean isStalled() {
        for (VehicleState state : overview.vehicles().values()) {
            Stop first = state.route().stops().isEmpty()
                    ? null
                    : state.route().stops().get(0);
            String id = state.vehicle().id();
            if (first == null || !keepsUp(id) || first.departure().isAfter(now.plus(IDLE_TICK))) {
                nearlyOver.remove(id);
            } else if (!nearlyOver.containsKey(id) || !nearlyOver.get(id).stop().equals(first.id())) {
                nearlyOver.put(id, new Since(first.id(), now));
            } else if (nearlyOver.get(id).time().plus(STALLED_AFTER).isBefore(now)) {
                complain(new Finding(
                        "stopNeverEnds:" + Printout.word(first.type()),
                        "For hours this has been about to end: " + Printout.of(first)));
                return true;
            }
        }
        return false;
    }

    /** Whether the script has left a closure in force or a need too large to finish, as a shrunk one may. */
    private boolean isLeftOpenEnded() {
        return overview.changes().stream().anyMatch(change -> change.until() == null)
                || overview.requests().values().stream()
                        .anyMatch(state -> Overview.isOpen(state)
                                && state.request().work() instanceof Work.Need need
                                && need.units() > DayGenerator.ENDLESS_UNITS);
    }

    /** Moves the clock to whatever comes next, or does one thing that is due. */
    private void step(Deque<Incident> script) {
        Instant next = script.isEmpty()
                ? Instant.MAX
                : UnrulyDay.minute(script.getFirst().minute());
        if (!next.isAfter(now)) {
            perform(script.removeFirst().act());
            judge();
            return;
        }
        for (String vehicle : overview.vehicles().keySet()) {
            Instant due = drivers.get(vehicle).next(overview);
            if (due != null && !due.isAfter(now)) {
                drivers.get(vehicle).act(overview, this);
                judge();
                return;
            }
            next = due != null && due.isBefore(next) ? due : next;
        }
        Instant tick = now.plus(isBusy() ? TICK : IDLE_TICK);
        now = tick.isBefore(next) ? tick : next;
        dispatcher.tick(now);
        enter(drain());
        judge();
    }

    private void perform(Incident.Act act) {
        if (act instanceof Incident.Join join) {
            Vehicle vehicle = join.vehicle();
            drivers.put(
                    vehicle.id(),
                    join.habit() == Incident.Habit.GPS_ONLY
                            ? new TrackedDriver(vehicle.id(), day.operation().locate(vehicle.start()), now)
                            : new ReportingDriver(vehicle.id(), join.habit() == Incident.Habit.REPORTS_EVERYTHING));
            send(new Change.PutVehicle(vehicle), join.habit().name());
        } else if (act instanceof Incident.Send send) {
            send(send.change(), "");
        } else if (act instanceof Incident.AmendVehicle amend
                && overview.vehicles().containsKey(amend.id())) {
            amendVehicle(amend);
        } else if (act instanceof Incident.AmendRequest amend
                && overview.requests().containsKey(amend.id())) {
            send(
                    new Change.PutRequest(amend.edit()
                            .apply(overview.requests().get(amend.id()).request())),
                    amend.label());
        } else if (act instanceof Incident.AmendDepot amend) {
            send(new Change.PutOperation(Edits.depot(overview.operation(), amend.id(), amend.edit())), amend.label());
        } else if (act instanceof Incident.Mishap mishap && overview.vehicles().containsKey(mishap.vehicle())) {
            if (mishap.slip() == Incident.Slip.SILENT || mishap.slip() == Incident.Slip.LATE) {
                note(() -> mishap.vehicle() + " will be " + Printout.word(mishap.slip()) + " for " + mishap.amount()
                        + " minutes");
            }
            drivers.get(mishap.vehicle()).suffer(mishap, overview);
        } else if (act instanceof Incident.Repeat repeat) {
            Event event = acceptedEvents.get(Math.max(0, acceptedEvents.size() - 1 - repeat.back()));
            note(() -> "again: " + Printout.of(event.change()));
            expectNoChange("repeatChangesState", () -> dispatcher.apply(List.of(event), Intent.PUT, now));
        } else if (act instanceof Incident.Restart) {
            note(() -> "restart");
            expectNoChange(
                    "restartChangesState",
                    () -> dispatcher = Dispatcher.restore("op", Atlas::withoutMap, archive, store.values()));
        }
    }

    private void amendVehicle(Incident.AmendVehicle amend) {
        VehicleState before = overview.vehicles().get(amend.id());
        Vehicle vehicle = amend.edit().apply(before.vehicle());
        boolean unmoved = !shiftLog.hasSetOut(amend.id());
        Outcome outcome = send(new Change.PutVehicle(vehicle), amend.label());
        boolean kept = outcome.accepted()
                && !vehicle.start().equals(before.vehicle().start())
                && !overview.vehicles()
                        .get(amend.id())
                        .location()
                        .equals(overview.operation().locate(vehicle.start()));
        if (kept && unmoved) {
            complain(
                    new Finding("correctionIgnored", amend.id() + " had not moved, and is not at its corrected start"));
        } else if (kept && outcome.warnings().isEmpty()) {
            complain(new Finding(
                    "correctionWithoutWarning", amend.id() + " is not at its corrected start, which drew no warning"));
        }
    }

    private void expectNoChange(String kind, Runnable action) {
        Overview before = overview;
        action.run();
        enter(drain());
        requireSame(kind, before);
    }

    private void requireSame(String kind, Overview before) {
        if (!before.equals(overview)) {
            complain(new Finding(kind, "Before it, the state was:\n" + Printout.of(before)));
        }
    }

    @Override
    public Outcome send(Change change, String note) {
        boolean fix = change instanceof Change.Fix;
        Overview before = overview;
        Event event = new Event("op", fix ? null : "e" + events++, now, null, change);
        if (!fix) {
            note(() -> Printout.of(change, before) + (note.isEmpty() ? "" : " (" + note + ")"));
        }
        Outcome outcome = dispatcher.apply(List.of(event), Intent.PUT, now);
        if (outcome.accepted() && change instanceof Change.PutRequest put) {
            books.accepted().add(put.request().id());
        }
        List<FinishedStop> history = drain();
        if (!outcome.accepted()) {
            note(() -> "  refused: " + outcome.refusal().message());
            met.add("refused " + change.type());
            requireSame("refusalChangesState", before);
        } else if (!fix) {
            acceptedEvents.add(event);
            outcome.warnings().forEach(warning -> note(() -> "  warning: " + warning));
            books.accept(change, !outcome.warnings().isEmpty(), overview);
            if (change instanceof Change.Reported reported) {
                books.compare(reported.report(), history);
            }
        }
        enter(history);
        return outcome;
    }

    @Override
    public boolean reportAsPlanned(Report report) {
        Outcome outcome = send(new Change.Reported(report), "");
        if (!outcome.accepted()) {
            complain(new Finding("plannedStopRefused", outcome.refusal().message()));
        }
        return outcome.accepted();
    }

    /** Stores what has changed as a host must, looks at the dispatcher afresh, and returns the new lines of history. */
    private List<FinishedStop> drain() {
        Effects effects = dispatcher.drain();
        effects.deleted().forEach(store::remove);
        effects.stored().forEach(record -> store.put(record.key(), record));
        changed |= !effects.vehicles().isEmpty()
                || !effects.requests().isEmpty()
                || effects.stock() != null
                || !effects.travelChanges().isEmpty()
                || !effects.lifted().isEmpty()
                || !effects.retired().isEmpty();
        overview = Overview.of(dispatcher, now, books.accepted());
        effects.faults().forEach(fault -> complain(thrown("planningFault", fault)));
        return effects.history();
    }

    private void enter(List<FinishedStop> history) {
        for (FinishedStop line : history) {
            if (!line.source().equals("report")) {
                note(() -> line.vehicle() + " by " + line.source() + ": " + Printout.of(line.stop()));
            }
            books.enter(line);
            met.add(Printout.word(line.stop().type()) + " " + Printout.word(line.status()) + " by " + line.source());
            if (line.stop().depot() != null && line.stop().depot().startsWith(Overview.ON_VEHICLE)) {
                met.add("goods fetched from a vehicle");
            }
            shiftLog.enter(line);
        }
        shiftLog.see(overview, this::keepsUp);
        overview.vehicles().keySet().stream().filter(shiftLog::hasSetOut).forEach(books::setOut);
    }

    /** Checks the first answer, lets the solver search a little, and then checks what it has chosen. */
    private void judge() {
        boolean due = changed || !now.isBefore(judgedAt.plus(IDLE_TICK));
        if (changed) {
            judgeFacts();
        }
        if (dispatcher.wantsSearch()) {
            searchedQuicklyAt = now;
            due |= improve(hasCouriers() ? STEPS_FOR_MEETINGS : QUICK_STEPS);
        }
        if (due) {
            judgedAt = now;
            judgeChoices(false);
        }
    }

    private boolean hasCouriers() {
        return overview.vehicles().values().stream()
                .anyMatch(state -> state.vehicle().transfers() != null);
    }

    private void judgeFacts() {
        Overview seen = distortion.apply(overview);
        books.audit(seen);
        new PlanChecks(seen, this::complain).run();
        changed = false;
    }

    private boolean improve(int steps) {
        search(dispatcher, now, steps);
        enter(drain());
        boolean improved = changed;
        if (improved) {
            judgeFacts();
        }
        return improved;
    }

    static void search(Dispatcher dispatcher, Instant now, int steps) {
        Snapshot snapshot = dispatcher.snapshot(now);
        if (snapshot != null) {
            dispatcher.offer(snapshot.search(Budget.steps(steps, 1)), now);
        }
    }

    /**
     * The searches after each event are short, to keep a day cheap. So before a choice is held against the dispatcher,
     * the searches that it has lately asked for are run at length.
     */
    private void judgeChoices(boolean dayIsOver) {
        List<Finding> regrets = regrets(dayIsOver);
        if (!regrets.isEmpty() && searchedQuicklyAt != null && now.isBefore(searchedQuicklyAt.plus(IDLE_TICK))) {
            for (int search = 0; search < 3 && !regrets.isEmpty(); search++) {
                improve(THOROUGH_STEPS);
                regrets = regrets(dayIsOver);
            }
        }
        regrets.forEach(this::complain);
        for (RequestState state : distortion.apply(overview).requests().values()) {
            Unassigned left = state.unassigned();
            if (left != null
                    && reasonsChecked.add(
                            left.request() + left.reason() + left.message().replaceAll("\\d", ""))) {
                met.add("reason " + Printout.word(left.reason()));
                new ReasonCheck(dispatcher, now, left.request()).run(left).ifPresent(this::complain);
            }
        }
    }

    private List<Finding> regrets(boolean dayIsOver) {
        Overview seen = distortion.apply(overview);
        return new RegretCheck(seen, shiftLog, this::keepsUp, dayIsOver)
                .run().stream()
                        .filter(finding -> wanted.test(finding.kind()) && !failures.containsKey(finding.kind()))
                        .toList();
    }

    private static Finding thrown(String kind, Throwable thrown) {
        return new Finding(
                kind,
                thrown + " at " + Arrays.stream(thrown.getStackTrace()).limit(5).toList());
    }

    private void note(Supplier<String> line) {
        Instant at = now;
        journal.add(() -> Printout.time(at) + " " + line.get());
    }

    private void complain(Finding finding) {
        if (wanted.test(finding.kind())) {
            failures.putIfAbsent(finding.kind(), new Failure(finding, overview, journal.size()));
        }
    }
}
