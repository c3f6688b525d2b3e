package dev.sortie.formats.tables.imports;

import dev.sortie.formats.tables.cells.TimeCells;
import dev.sortie.formats.tables.cells.TimeRanges;
import dev.sortie.formats.tables.columns.CellKind;
import dev.sortie.formats.tables.columns.Column;
import dev.sortie.formats.tables.columns.Field;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.model.InvalidInput;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the times of one row together, since a time of day takes its date from the row's other cells. */
final class RowTimes {
    /** A later time of day that lies further ahead than this is more likely a slip than a night. */
    private static final Duration LONGEST_NIGHT = Duration.ofHours(16);

    private final TimeCells times;
    private final ZoneId zone;
    private final Instant now;
    private final Set<String> notes;
    private final Draft draft;
    private final Map<List<Object>, Given> given = new HashMap<>();
    private final Map<String, LocalDate> days = new HashMap<>();

    private record Given(Column column, Cell cell) {}

    RowTimes(TimeCells times, TableContext context, Set<String> notes, Draft draft) {
        this.times = times;
        this.zone = context.operation().timeZone();
        this.now = context.now();
        this.notes = notes;
        this.draft = draft;
    }

    /** Takes a cell of a date, a time or a range of times. An earlier cell for the same field keeps it. */
    void add(Column column, Cell cell) {
        Field field = column.meant();
        if (field.kind() != CellKind.TIME_RANGE) {
            given.putIfAbsent(field.path(), new Given(column, cell));
            return;
        }
        List<TimeRanges.Range> ranges = TimeRanges.of(cell);
        if (field.endsWith("shift") && ranges.size() > 1) {
            throw cell.refuse(
                    "gives several shifts", "Give the first start and the last end, with the time between as a break.");
        }
        for (int i = 0; i < ranges.size(); i++) {
            List<Object> span = field.endsWith("shift") ? field.path() : Patch.joined(field.path(), i);
            given.putIfAbsent(
                    Patch.joined(span, "from"), new Given(column, ranges.get(i).from()));
            given.putIfAbsent(
                    Patch.joined(span, "to"), new Given(column, ranges.get(i).to()));
        }
    }

    /** {@code dateIsDeadline} is whether a date with no time of day beside it says when the row is due. */
    void finish(boolean dateIsDeadline) {
        if (given.isEmpty()) {
            return;
        }
        List.of("", "pickup", "dropoff").forEach(end -> readDate(end, dateIsDeadline));
        Instant shift = span(List.of("shift"), days.get(""), null);
        span(List.of("breaks", 0), dayOf(shift, days.get("")), shift);
        Instant pickup = site("pickup", null);
        site("dropoff", pickup);
        site("", pickup);
    }

    private void readDate(String end, boolean dateIsDeadline) {
        List<Object> path = Patch.path(end, Field.DATE);
        Given date = given.get(path);
        if (date == null) {
            return;
        }
        boolean alone = given.keySet().stream()
                .noneMatch(other -> !other.contains(Field.DATE)
                        && (end.isEmpty()
                                ? !other.contains("pickup")
                                : other.contains(end) || (end.equals("dropoff") && !other.contains("pickup"))));
        // A vague date with no time beside it tells rows apart, and is a deadline only if it lies ahead.
        boolean vague = alone && date.column().isVagueDate();
        try {
            LocalDate day = times.day(date.cell());
            days.put(end, day);
            draft.patch.set(path, day.toString());
            if (alone && dateIsDeadline && (!vague || day.isAfter(LocalDate.ofInstant(now, zone)))) {
                // Nothing can be picked up before its day, but a delivery may come early.
                boolean opens = end.equals("pickup");
                draft.patch.set(
                        opens ? Patch.path(end, "windows", 0, "from") : Patch.path(end, "deadline"),
                        times.read(date.cell(), !opens, null).toString());
                notes.add(date.column().quoted()
                        + (opens
                                ? " was read as the earliest time of the pickup."
                                : " was read as a deadline, so a stop may be served on an earlier day."));
            }
        } catch (InvalidInput unreadable) {
            if (vague) {
                draft.patch.set(path, date.cell().text());
                draft.warnings.add(
                        "Its date " + unreadable.problem() + ", so it gives no deadline. " + unreadable.fix());
            } else {
                draft.refuse(date.column(), unreadable);
            }
        }
    }

