package dev.sortie.formats.tables;

import dev.sortie.formats.DecodedText;
import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads delimited text. The separator is the one under which most column names are recognized. */
final class CsvFile {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int SAMPLE_CHARACTERS = 65_536;

    /** Excel's own first line for naming a separator. */
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[^\n]*\n");

    /** Excel's way of keeping the zeros of {@code ="007"}. */
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]*)\"");

    private CsvFile() {}

    static Grid read(byte[] bytes, Layout<?> layout, TableOptions options, List<String> notes) {
        DecodedText decoded = DecodedText.of(bytes, options.encoding());
        String text = decoded.text();
        if (decoded.guessed() && text.indexOf('\0') >= 0) {
            throw new InvalidInput(
                    "", null, "the file is neither text nor an xlsx workbook", "Save it as CSV or xlsx.");
        }
        if (decoded.guessed()) {
            WesternText.check(text, notes);
        }
        Matcher declared = DECLARED.matcher(text);
        char separator =
                declared.lookingAt() && SEPARATORS.contains(declared.group(1).charAt(0))
                        ? declared.group(1).charAt(0)
                        : separator(text, layout);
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
        return new Grid(rows, separator == ',');
    }

    private static char separator(String text, Layout<?> layout) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        char best = ',';
        int most = 0;
        for (char separator : SEPARATORS) {
            try (CSVParser parser = parser(sample, separator, true)) {
                int known = parser.stream()
                        .limit(200)
                        .mapToInt(record ->
                                (int) record.stream().filter(layout::recognizes).count())
                        .max()
                        .orElse(0);
                if (known > most) {
                    most = known;
                    best = separator;
                }
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
        return best;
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

    /** Takes off what keeps a spreadsheet from reading text as a number or a formula. */
    private static String unguarded(String raw) {
        if (raw.startsWith("=\"")) {
            Matcher guarded = GUARDED.matcher(raw);
            return guarded.matches() ? guarded.group(1) : raw;
        }
        return raw.length() > 1 && raw.charAt(0) == '\'' && "=+-@".indexOf(raw.charAt(1)) >= 0 ? raw.substring(1) : raw;
    }
}
