package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the date part of a cell. Clear dates in a file, such as 25/04, decide how to read doubtful ones such as 03/04. */
final class DateCells {
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)[.日]?|(20\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)(?:\\2 ?(\\d{4}|\\d\\d)?)?\\.?");
    private static final Pattern NAMED = Pattern.compile(
            "(?:(\\d\\d?)(?:st|nd|rd|th|er|\\.)?[- /]?(?:of |de )?(\\p{L}{3,})\\.?|(\\p{L}{3,})\\.?[- /](\\d\\d?)(?:st|nd|rd|th)?)"
                    + "(?:,?[- /](?:de )?(\\d{4}|\\d\\d))?");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final List<String> LANGUAGES = List.of("en", "fr", "de", "es", "pt", "it", "nl");

    private final LocalDate today;
    private final @Nullable Boolean dayFirst;

    DateCells(@Nullable Boolean given, LocalDate today, Stream<String> samples) {
        this.today = today;
        Set<Boolean> seen = new HashSet<>();
        samples.map(text -> YEAR_LAST.matcher(withoutWeekday(text)))
                .filter(Matcher::matches)
                .forEach(parts -> {
                    boolean firstIsDay = Integer.parseInt(parts.group(1)) > 12;
                    if (firstIsDay != (Integer.parseInt(parts.group(3)) > 12)) {
                        seen.add(firstIsDay);
                    }
                });
        dayFirst = given != null ? given : seen.size() == 1 ? seen.iterator().next() : null;
    }

    /** Reads lower-case text, which is the part of {@code cell} before the time of day. */
    LocalDate read(String text, Cell cell) {
        try {
            return parse(withoutWeekday(text), cell);
        } catch (DateTimeException impossible) {
            throw cell.refuse("is not a day of the calendar", "Write it like 2026-04-03 14:30.");
        }
    }

    /** The next day of the week that a word names, which may be today; null for any other text. */
    @Nullable
    LocalDate weekday(String text) {
        if (text.length() < 3 || !Character.isLetter(text.charAt(text.length() - 1))) {
            return null;
        }
        return Stream.of(DayOfWeek.values())
                .filter(day -> day.name().toLowerCase(Locale.ROOT).startsWith(text)
                        || LANGUAGES.stream()
                                .anyMatch(
                                        language -> day.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                                                .equalsIgnoreCase(text)))
                .findFirst()
                .map(day -> today.with(TemporalAdjusters.nextOrSame(day)))
                .orElse(null);
    }

    private LocalDate parse(String text, Cell cell) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches()) {
            int at = parts.group(1) == null ? 4 : 1;
            return date(parts.group(at), Integer.parseInt(parts.group(at + 1)), Integer.parseInt(parts.group(at + 2)));
        }
        parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            return yearLast(parts, cell);
        }
        parts = NAMED.matcher(text);
        if (parts.matches()) {
            boolean dayLeads = parts.group(1) != null;
            int month = month(parts.group(dayLeads ? 2 : 3));
            if (month > 0) {
                return date(parts.group(5), month, Integer.parseInt(parts.group(dayLeads ? 1 : 4)));
            }
        }
        throw cell.refuse("is not a time", "Write it like 2026-04-03 14:30, or 14:30 for today.");
    }

    private LocalDate yearLast(Matcher parts, Cell cell) {
        int first = Integer.parseInt(parts.group(1));
        int second = Integer.parseInt(parts.group(3));
        boolean dotted = parts.group(2).equals(".");
        if (dotted && parts.group(4) == null && !parts.group().endsWith(".")) {
            throw cell.refuse(
                    "could be a date or a time of day", "Write it like 2026-04-03 14:30, or 14:30 for today.");
        }
        // Dots are used only where the day comes first.
        if (dayFirst == null && !dotted && first != second && first <= 12 && second <= 12) {
            throw cell.refuse(
                    "could be " + spelled(first, second) + " or " + spelled(second, first),
                    "Write the date like 2026-04-03, or say whether the day or the month comes first (dates=dmy or dates=mdy).");
        }
        boolean dayLeads = dayFirst != null ? dayFirst : second <= 12;
        return dayLeads ? date(parts.group(4), second, first) : date(parts.group(4), first, second);
    }

    /** With no year, the nearest such day. */
    private LocalDate date(@Nullable String year, int month, int day) {
        if (year != null) {
            return LocalDate.of(Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0), month, day);
        }
        long ahead = ChronoUnit.DAYS.between(today, LocalDate.of(today.getYear(), month, 1)) + day - 1;
        return LocalDate.of(today.getYear() + (ahead > 183 ? -1 : ahead < -183 ? 1 : 0), month, day);
    }

    /** 0 unless the word begins the name of exactly one month. */
    private static int month(String word) {
        for (String language : LANGUAGES) {
            Locale locale = Locale.forLanguageTag(language);
            List<Month> fitting = Stream.of(Month.values())
                    .filter(month -> month.getDisplayName(TextStyle.FULL, locale)
                            .toLowerCase(locale)
                            .startsWith(word))
                    .toList();
            if (fitting.size() == 1) {
                return fitting.get(0).getValue();
            }
        }
        return 0;
    }

    private static String withoutWeekday(String text) {
        return WEEKDAY.matcher(text).replaceFirst("");
    }

    private static String spelled(int day, int month) {
        return day + " " + Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }
}
