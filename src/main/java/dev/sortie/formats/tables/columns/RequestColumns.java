package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.TimeCells;
import dev.sortie.formats.tables.cells.Words;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Revises the meanings in a table of requests that depend on its other columns, and asks what they leave open. */
final class RequestColumns {
    private final RequestLayout layout;
    private final List<Column> columns;
    private final Set<String> commodities;

    RequestColumns(RequestLayout layout, List<Column> columns) {
        this.layout = layout;
        this.columns = columns;
        this.commodities =
                new TreeSet<>(layout.context.operation().commodities().keySet());
    }

    void reconcile() {
        items();
        ends();
        sizes();
        dates();
        // A PIN of several digits is a postcode, unless a vehicle has that id.
        change(
                field -> field.startsWith("pinnedTo") && field.basis() == Basis.OWN,
                column -> Words.key(column.title()).equals("pin")
                                && column.sample().stream()
                                        .allMatch(cell -> cell.text().matches("\\d{4,}")
                                                && layout.context.vehicles().stream()
                                                        .noneMatch(vehicle ->
                                                                vehicle.id().equals(cell.text())))
                        ? column.as(null)
                        : column);
        // With coordinates and an address of its own, a row does not need its town.
        if (has(field -> field.is("address") && field.basis() == Basis.OWN)
                && has(field -> field.startsWith("location"))) {
            drop(field -> field.startsWith(Field.ADDRESS_PART));
        }
        // Beside coordinates, "Location" or "Place" is more often a name than an address.
        if (has(field -> field.startsWith("location")) && !has(field -> field.startsWith("name"))) {
            change(
                    field -> field.startsWith("place") && field.basis() != Basis.MAPPED,
                    column -> column.sample().stream()
                                    .allMatch(cell -> cell.text().chars().anyMatch(Character::isLetter)
                                            && !cell.text().contains("://"))
                            ? column.as(guess("name"))
                            : column);
        }
    }

    /** Pairs a column of items with a column of quantities, and asks where one of them stands alone. */
    private void items() {
        boolean named = has(RequestColumns::isNamedGoods);
        boolean counted = has(field -> field.is("deliver"));
        Predicate<Field> quantity = field -> field.is("deliver");
        Predicate<Field> item = field -> field.startsWith(Field.ITEM);
        if (named && !(counted && columns.stream().anyMatch(column -> column.is(item) && namesACommodity(column)))) {
            change(quantity.or(item).and(field -> field.basis() != Basis.MAPPED), column -> column.as(null));
        }
        if (!has(quantity)) {
            change(
                    item,
                    column -> namesACommodity(column) || column.meant().basis() == Basis.MAPPED
                            ? column.asking(
                                    "names goods, but no column says how many",
                                    "Say which column holds the quantity, or give one for every row.")
                            : column.as(null));
        } else if (!has(item)) {
            change(quantity, this::loneQuantity);
        }
        if (!has(quantity) && (named || !counted || !has(RequestColumns::isNamedGoods))) {
            change(field -> field.startsWith(Field.UNIT), column -> column.as(null));
        }
        if (!has(field -> field.kind() == CellKind.GOODS)) {
            columns.replaceAll(this::unreadGoods);
        }
    }

    private Column loneQuantity(Column column) {
        if (column.meant().basis() == Basis.LOOSE) {
            return column.as(null);
        }
        if (has(field -> field.startsWith("pickup") && RequestLayout.givesPlace(field))
                && column.meant().basis() != Basis.MAPPED) {
            return has(field -> field.startsWith("size")) ? column.as(null) : column.as(guess("size"));
        }
        if (commodities.size() == 1) {
            return column.as(column.meant()
                    .at(List.of("deliver", commodities.iterator().next()))
                    .atMost(column.meant().basis() == Basis.MAPPED ? Basis.MAPPED : Basis.COMMON));
        }
        return commodities.isEmpty() && column.meant().basis() != Basis.MAPPED
                ? column.as(guess("size"))
                : column.asking(
                        "does not say of which goods", "Say which goods it counts, or which column names the item.");
    }

    /** In a table with no goods, a column whose title or values name a commodity probably holds them. */
    private Column unreadGoods(Column column) {
        if (!isUnread(column)) {
            return column;
        }
        if (column.sample().stream().allMatch(cell -> Words.among(cell.text(), commodities) != null)) {
            return column.as(guess("item"))
                    .asking(
                            "names goods, but no column says how many",
                            "Say which column holds the quantity, or ignore this one.");
        }
        return commodities.stream()
                .filter(commodity -> Words.of(column.title()).stream().anyMatch(word -> Words.alike(word, commodity)))
                .map(commodity -> column.as(guess("deliver " + commodity)))
                .filter(guessed -> ValueFit.holds(guessed, layout))
                .findFirst()
                .map(guessed -> guessed.asking(
                        "may count " + guessed.meant().last(),
                        "Say whether it is a quantity to deliver, or is to be ignored."))
                .orElse(column);
    }

