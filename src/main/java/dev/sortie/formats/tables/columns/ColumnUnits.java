package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.DurationCells;
import dev.sortie.formats.tables.cells.Measured;
import dev.sortie.formats.tables.cells.Units;
import dev.sortie.model.Commodity;
import dev.sortie.model.checks.Spelling;
import java.util.List;
import java.util.Objects;

/** Settles the unit of a column of quantities or durations, or asks for it. */
final class ColumnUnits {
    /** Bare service times are taken as minutes only up to this, and only if some are too long to be hours. */
    private static final int MOST_MINUTES = 90;

    private static final int LEAST_MINUTES = 5;

    private final Layout layout;
    private final List<String> notes;
    private final List<String> warnings;

    ColumnUnits(Layout layout, List<String> notes, List<String> warnings) {
        this.layout = layout;
        this.notes = notes;
        this.warnings = warnings;
    }

    Column settle(Column column) {
        if (column.field() == null || column.question() != null) {
            return column;
        }
        if (column.meant().basis() != Basis.MAPPED && layout.hasDoubtfulRemark(column.title(), column.meant())) {
            return column.asking(
                    "may be in another unit or time zone than Sortie expects",
                    "If it is not, confirm that it means \"" + column.meant().meaning() + "\". Otherwise convert it.");
        }
        return switch (column.meant().kind()) {
            case DURATION -> duration(column);
            case AMOUNT -> amount(column);
            case GOODS -> goods(column);
            default -> column;
        };
    }

    private Column duration(Column column) {
        Field field = column.meant();
        if (field.unit() != null || column.cells().stream().allMatch(DurationCells::statesItsUnit)) {
            return column;
        }
        List<Double> numbers = ValueFit.numbers(column);
        boolean minutes = !field.endsWith("regularSeconds")
                && numbers.stream().allMatch(number -> number <= MOST_MINUTES && number == Math.rint(number))
                && numbers.stream()
                        .anyMatch(number -> number >= LEAST_MINUTES && number % 60 != 0 && number != MOST_MINUTES);
        if (minutes || numbers.equals(List.of(0.0))) {
            notes.add(column.quoted() + " has no unit, and was read as minutes.");
            return column.as(layout.withUnit(field, "minutes"));
        }
        if (field.basis() == Basis.LOOSE) {
            warnings.add(column.quoted() + " may be the time at each stop, but has no unit, so it was passed over.");
            return column.as(null);
        }
        return column.asking(
                "has no unit of time",
                "Say what its numbers count, as the title \"" + field.meaning() + " minutes\" or \"" + field.meaning()
                        + " seconds\" does.");
    }

    private Column amount(Column column) {
        Field field = column.meant();
        if (field.unit() == null) {
            List<Measured> cells = column.cells().stream().map(Measured::of).toList();
            if (cells.isEmpty() || cells.stream().anyMatch(cell -> cell.unit() == null)) {
                return column.asking(
                        "has no unit",
                        "Say what its numbers count, as the title \"" + field.meaning() + " kg\" or \""
                                + field.meaning() + " pallets\" does.");
            }
            field = layout.withUnit(field, Objects.requireNonNull(cells.get(0).unit()));
        }
        String unit = Objects.requireNonNull(field.unit());
        Double factor = Units.factor(unit, field.last());
        if (factor != null && factor != 1) {
            notes.add(column.quoted() + " was converted to " + field.last() + ": 1 " + unit + " is "
                    + Units.shown(factor) + " " + field.last() + ".");
        }
        return column.as(field);
    }

    private Column goods(Column column) {
        Field field = column.meant();
        if (field.path().size() == 1) {
            return column; // Each row names its own item.
        }
        String name = field.last();
        Commodity commodity = layout.context.operation().commodities().get(name);
        if (commodity == null) {
            return column.asking(
                    "the operation has no such commodity",
                    Spelling.offer(
                                    name,
                                    layout.context.operation().commodities().keySet())
                            + " Say which goods it counts, ignore it, or add the commodity to the operation.");
        }
        if (field.basis().isGuess()
                && column.title().contains("/")
                && ValueFit.numbers(column).stream().allMatch(number -> number == 0 || number == 1)) {
            return column.asking(
                    "holds only 0 and 1, which may mean no and yes",
                    "Say whether it is a quantity to deliver, or is to be ignored.");
        }
        String unit = field.unit();
        if (unit == null || column.entry().per() != null) {
            return column;
        }
        Double count = GoodsUnits.count(name, commodity, unit);
        String described = GoodsUnits.described(name, commodity);
        if (count == null && field.basis() == Basis.OWN) {
            warnings.add(column.quoted() + " is in " + unit + ", but " + described + ". Each " + unit
                    + " was counted as one " + name + ". If that is wrong, say how many make one.");
            return column;
        }
        if (count == null) {
            return column.asking(
                    "is in " + unit + ", but " + described, "Say how many " + unit + " make one " + name + ".");
        }
        if (count != 1) {
            notes.add(column.quoted() + " was converted from " + unit + " and rounded up, since " + described + ".");
        }
        return column.as(field.times(count));
    }
}
