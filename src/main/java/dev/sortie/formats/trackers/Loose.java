package dev.sortie.formats.trackers;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Value;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of tracker messages, where a number may come in quotes and an empty value means none. */
final class Loose {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern ISO_TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d[\\d:.]*)(?:[Zz]|([-+ ])(\\d\\d):?(\\d\\d)?)");
    private static final Set<String> NOTHING = Set.of("", "null", "nan", "undefined");
    private static final int LONGEST_SCALAR = 64;
    private static final double FIRST_MILLISECONDS = 0x1p31;

    private Loose() {}

    /** The first of the values that names a device. */
    static String device(Value... candidates) {
        for (Value value : candidates) {
            JsonNode node = value.node();
            if (node.isIntegralNumber()) {
                return node.asText();
            }
            if (value.isGiven() && !(node.isTextual() && node.asText().isBlank())) {
                return value.id().strip();
            }
        }
        throw candidates[0].refuse(
                "is required", "Set the app's device identifier to a vehicle's id, or to one of its devices.");
    }

    static @Nullable Double number(Value value) {
        String text = text(value);
        if (text == null) {
            return null;
        }
        double number = isNumber(text) ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw value.refuse("must be a number", "Send it like 42.5063.");
        }
        return number;
    }

    /** Epoch seconds below 2^31, epoch milliseconds from there on, or ISO 8601 with an offset. */
    static @Nullable Instant time(Value value) {
        String text = text(value);
        if (text == null) {
            return null;
        }
        if (isNumber(text)) {
            double number = Double.parseDouble(text.replace(',', '.'));
            return Instant.ofEpochMilli(Math.round(number < FIRST_MILLISECONDS ? number * 1000 : number));
        }
        Matcher iso = ISO_TIME.matcher(text);
        String fix = "Send epoch seconds, or a time like 2026-01-05T08:00:00Z.";
        if (!iso.matches()) {
            boolean local = ISO_TIME.matcher(text + "Z").matches();
            throw value.refuse(local ? "has no offset from UTC" : "is not a time", fix);
        }
        // A plus that was not percent-encoded arrives as a space.
        String offset = iso.group(3) == null
                ? "Z"
                : iso.group(3).replace(' ', '+') + iso.group(4) + ":" + Objects.requireNonNullElse(iso.group(5), "00");
        try {
            return OffsetDateTime.parse(iso.group(1) + "T" + iso.group(2) + offset)
                    .toInstant();
        } catch (DateTimeException e) {
            throw value.refuse("is not a time", fix);
        }
    }

    /** Whether a flag is given as false. */
    static boolean denied(Value value) {
        String text = text(value);
        return "false".equalsIgnoreCase(text) || "0".equals(text);
    }

    static Value object(byte[] json) {
        Value root = Value.of(JsonText.parse(json));
        if (!root.node().isObject()) {
            throw root.refuse("the message must be a JSON object", "Send one position a call.");
        }
        return root;
    }

    private static boolean isNumber(String text) {
        return text.length() <= LONGEST_SCALAR && NUMBER.matcher(text).matches();
    }

    private static @Nullable String text(Value value) {
        if (value.node().isContainerNode()) {
            throw value.refuse("must be a single value", "Send a number or text.");
        }
        String text = value.isGiven() ? value.node().asText().strip() : "";
        return NOTHING.contains(text.toLowerCase(Locale.ROOT)) ? null : text;
    }
}
