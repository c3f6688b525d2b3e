package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads times as people write them. One without an offset is local to the operation, and one without a date is today's. */
public final class TimeCells {
    private static final int LONGEST = 80;
    private static final Pattern CLOCK = Pattern.compile("(?:^|(?<=\\d)t|,? (?:at |um |à |- )?)"
            + "(?<hour>\\d\\d?)(?:[:h](?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?|h|(?= ?[ap]\\.? ?m))"
            + "(?: ?(?<half>[ap])\\.? ?m\\.?| uhr| ?h)?"
            + "(?: ?(?<zone>z|(?:utc|gmt)?[+-]\\d\\d?(?::?\\d\\d)?|utc|gmt))?$");

    private static final Pattern SERIAL = Pattern.compile("\\d{1,7}|\\d{5}[.,]\\d+|\\d{9,}");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final ZoneId zone;
    private final LocalDate today;
    private final DateCells dates;
    private final Set<String> assumptions = new LinkedHashSet<>();

    /** {@code samples} are all the file's cells of times. */
    public TimeCells(ZoneId zone, Instant now, @Nullable Boolean dayFirst, Stream<Cell> samples) {
        this.zone = zone;
        this.today = LocalDate.ofInstant(now, zone);
        this.dates = new DateCells(
                dayFirst, today, samples.map(cell -> CLOCK.matcher(plain(cell)).replaceFirst("")));
    }

    /** The assumptions made so far, as sentences. */
    public Set<String> assumptions() {
        return assumptions;
    }

    /** Whether a cell gives a time of day and no date. */
    public static boolean isClockAlone(Cell cell) {
        if (cell.number() != null) {
            return cell.date() != null && cell.number().doubleValue() <= 1;
        }
        Matcher clock = CLOCK.matcher(plain(cell));
        return clock.find() && clock.start() == 0;
    }

    /** Whether a cell gives a time of day, with or without a date. */
    public static boolean hasClock(Cell cell) {
        return CLOCK.matcher(plain(cell)).find();
    }

    /** The local date of a cell that gives a date, with or without a time of day. */
    public LocalDate day(Cell cell) {
        if (isClockAlone(cell)) {
            throw cell.refuse("is a time of day, where a date belongs", "Write it like 2026-04-03.");
        }
        String text = plain(cell);
        LocalDate named = dates.weekday(text);
        if (named != null) {
            assumptions.add("A day of the week was taken to be the next such day, counting from " + today + ".");
            return named;
        }
        Matcher clock = CLOCK.matcher(text);
        if (cell.number() == null && (clock.find() || !SERIAL.matcher(text).matches())) {
            return dates.read(clock.reset().replaceFirst(""), cell);
        }
        return LocalDate.ofInstant(read(cell, true, null), zone);
    }

    /**
     * Reads a date, a time of day, or both.
     *
     * @param ends whether a date alone means its last second
     * @param given the day of a time that has no date; null for today
     */
    public Instant read(Cell cell, boolean ends, @Nullable LocalDate given) {
        if (cell.number() != null) {
            return stored(cell, cell.number().doubleValue(), ends, given);
        }
        String text = plain(cell);
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            if (SERIAL.matcher(text).matches()) {
                return serial(cell, Double.parseDouble(text.replace(',', '.')), ends);
            }
            return local(wholeDay(dates.read(text, cell), ends), cell);
        }
        LocalDate day = clock.start() == 0 ? orToday(given) : dates.read(text.substring(0, clock.start()), cell);
        try {
            LocalDateTime time = at(day, clock);
            String offset = clock.group("zone");
            return offset == null ? local(time, cell) : time.toInstant(offset(offset));
        } catch (DateTimeException impossible) {
            throw cell.refuse("is not a time of day", "Write it like 14:30 or 2:30 PM.");
        }
    }

    private Instant stored(Cell cell, double days, boolean ends, @Nullable LocalDate given) {
        LocalDateTime date = cell.date();
        if (date == null) {
            return days == Math.rint(days) && cell.text().length() == 8
                    ? read(Cell.of(cell.text()), ends, given)
                    : serial(cell, days, ends);
        }
        if (days <= 1) {
            return local(orToday(given).atStartOfDay().plusSeconds(Math.round(days * 86_400)), cell);
        }
        return local(cell.text().contains("T") ? date : wholeDay(date.toLocalDate(), ends), cell);
    }

    /** A date that has lost its format shows as days since 1900. It is believed if that falls within a year of today. */
    private Instant serial(Cell cell, double days, boolean ends) {
        LocalDate epoch = LocalDate.of(1899, 12, 30);
        if (Math.abs(days - (double) (today.toEpochDay() - epoch.toEpochDay())) > 366) {
            throw cell.refuse(
                    "is a number, where a time belongs",
                    "Format the column as dates, or write it like 2026-04-03 14:30.");
        }
        assumptions.add("Numbers in a column of times were read as a spreadsheet's day numbers.");
        LocalDateTime time = epoch.atStartOfDay().plusSeconds(Math.round(days * 86_400));
        return local(days == Math.rint(days) ? wholeDay(time.toLocalDate(), ends) : time, cell);
    }

    private LocalDate orToday(@Nullable LocalDate given) {
        if (given != null) {
            return given;
        }
        assumptions.add("Times without a date were taken to be on " + today + ".");
        return today;
    }

    private LocalDateTime wholeDay(LocalDate day, boolean ends) {
        if (!ends) {
            return day.atStartOfDay();
        }
        assumptions.add("A deadline or an end given as a date alone was taken to be the end of that day.");
        return day.atTime(23, 59, 59);
    }

    private static LocalDateTime at(LocalDate day, Matcher clock) {
        int hour = whole(clock.group("hour"));
        int minute = whole(clock.group("minute"));
        String half = clock.group("half");
        if (half != null) {
            if (hour > 12) {
                throw new DateTimeException("past twelve");
            }
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        if (hour == 24 && minute == 0) {
            return day.plusDays(1).atStartOfDay();
        }
        String fraction = clock.group("fraction");
        return day.atTime(
                hour,
                minute,
                whole(clock.group("second")),
                fraction == null ? 0 : whole((fraction + "00000000").substring(0, 9)));
    }

    private static ZoneOffset offset(String text) {
        String digits = text.replaceFirst("^(z|utc|gmt)", "").replaceFirst("^([+-])(\\d:)", "$10$2");
        return digits.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(digits);
    }

    private Instant local(LocalDateTime time, Cell cell) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() != 1) {
            throw cell.refuse(
                    (offsets.isEmpty() ? "does not occur" : "occurs twice") + " in " + zone
                            + ", where the clocks change then",
                    "Add the offset, as in " + time + zone.getRules().getOffset(time) + ".");
        }
        assumptions.add("Times without an offset were read in the operation's time zone, " + zone + ".");
        return time.toInstant(offsets.get(0));
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static String plain(Cell cell) {
        if (cell.text().length() > LONGEST) {
            return "";
        }
        String text = SPACES.matcher(
                        Normalizer.normalize(cell.text(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll(" ");
        return text.startsWith("'") ? text.substring(1) : text;
    }
}
