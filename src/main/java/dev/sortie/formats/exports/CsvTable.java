package dev.sortie.formats.exports;

import dev.sortie.formats.Out;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** RFC 4180 text that a spreadsheet opens safely. */
final class CsvTable {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ISO_OFFSET_DATE_TIME;

    /** The byte-order mark makes Excel read UTF-8. */
    private final StringBuilder text = new StringBuilder("\ufeff");

    private final ZoneId zone;

    CsvTable(ZoneId zone) {
        this.zone = zone;
    }

    /** Adds a row of text, numbers, flags, instants and enum constants; a null is an empty cell. */
    void add(List<? extends @Nullable Object> cells) {
        try {
            CSVFormat.RFC4180.printRecord(text, cells.stream().map(this::cell).toArray());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    String text() {
        return text.toString();
    }

    private String cell(@Nullable Object value) {
        if (value instanceof Instant instant) {
            return TIME.format(instant.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
        }
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (value instanceof Enum<?> constant) {
            return Out.name(constant);
        }
        return value instanceof String words ? inert(words) : Objects.toString(value, "");
    }

    /**
     * Puts an apostrophe before whatever a spreadsheet would run as a formula. That includes what follows a semicolon or
     * a line end, since Excel parts cells at semicolons in much of the world, and then overlooks the quotes.
     */
    private static String inert(String words) {
        StringBuilder safe = new StringBuilder(words.length());
        int begun = 0; // Where the present cell could begin, or -1 once it has begun harmlessly.
        for (int i = 0; i < words.length(); i++) {
            char letter = words.charAt(i);
            if (begun >= 0 && "=+-@＝＋－＠".indexOf(letter) >= 0) {
                safe.insert(begun, '\'');
                begun = -1;
            }
            safe.append(letter);
            if (";\t\r\n".indexOf(letter) >= 0) {
                begun = safe.length();
            } else if (letter > ' ' && letter != '"' && !Character.isSpaceChar(letter)) {
                begun = -1;
            }
        }
        return safe.toString();
    }
}