    /** Without a pickup, "Delivery address" and "Destination" describe the one site, and "Origin" describes nothing. */
    private void ends() {
        Predicate<Field> pickup = field -> field.startsWith("pickup");
        boolean paired = has(field -> field.startsWith("dropoff") && RequestLayout.givesPlace(field));
        boolean sure = has(pickup.and(RequestLayout::givesPlace)
                .and(field -> !field.basis().isGuess()));
        boolean likely = has(pickup.and(RequestLayout::givesPlace)
                .and(field -> paired || (field.basis() != Basis.LOOSE && !field.endsWith("place"))));
        if (sure || (likely && !has(field -> field.kind() == CellKind.GOODS))) {
            return;
        }
        drop(pickup);
        change(field -> field.startsWith("dropoff") && field.basis().isGuess() && !field.endsWith("depot"), column -> {
            Field field = column.meant();
            return column.as(field.at(field.path().subList(1, field.path().size()))
                    .meaning(field.meaning().substring("dropoff ".length())));
        });
    }

    /** A weight beside goods only restates them, and the "size" of a camp is no shipment's. */
    private void sizes() {
        if (has(field -> field.startsWith("pickup"))) {
            return;
        }
        boolean goods = has(field -> field.kind() == CellKind.GOODS);
        change(field -> field.startsWith("size") && field.basis() != Basis.MAPPED, column -> {
            String unit = column.meant().unit();
            boolean vague = Words.key(column.title()).startsWith("size") && (unit == null || !layout.isKnownUnit(unit));
            return goods || vague ? column.as(null) : column;
        });
    }

    private void dates() {
        // "Deadline" may hold the date, and "Time" the time of day.
        Predicate<Field> deadline = field -> field.is("deadline");
        if (columns.stream().anyMatch(column -> column.is(deadline) && givesClocks(column))) {
            change(
                    deadline.and(field -> field.basis() != Basis.MAPPED),
                    column -> !column.cells().isEmpty()
                                    && column.sample().stream().noneMatch(TimeCells::hasClock)
                            ? column.as(guess("date"))
                            : column);
        }
        // A form's "start", "end" and "time" are when it was filled in. Those have a date, and have passed.
        change(
                field -> field.kind().isTime() && field.basis() == Basis.LOOSE,
                column -> givesClocks(column) || !ValueFit.isPast(column, layout) ? column : column.as(null));
        if (columns.stream()
                .anyMatch(column -> column.is(field -> field.startsWith(Field.DATE)) && !column.isVagueDate())) {
            columns.replaceAll(column -> column.isVagueDate() ? column.as(null) : column);
        }
        // Times of day take their date from a column of dates, whatever its title.
        boolean clocks = columns.stream()
                .anyMatch(column -> column.is(field -> field.kind() == CellKind.TIME_RANGE)
                        || (column.is(field -> field.kind().isTime()) && givesClocks(column)));
        if (clocks && !has(field -> field.kind() == CellKind.DATE)) {
            Field date = guess("date").on(Basis.LOOSE);
            columns.replaceAll(column -> isUnread(column)
                            && !RequestLayout.isOfTheRecord(Words.of(column.title()))
                            && column.sample().stream()
                                    .noneMatch(cell -> TimeCells.hasClock(cell)
                                            || cell.text().matches("[\\d.,]{1,8}"))
                            && ValueFit.holds(column.as(date), layout)
                    ? column.as(date)
                    : column);
        }
    }

    private static boolean isUnread(Column column) {
        return column.field() == null && !column.cells().isEmpty() && !column.ignored();
    }

    private static boolean givesClocks(Column column) {
        return column.meant().unit() != null || column.sample().stream().anyMatch(TimeCells::isClockAlone);
    }

    private static boolean isNamedGoods(Field field) {
        return field.kind() == CellKind.GOODS && field.path().size() == 2;
    }

    private boolean namesACommodity(Column column) {
        return column.meant().basis() != Basis.LOOSE
                && column.sample().stream()
                        .anyMatch(cell -> Words.of(cell.text()).stream()
                                .anyMatch(word -> Words.among(word, commodities) != null));
    }

    private Field guess(String meaning) {
        return Objects.requireNonNull(layout.titled(Words.key(meaning))).on(Basis.COMMON);
    }

    private boolean has(Predicate<Field> test) {
        return Layout.has(columns, test);
    }

    private void drop(Predicate<Field> test) {
        Layout.dropGuesses(columns, test);
    }

    private void change(Predicate<Field> test, UnaryOperator<Column> revision) {
        columns.replaceAll(column -> column.is(test) ? revision.apply(column) : column);
    }
}
