package dev.sortie.formats.tables.files;

import dev.sortie.formats.tables.TableOptions;
import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads delimited text, and finds its separator. */
final class CsvFile {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int SAMPLE_CHARACTERS = 65_536;
    private static final int SAMPLE_ROWS = 200;
    private static final int TITLE_ROWS = 60;

    /** Excel's own first line for naming a separator. */
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[^\n]*\n");

    /** Excel's way of keeping the zeros of {@code ="007"}. */
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]*)\"");

    private CsvFile() {}

    static Grid read(String text, WantedTable wanted, TableOptions options) {
        Matcher declared = DECLARED.matcher(text);
        char separator =
                declared.lookingAt() && SEPARATORS.contains(declared.group(1).charAt(0))
                        ? declared.group(1).charAt(0)
                        : separator(text, wanted);
        List<TableRow> rows = new ArrayList<>();
        int number = 0;
        try (CSVParser parser = parser(text, separator, false)) {
            for (CSVRecord record : parser) {
                TableRow row = row(++number, record);
                if (row != null) {
                    rows.add(row);
                    options.checkRowsRead(rows.size());
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new InvalidInput(
                    "row " + (number + 1),
                    null,
                    "a cell opens a quotation mark and does not end with one",
                    "Put the whole cell in quotes, and write a quotation mark inside it twice.");
        }
        return new Grid(rows, separator == ',', false);
    }

    private static char separator(String text, WantedTable wanted) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        char best = ',';
        long most = 0;
        for (char separator : SEPARATORS) {
            try (CSVParser parser = parser(sample, separator, true)) {
                long score = score(parser.stream().limit(SAMPLE_ROWS).toList(), wanted);
                if (score > most) {
                    most = score;
                    best = separator;
                }
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
        return best;
    }

    /**
     * Ranks a separator by the most titles that it reveals in one row, then by how many rows it cuts into the same number
     * of cells. One title alone counts for nothing, since a whole line can pass for a title.
     */
    private static long score(List<CSVRecord> records, WantedTable wanted) {
        long known = records.stream()
                .limit(TITLE_ROWS)
                .mapToLong(record -> record.stream()
                        .limit(TableRow.MOST_COLUMNS)
                        .filter(wanted::recognizes)
                        .count())
                .max()
                .orElse(0);
        Map<Integer, Long> rowsOfWidth = records.stream()
                .filter(record -> record.size() > 1)
                .collect(Collectors.groupingBy(CSVRecord::size, Collectors.counting()));
        long regular = rowsOfWidth.values().stream().max(Long::compare).orElse(0L);
        return (known > 1 ? known * (SAMPLE_ROWS + 1) : 0) + regular;
    }

    private static CSVParser parser(String text, char separator, boolean lenient) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(lenient)
                .setTrailingData(lenient)
                .get()
                .parse(new StringReader(text));
    }

    private static @Nullable TableRow row(int number, CSVRecord record) {
        List<Cell> cells = new ArrayList<>(record.size());
        for (String raw : record) {
            cells.add(Cell.of(unguarded(raw)));
        }
        return TableRow.of(number, cells);
    }

    /** Removes the quotes or the apostrophe that keep a spreadsheet from reading text as a number or a formula. */
    private static String unguarded(String raw) {
        if (raw.startsWith("=\"")) {
            Matcher guarded = GUARDED.matcher(raw);
            return guarded.matches() ? guarded.group(1) : raw;
        }
        return raw.length() > 1 && raw.charAt(0) == '\'' && "=+-@".indexOf(raw.charAt(1)) >= 0 ? raw.substring(1) : raw;
    }
}