    /** Reads a site's windows and deadline, and returns when its first window opens. */
    private @Nullable Instant site(String end, @Nullable Instant after) {
        LocalDate own = days.containsKey(end) ? days.get(end) : end.isEmpty() ? days.get("dropoff") : days.get("");
        LocalDate day = own != null ? own : dayOf(after, end.equals("pickup") ? null : days.get("pickup"));
        Instant first = null;
        List<Object> windows = Patch.path(end, "windows");
        int count = given.keySet().stream()
                .filter(path -> path.size() == windows.size() + 2
                        && path.subList(0, windows.size()).equals(windows))
                .mapToInt(path -> (Integer) path.get(windows.size()) + 1)
                .max()
                .orElse(0);
        for (int i = 0; i < count; i++) {
            Instant opens = span(Patch.joined(windows, i), day, after);
            first = first != null ? first : opens;
        }
        List<Object> path = Patch.path(end, "deadline");
        Instant deadline = read(path, true, dayOf(first, day));
        Instant floor = first != null ? first : after;
        store(
                path,
                deadline != null && isClockAlone(path) && fallsOvernight(deadline, floor)
                        ? nextDay(deadline)
                        : deadline);
        return first;
    }

    /** Reads both ends of a window, a shift or a break, which cannot end before {@code after}. Returns its start. */
    private @Nullable Instant span(List<Object> path, @Nullable LocalDate day, @Nullable Instant after) {
        List<Object> fromPath = Patch.joined(path, "from");
        List<Object> toPath = Patch.joined(path, "to");
        Instant from = read(fromPath, false, day);
        Instant to = read(toPath, true, dayOf(from, day));
        boolean overnight = false;
        if (from != null
                && to != null
                && (to.isBefore(from) || (to.equals(from) && path.contains("shift")))
                && isClockAlone(toPath)) {
            if (to.isBefore(from)
                    && !fallsOvernight(to, from)
                    && to.plus(Duration.ofHours(12)).isAfter(from)) {
                Given end = Objects.requireNonNull(given.get(toPath));
                draft.refuse(
                        end.column(),
                        end.cell()
                                .refuse(
                                        "could be in the afternoon or on the next morning",
                                        "Write it on the 24-hour clock, or add its date."));
                return from;
            }
            if (day == null && isClockAlone(fromPath) && now.isBefore(to)) {
                notes.add("A span of time that passes midnight was taken to be the one that is running now.");
                from = from.atZone(zone).minusDays(1).toInstant();
            } else {
                to = nextDay(to);
            }
        } else if (isClockAlone(to != null ? toPath : fromPath) && fallsOvernight(to != null ? to : from, after)) {
            overnight = true;
        }
        from = from != null && overnight && isClockAlone(fromPath) ? nextDay(from) : from;
        store(fromPath, from);
        store(toPath, to != null && overnight ? nextDay(to) : to);
        return from;
    }

    /** Whether a time lies before {@code floor} on the clock, and within a night of it on the next day. */
    private static boolean fallsOvernight(@Nullable Instant time, @Nullable Instant floor) {
        return time != null
                && floor != null
                && time.isBefore(floor)
                && Duration.between(floor, time).plusDays(1).compareTo(LONGEST_NIGHT) <= 0;
    }

    private Instant nextDay(Instant time) {
        notes.add("A time of day that is earlier than the one it follows was taken to be on the next day.");
        return time.atZone(zone).plusDays(1).toInstant();
    }

    private @Nullable Instant read(List<Object> path, boolean ends, @Nullable LocalDate day) {
        Given time = given.get(path);
        try {
            return time == null ? null : times.read(time.cell(), ends, day);
        } catch (InvalidInput unreadable) {
            draft.refuse(Objects.requireNonNull(time).column(), unreadable);
            return null;
        }
    }

    private boolean isClockAlone(List<Object> path) {
        Given time = given.get(path);
        return time != null && TimeCells.isClockAlone(time.cell());
    }

    private void store(List<Object> path, @Nullable Instant time) {
        if (time != null) {
            draft.patch.set(path, time.toString());
        }
    }

    private @Nullable LocalDate dayOf(@Nullable Instant time, @Nullable LocalDate otherwise) {
        return time == null ? otherwise : LocalDate.ofInstant(time, zone);
    }
}
