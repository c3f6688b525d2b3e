package dev.sortie.formats.tables.files;

import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.TableTooLarge;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.checks.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the one sheet of an xlsx workbook that holds the table. Formulas give their saved results. */
final class WorkbookFile {
    private static final long MOST_CELLS = 20_000_000;
    private static final int SAMPLE_ROWS = 60;
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private final ReadableWorkbook workbook;
    private final TableOptions options;
    private long cellsSeen;
    private int hiddenRows;

    private WorkbookFile(ReadableWorkbook workbook, TableOptions options) {
        this.workbook = workbook;
        this.options = options;
    }

    static boolean matches(byte[] bytes) {
        return bytes.length >= 8 && (ReadableWorkbook.isOOXMLZipHeader(bytes) || ReadableWorkbook.isOLE2Header(bytes));
    }

    static List<TableRow> read(
            byte[] bytes, WantedTable wanted, TableOptions options, List<String> notes, List<String> names) {
        if (ReadableWorkbook.isOLE2Header(bytes)) {
            throw new InvalidInput(
                    "",
                    null,
                    "the workbook is an old xls file, or has a password",
                    "Save it as xlsx, with no password.");
        }
        try {
            WorkbookArchive.check(bytes, options.maxUnpackedBytes());
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                return new WorkbookFile(workbook, options).table(wanted, notes, names);
            }
        } catch (InvalidInput | TableTooLarge refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            // The library reports damage with whatever exception it runs into.
            throw new InvalidInput(
                    "",
                    null,
                    "the file is damaged, or is not an xlsx workbook",
                    "Open it, and save it again as xlsx or CSV.");
        }
    }

    private List<TableRow> table(WantedTable wanted, List<String> notes, List<String> names) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .forEach(sheet -> names.add(sheet.getName()));
        Sheet chosen = options.sheet() == null ? find(sheets, wanted) : named(sheets, options.sheet());
        if (sheets.size() > 1) {
            notes.add("Sheet \"" + chosen.getName() + "\" was read.");
        }
        hiddenRows = 0;
        List<TableRow> rows = rows(chosen, Integer.MAX_VALUE);
        if (hiddenRows > 0) {
            notes.add("Hidden rows were read too: " + hiddenRows + ".");
        }
        return rows;
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "sheet",
                        name,
                        "the workbook has no such sheet",
                        Spelling.suggest(
                                name, sheets.stream().map(Sheet::getName).toList())));
    }

    private Sheet find(List<Sheet> sheets, WantedTable wanted) throws IOException {
        List<Sheet> fitting = new ArrayList<>();
        int best = 1;
        for (Sheet sheet : sheets.size() == 1 ? List.<Sheet>of() : sheets) {
            int suits = sheet.getVisibility() == SheetVisibility.VISIBLE ? wanted.suits(rows(sheet, SAMPLE_ROWS)) : 0;
            if (suits > best) {
                best = suits;
                fitting.clear();
            }
            if (suits == best) {
                fitting.add(sheet);
            }
        }
        if (fitting.size() > 1) {
            throw new InvalidInput(
                    "sheet",
                    null,
                    "several sheets hold " + wanted.things(),
                    "Choose one of " + fitting.stream().map(Sheet::getName).collect(Collectors.joining(", "))
                            + " (sheet=NAME).");
        }
        return fitting.isEmpty() ? sheets.get(0) : fitting.get(0);
    }

    private List<TableRow> rows(Sheet sheet, int most) throws IOException {
        List<TableRow> rows = new ArrayList<>();
        try (var stream = sheet.openStream()) {
            for (var each = stream.iterator(); rows.size() < most && each.hasNext(); ) {
                var source = each.next();
                cellsSeen += source.getCellCount();
                if (cellsSeen > MOST_CELLS) {
                    throw new TableTooLarge(
                            "The workbook spans more than " + MOST_CELLS + " cells. Save the table as CSV.");
                }
                TableRow row = TableRow.of(
                        source.getRowNum(), source.stream().map(this::cell).toList());
                if (row != null) {
                    rows.add(row);
                    hiddenRows += source.isHidden() ? 1 : 0;
                    options.checkRowsRead(rows.size());
                }
            }
        }
        return rows;
    }

    private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell source) {
        if (source == null) {
            return Cell.EMPTY;
        }
        Object value = source.getValue();
        if (source.getType() == CellType.ERROR
                || (value == null && source.getFormula() != null && source.getRawValue() == null)) {
            return new Cell(
                    source.getRawValue() == null ? "=" + source.getFormula() : source.getRawValue(), null, null, true);
        }
        if (value instanceof BigDecimal number) {
            return number(
                    number,
                    Objects.requireNonNullElse(source.getDataFormatId(), 0),
                    Objects.requireNonNullElse(source.getDataFormatString(), ""));
        }
        return value == null ? Cell.EMPTY : Cell.of(value.toString());
    }

    private Cell number(BigDecimal stored, int formatId, String format) {
        if (Math.abs((long) stored.scale()) > 100 || stored.precision() > 100) {
            return Cell.of(String.valueOf(stored.doubleValue()));
        }
        BigDecimal number = (stored.scale() > 0 ? stored.round(SHOWN_DIGITS) : stored).stripTrailingZeros();
        String text = number.toPlainString();
        if (isDate(formatId, format) && number.signum() >= 0 && number.doubleValue() < 3e6) {
            LocalDateTime epoch =
                    workbook.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
            LocalDateTime date = epoch.plusSeconds(Math.round(number.doubleValue() * 86_400));
            boolean dayAlone =
                    date.toLocalTime().equals(LocalTime.MIDNIGHT) && formatId != 22 && !format.matches("(?i).*h.*:.*");
            Object shown = number.doubleValue() < 1 ? date.toLocalTime() : dayAlone ? date.toLocalDate() : date;
            return new Cell(shown.toString(), number, date, false);
        }
        // A format of zeros is how a spreadsheet shows the id 007.
        boolean padded = format.matches("0{2,}") && text.matches("\\d+");
        return new Cell(
                padded ? "0".repeat(Math.max(0, format.length() - text.length())) + text : text, number, null, false);
    }

    private static boolean isDate(int id, String format) {
        boolean builtIn =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        return builtIn
                || (format.length() < 256
                        && format.replaceAll("\"[^\"]*\"|\\\\.|\\[[^\\]]{3,}]|(?i:general)", "")
                                .matches("(?is).*[ydhms].*"));
    }
}
