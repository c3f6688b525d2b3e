package dev.sortie.formats.tables;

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
final class TimeCells {
    private static final int LONGEST = 80;
    private static final Pattern CLOCK = Pattern.compile("(?:^|(?<=\\d)t|,? (?:at |um |à |- )?)"
            + "(?<hour>\\d\\d?)(?:[:h](?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?|h|(?= ?[ap]\\.? ?m))"
            + "(?: ?(?<half>[ap])\\.? ?m\\.?| uhr| ?h)?"
            + "(?: ?(?<zone>z|(?:utc|gmt)?[+-]\\d\\d?(?::?\\d\\d)?|utc|gmt))?$");

    private final ZoneId zone;
    private final LocalDate today;
    private final DateCells dates;
    private final Set<String> assumptions = new LinkedHashSet<>();

    /** {@code samples} are all the file's cells of times. */
    TimeCells(ZoneId zone, Instant now, @Nullable Boolean dayFirst, Stream<Cell> samples) {
        this.zone = zone;
        this.today = LocalDate.ofInstant(now, zone);
        this.dates = new DateCells(
                dayFirst, today, samples.map(cell -> CLOCK.matcher(plain(cell)).replaceFirst("")));
    }

    /** What reading has taken for granted so far. */
    Set<String> assumptions() {
        return assumptions;
    }

    /** With {@code ends}, a date alone means its last second. */
    Instant read(Cell cell, boolean ends) {
        if (cell.number() != null) {
            return stored(cell, cell.number().doubleValue(), ends);
        }
        String text = plain(cell);
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            if (text.matches("\\d{1,7}|\\d{5}[.,]\\d+|\\d{9,}")) {
                return serial(cell, Double.parseDouble(text.replace(',', '.')), ends);
            }
            return local(wholeDay(dates.read(text, cell), ends), cell);
        }
        LocalDate day = clock.start() == 0 ? today() : dates.read(text.substring(0, clock.start()), cell);
        try {
            LocalDateTime time = at(day, clock);
            String offset = clock.group("zone");
            return offset == null ? local(time, cell) : time.toInstant(offset(offset));
        } catch (DateTimeException impossible) {
            throw cell.refuse("is not a time of day", "Write it like 14:30 or 2:30 PM.");
        }
    }

    private Instant stored(Cell cell, double days, boolean ends) {
        LocalDateTime date = cell.date();
        if (date == null) {
            return days == Math.rint(days) && cell.text().length() == 8
                    ? read(Cell.of(cell.text()), ends)
                    : serial(cell, days, ends);
        }
        if (days <= 1) {
            return local(today().atStartOfDay().plusSeconds(Math.round(days * 86_400)), cell);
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

    private LocalDate today() {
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
        return cell.text().length() > LONGEST
                ? ""
                : Normalizer.normalize(cell.text(), Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\s+", " ")
                        .replaceFirst("^'", "");
    }
}
