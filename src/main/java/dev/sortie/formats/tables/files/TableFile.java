package dev.sortie.formats.tables.files;

import dev.sortie.formats.DecodedText;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.model.InvalidInput;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file in any of the formats. Its content decides which, since names and declared types are often wrong. */
public final class TableFile {
    private static final Pattern XML_ENCODING =
            Pattern.compile("\\s*<\\?xml[^>]*encoding=[\"'](?!(?i:utf))([A-Za-z][\\w-]*)");
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\{\\s*\"|\\[\\s*\\{)");
    private static final Pattern XML_START = Pattern.compile("\\s*<(\\?xml|!|(\\w+:)?kml|html)");

    private TableFile() {}

    /** Adds what it assumed to {@code notes}, and the names of a workbook's visible sheets to {@code sheets}. */
    public static Grid read(
            byte[] file, WantedTable wanted, TableOptions options, List<String> notes, List<String> sheets) {
        byte[] bytes = file;
        if (WorkbookFile.matches(file)) {
            bytes = KmlFile.unpack(file, options.maxUnpackedBytes());
            if (bytes == null) {
                return new Grid(WorkbookFile.read(file, wanted, options, notes, sheets), false, false);
            }
        }
        String text = text(bytes, options, notes);
        if (JSON_START.matcher(text).lookingAt()) {
            return GeoJsonFile.read(text, options);
        }
        return XML_START.matcher(text).lookingAt() ? KmlFile.read(text, options) : CsvFile.read(text, wanted, options);
    }

    private static String text(byte[] bytes, TableOptions options, List<String> notes) {
        Matcher declared =
                XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        Charset encoding = options.encoding() == null && declared.lookingAt() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : options.encoding();
        DecodedText decoded = DecodedText.of(bytes, encoding);
        if (decoded.guessed() && decoded.text().indexOf('\0') >= 0) {
            throw new InvalidInput(
                    "", null, "the file is neither text nor an xlsx workbook", "Save it as CSV or xlsx.");
        }
        if (decoded.guessed()) {
            WesternText.check(decoded.text(), notes);
        }
        return decoded.text();
    }
}
