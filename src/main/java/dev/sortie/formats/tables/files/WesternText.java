package dev.sortie.formats.tables.files;

import dev.sortie.model.InvalidInput;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Judges whether text that was taken for Windows-1252 really is that. */
final class WesternText {
    /**
     * Western words have at most two accented letters in a row. Cyrillic, Greek, Arabic and East Asian code pages give long
     * runs; those of Central Europe, DOS and the old Mac give signs inside words; and a stray byte in UTF-8 leaves pairs.
     */
    private static final Pattern GARBLED =
            Pattern.compile("[^\\x00-\\x7f\\u00a0]{4}|[\\u00c0-\\u00ff]{3}|\\ufffd|[ÃÂ][\\u00a1-\\u00bf]"
                    + "|\\p{L}[‚ƒ„†‡ˆ‰‹›˜¡¢£¤¥¦§¨¬¯±³¶¸¹¼½¾¿÷]\\p{L}|\\p{Ll}[ŽŸŠ‚‡]|ƒ|(?<!\\p{L})[‚‡¥¯³¼¾]\\p{Ll}{2}");

    private WesternText() {}

    /** Refuses text that looks garbled; otherwise notes the assumption, with a sample to judge it by. */
    static void check(String text, List<String> notes) {
        Matcher garbled = GARBLED.matcher(text);
        if (garbled.find()) {
            throw new InvalidInput(
                    "row " + row(text, garbled.start()),
                    sample(text, garbled.start()),
                    "the file is not UTF-8, and does not say which encoding it has",
                    "Save it as \"CSV UTF-8\" or xlsx, or name its encoding (such as encoding=windows-1251).");
        }
        int first = IntStream.range(0, text.length())
                .filter(i -> text.charAt(i) > '~')
                .findFirst()
                .orElse(0);
        notes.add("The file is not UTF-8, and was read as Windows-1252 (row " + row(text, first) + ": "
                + sample(text, first) + "). If names look wrong, name the encoding.");
    }

    private static long row(String text, int at) {
        return 1 + text.chars().limit(at).filter(letter -> letter == '\n').count();
    }

    private static String sample(String text, int at) {
        int end = text.indexOf('\n', at);
        int from = Math.max(text.lastIndexOf('\n', at - 1) + 1, at - 12);
        return "\"" + text.substring(from, Math.min(end < 0 ? text.length() : end, at + 12)) + "\"";
    }
}
