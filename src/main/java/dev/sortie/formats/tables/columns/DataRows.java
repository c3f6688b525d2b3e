package dev.sortie.formats.tables.columns;

import dev.sortie.formats.Value;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.TableRow;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Picks the rows of data from those below a header, leaving out a row of explanations, totals and remarks. */
final class DataRows {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");
    private static final Pattern MARKED_REMARK =
            Pattern.compile("(?is)(#\\D|`).*|\\(?\\d+ (rows?|records?|items?).*|.*: .*");
    private static final Pattern SENTENCE = Pattern.compile("(?s)\\S+ \\S+ \\S+ .*|\\S+ .*\\.");

    private DataRows() {}

    /** {@code columns} are those whose titles give them a meaning. */
    static List<TableRow> of(List<TableRow> below, List<Column> columns, List<String> notes) {
        List<TableRow> body = new ArrayList<>(below);
        if (body.size() > 1 && explainsColumns(columns, body.get(0), body.get(1))) {
            notes.add("Row " + body.remove(0).number() + " was passed over as a row of units.");
        }
        while (body.size() > 1 && (isTotal(columns, body) || isRemark(columns, body.get(body.size() - 1)))) {
            TableRow footer = body.remove(body.size() - 1);
            notes.add("Row " + footer.number() + " (\"" + firstText(footer)
                    + "\") was passed over as a total or a remark.");
        }
        return body;
    }

    /** Whether a row has no text where text belongs, and words where the next row has numbers. */
    private static boolean explainsColumns(List<Column> columns, TableRow row, TableRow next) {
        return columns.stream()
                        .anyMatch(column -> !column.meant().kind().isText()
                                && !row.cell(column.index()).isEmpty()
                                && hasDigit(next.cell(column.index())))
                && columns.stream().allMatch(column -> {
                    Cell cell = row.cell(column.index());
                    return cell.isPlaceholder() || (!column.meant().kind().isText() && !hasDigit(cell));
                });
    }

    private static boolean hasDigit(Cell cell) {
        return cell.text().chars().anyMatch(Character::isDigit);
    }

    /** A site may be called Total too. It then has an address, or a coordinate that is not the sum of all the others. */
    private static boolean isTotal(List<Column> columns, List<TableRow> body) {
        TableRow last = body.get(body.size() - 1);
        return TOTAL.matcher(firstText(last)).matches()
                && columns.stream()
                        .filter(column -> column.meant().name().matches("(.*\\.)?(lat|x|index|point|place|address)")
                                && !last.cell(column.index()).isPlaceholder()
                                && !TOTAL.matcher(last.cell(column.index()).text())
                                        .matches())
                        .allMatch(column -> isSum(column, body));
    }

    private static boolean isSum(Column column, List<TableRow> body) {
        Cell last = body.get(body.size() - 1).cell(column.index());
        double all = body.stream()
                .mapToDouble(row -> roughly(row.cell(column.index())))
                .sum();
        return (roughly(last) != 0 || last.text().equals("0")) && Math.abs(all - 2 * roughly(last)) < 0.01;
    }

    /**
     * Whether a row is a lone sentence at the left. A few words may be the id of a row that was left unfinished, and
     * several may be an address.
     */
    private static boolean isRemark(List<Column> columns, TableRow row) {
        if (columns.size() < 2 || row.cells().size() > columns.get(0).index() + 1) {
            return false;
        }
        boolean mayBeAPlace = columns.get(0).index() == row.cells().size() - 1
                && columns.get(0).meant().name().matches("(.*\\.)?(point|place|address)");
        return MARKED_REMARK.matcher(firstText(row)).matches()
                || (!mayBeAPlace && SENTENCE.matcher(firstText(row)).matches());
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
