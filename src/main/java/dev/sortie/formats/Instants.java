package dev.sortie.formats;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** Reads RFC 3339 instants, and explains the usual mistakes. */
final class Instants {
    private static final String FIX = "Write it like 2026-01-05T08:00:00Z or 2026-01-05T09:00:00+01:00.";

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
            return OffsetDateTime.parse(text)
                    .withOffsetSameInstant(ZoneOffset.UTC)
                    .toInstant();
        } catch (DateTimeException malformed) {
            throw value.refuse(isLocal(text) ? "has no offset from UTC" : "is not an RFC 3339 time", FIX);
        }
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
