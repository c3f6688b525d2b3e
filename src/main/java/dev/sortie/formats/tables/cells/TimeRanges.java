package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Divides a cell such as {@code 09:00-12:00, 14:00-17:00} into the times at which each range begins and ends. */
public final class TimeRanges {
    private static final int LONGEST = 200;
    private static final Pattern BETWEEN_RANGES =
            Pattern.compile("[;|&\n]|, ?(?=\\d\\d?(?:[:h]| ?[-–]| ?[aApP]))| and ");
    private static final Pattern SPACED_DASH = Pattern.compile("(?i) (?:-|to|bis|à|a) | ?[–—~] ?");
    private static final Pattern HOUR = Pattern.compile("\\d\\d?");

    private static final Pattern WITH_OFFSET = Pattern.compile("\\dT\\d[\\d:.]*-\\d\\d:\\d\\d$");
    private static final Pattern AFTERNOON = Pattern.compile("(?i)p\\.? ?m\\.? *$");

    public record Range(Cell from, Cell to) {}

    private TimeRanges() {}

    public static List<Range> of(Cell cell) {
        List<Range> ranges = new ArrayList<>();
        for (String text : BETWEEN_RANGES.split(cell.text().length() > LONGEST ? "" : cell.text(), -1)) {
            String[] ends = SPACED_DASH.split(text, -1);
            if (ends.length == 1) {
                int dash = text.lastIndexOf('-');
                ends = dash < 0 ? ends : new String[] {text.substring(0, dash), text.substring(dash + 1)};
            }
            // The last dash of a lone date, or of a time with an offset, does not make a range.
            if (ends.length != 2
                    || !TimeCells.hasClock(clock(ends[0]))
                    || !TimeCells.hasClock(clock(ends[1]))
                    || WITH_OFFSET.matcher(text).find()) {
                throw cell.refuse("is not a range of times", "Write it like 09:00-12:00.");
            }
            if (AFTERNOON.matcher(ends[1]).find() && ends[0].matches(" *[1-6](:\\d\\d)? *")) {
                ends[0] = ends[0].strip() + " pm"; // As in 2-4 pm.
            }
            ranges.add(new Range(clock(ends[0]), clock(ends[1])));
        }
        return ranges;
    }

    private static Cell clock(String text) {
        Cell cell = Cell.of(text);
        return HOUR.matcher(cell.text()).matches() ? Cell.of(cell.text() + ":00") : cell;
    }
}
