package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.DurationCells;
import dev.sortie.formats.tables.cells.FlagCells;
import dev.sortie.formats.tables.cells.Measured;
import dev.sortie.formats.tables.cells.NumberCells;
import dev.sortie.formats.tables.cells.PointCells;
import dev.sortie.formats.tables.cells.TimeCells;
import dev.sortie.formats.tables.cells.TimeRanges;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Checks the meaning that a title suggests against the values under it. */
final class ValueFit {
    private static final double NEARLY_ALL = 0.8;
    private static final NumberCells NUMBERS = new NumberCells(false, true, Stream.empty(), Stream.empty());

    private ValueFit() {}

    /** An empty column fits any meaning. */
    static boolean holds(Column column, Layout layout) {
        Field field = column.meant();
        List<TimeCells> times = times(layout);
        long fitting = column.sample().stream()
                .filter(cell -> fits(field, cell, layout, times))
                .count();
        return column.cells().isEmpty()
                || (field.basis() == Basis.LOOSE
                        ? fitting >= NEARLY_ALL * column.sample().size()
                        : fitting > 0);
    }

    /** Whether a column's values are points, whatever its title. */
    static boolean holdsPoints(Column column) {
        return !column.cells().isEmpty()
                && column.sample().stream()
                                .filter(cell -> PointCells.isPlainly(cell, NUMBERS))
                                .count()
                        >= NEARLY_ALL * column.sample().size();
    }

    /** Whether every date in a column lies before now, or for a date alone before tomorrow, however it is read. */
    static boolean isPast(Column column, Layout layout) {
        for (TimeCells times : times(layout)) {
            List<Boolean> past = new ArrayList<>();
            column.sample()
                    .forEach(cell -> succeeds(
                            () -> past.add(!times.read(cell, false, null).isAfter(layout.context.now()))));
            if (!past.isEmpty() && !past.contains(false)) {
                return true;
            }
        }
        return false;
    }

    /** The numbers in a column, without their units. */
    static List<Double> numbers(Column column) {
        List<Double> numbers = new ArrayList<>();
        column.cells().stream().distinct().forEach(cell -> succeeds(() -> numbers.add(NUMBERS.number(cell))));
        return numbers;
    }

    private static List<TimeCells> times(Layout layout) {
        return Stream.of(true, false)
                .map(dayFirst -> new TimeCells(
                        layout.context.operation().timeZone(), layout.context.now(), dayFirst, Stream.empty()))
                .toList();
    }

    private static boolean fits(Field field, Cell cell, Layout layout, List<TimeCells> times) {
        return switch (field.kind()) {
            case TEXT, NAMES -> true;
            case PLACE ->
                cell.text().chars().anyMatch(Character::isLetter)
                        || succeeds(() -> PointCells.read(cell, false, NUMBERS));
            // An unknown item is a fault of its row, which the sender can settle.
            case CHOICE ->
                (field.basis() != Basis.LOOSE && field.endsWith(Field.ITEM))
                        || layout.choose(field, cell.text()) != null
                        || (field.path().size() == 1
                                && (field.startsWith("start") || field.startsWith("end"))
                                && PointCells.isPlainly(cell, NUMBERS));
            case FLAG -> succeeds(() -> FlagCells.read(cell));
            case NUMBER, COUNT, AMOUNT, GOODS -> isNumber(cell);
            case DURATION -> isNumber(cell) || cell.date() != null || DurationCells.looksLikeOne(cell);
            case LATITUDE -> isDegrees(cell, "NS");
            case LONGITUDE -> isDegrees(cell, "EW");
            case POINT, POINT_LON_FIRST ->
                field.basis() == Basis.LOOSE
                        ? PointCells.isPlainly(cell, NUMBERS)
                        : succeeds(() -> PointCells.read(cell, false, NUMBERS));
            case DATE -> times.stream().anyMatch(reader -> succeeds(() -> reader.day(cell)));
            case TIME, END_TIME ->
                (field.unit() != null && isNumber(cell))
                        || times.stream().anyMatch(reader -> succeeds(() -> reader.read(cell, false, null)));
            case TIME_RANGE -> succeeds(() -> TimeRanges.of(cell));
        };
    }

    private static boolean isNumber(Cell cell) {
        return succeeds(() -> NUMBERS.number(Measured.of(cell).amount()));
    }

    /** Both axes get the wider range, so that swapped columns are read and then reported. */
    private static boolean isDegrees(Cell cell, String sides) {
        try {
            return Math.abs(NUMBERS.degrees(cell, sides)) <= 180;
        } catch (InvalidInput noDegrees) {
            return false;
        }
    }

    private static boolean succeeds(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (InvalidInput unreadable) {
            return false;
        }
    }
}
