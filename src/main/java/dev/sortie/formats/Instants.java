package dev.sortie.formats;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Reads RFC 3339 instants, and explains the usual mistakes. */
final class Instants {
    private static final String FIX = "Write it like 2026-01-05T08:00:00Z or 2026-01-05T09:00:00+01:00.";

    /** The usual form without its closing Z. A zero stands for any digit. */
    private static final String LAYOUT = "0000-00-00T00:00:00.000000000";

    private static final int WHOLE_SECONDS = LAYOUT.indexOf('.');

    private Instants() {}

    static Instant any(Value value) {
        if (!value.node().isTextual()) {
            throw value.refuse(
                    value.node().isNumber()
                            ? "is a number, which could be seconds or milliseconds"
                            : "must be a time in quotes",
                    FIX);
        }
        String text = value.text();
        if (text.length() > 10 && text.charAt(10) == ' ') {
            text = text.substring(0, 10) + 'T' + text.substring(11);
        }
        try {
            Instant usual = inUtc(text);
            if (usual != null) {
                return usual;
            }
            return OffsetDateTime.parse(text)
                    .withOffsetSameInstant(ZoneOffset.UTC)
                    .toInstant();
        } catch (DateTimeException malformed) {
            throw value.refuse(isLocal(text) ? "has no offset from UTC" : "is not an RFC 3339 time", FIX);
        }
    }

    /**
     * Reads the usual form, {@code 2026-01-05T08:00:00Z} with or without a fraction, and returns null for any other.
     * Every GPS fix has a time, and the general parser would take as long for it as the rest of the fix takes.
     */
    private static @Nullable Instant inUtc(String text) {
        int last = text.length() - 1;
        int fractionDigits = Math.max(0, last - WHOLE_SECONDS - 1);
        if (last < WHOLE_SECONDS || last == WHOLE_SECONDS + 1 || last > LAYOUT.length() || text.charAt(last) != 'Z') {
            return null;
        }
        for (int index = 0; index < last; index++) {
            char found = text.charAt(index);
            if (LAYOUT.charAt(index) == '0' ? found < '0' || found > '9' : found != LAYOUT.charAt(index)) {
                return null;
            }
        }
        int nanos = fractionDigits == 0 ? 0 : digits(text, WHOLE_SECONDS + 1, fractionDigits);
        for (int missing = fractionDigits; missing < 9; missing++) {
            nanos *= 10;
        }
        return LocalDateTime.of(
                        digits(text, 0, 4),
                        digits(text, 5, 2),
                        digits(text, 8, 2),
                        digits(text, 11, 2),
                        digits(text, 14, 2),
                        digits(text, 17, 2),
                        nanos)
                .toInstant(ZoneOffset.UTC);
    }

    private static int digits(String text, int from, int count) {
        return Integer.parseInt(text, from, from + count, 10);
    }

    static Instant plausible(Value value) {
        Instant instant = any(value);
        if (instant.isBefore(startOf(Bounds.FIRST_YEAR))) {
            throw value.refuse(
                    "is before " + Bounds.FIRST_YEAR,
                    "Check whether epoch seconds were read as milliseconds, and send the real time.");
        }
        if (!instant.isBefore(startOf(Bounds.LAST_YEAR + 1))) {
            throw value.refuse(
                    "is after " + Bounds.LAST_YEAR,
                    "Check whether epoch milliseconds were read as seconds. For no limit, leave the field out.");
        }
        return instant;
    }

    private static Instant startOf(int year) {
        return LocalDateTime.of(year, 1, 1, 0, 0).toInstant(ZoneOffset.UTC);
    }

    private static boolean isLocal(String text) {
        return text.matches("\\d{4}-\\d\\d-\\d\\d(T\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?)?");
    }
}
