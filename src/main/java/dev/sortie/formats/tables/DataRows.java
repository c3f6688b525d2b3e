package dev.sortie.formats.tables;

import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.List;

/** Picks the rows that are items from what stands below a header: not its repeats, a row of units, totals or remarks. */
final class DataRows {
    private DataRows() {}

    static List<TableRow> of(Header header, List<TableRow> rows, List<String> notes) {
        List<TableRow> body = new ArrayList<>(rows.subList(header.position() + 1, rows.size()));
        body.removeIf(header::isRepeatedBy);
        if (body.size() > 1 && givesUnits(header, body.get(0))) {
            notes.add("Row " + body.remove(0).number() + " was passed over as a row of units.");
        }
        while (body.size() > 1 && (isTotal(header, body) || isRemark(header, body.get(body.size() - 1)))) {
            TableRow footer = body.remove(body.size() - 1);
            notes.add("Row " + footer.number() + " (\"" + firstText(footer)
                    + "\") was passed over as a total or a remark.");
        }
        if (body.isEmpty()) {
            throw new InvalidInput(
                    "row " + header.row().number(), null, "no rows follow the header", "Add at least one.");
        }
        return body;
    }

    /** Words without digits in columns of numbers, and nothing in columns of text. */
    private static boolean givesUnits(Header header, TableRow row) {
        return header.columns().stream().allMatch(column -> {
            Cell cell = row.cell(column.index());
            return cell.isPlaceholder()
                    || (column.field().kind() != CellKind.TEXT
                            && cell.text().chars().noneMatch(Character::isDigit));
        });
    }

    /** A site may be called Total too, but its coordinate is not the sum of all the others. */
    private static boolean isTotal(Header header, List<TableRow> body) {
        TableRow last = body.get(body.size() - 1);
        return firstText(last).matches("(?i)(grand )?(totals?|sum|summe|gesamt):?")
                && header.columns().stream()
                        .filter(column -> column.field().name().matches("(.*\\.)?(lat|x|index)")
                                && !last.cell(column.index()).isEmpty())
                        .allMatch(column -> Math.abs(body.stream()
                                                .mapToDouble(row -> roughly(row.cell(column.index())))
                                                .sum()
                                        - 2 * roughly(last.cell(column.index())))
                                < 0.01);
    }

    /** A lone sentence in the first column. A few words may be the id of a row that was left unfinished. */
    private static boolean isRemark(Header header, TableRow row) {
        int first = header.columns().get(0).index();
        return header.columns().size() > 1
                && row.cells().size() <= first + 1
                && firstText(row)
                        .matches(
                                "(?is)(#\\D|`).*|\\(?\\d+ (rows?|records?|items?).*|.*: .*|\\S+ \\S+ \\S+ .*|\\S+ .*\\.");
    }

    private static String firstText(TableRow row) {
        return Value.shorten(row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse(Cell.EMPTY)
                .text());
    }

    private static double roughly(Cell cell) {
        return cell.text().matches("-?\\d{1,15}([.,]\\d+)?")
                ? Double.parseDouble(cell.text().replace(',', '.'))
                : 0;
    }
}
