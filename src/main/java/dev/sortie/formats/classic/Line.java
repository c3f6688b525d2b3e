package dev.sortie.formats.classic;

import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.List;

/**
 * A line of a classic file that is not blank.
 *
 * @param number counted from 1, blank lines included
 */
record Line(int number, String text, List<String> words) {
    private static final double LARGEST = 1e10;

    /** Leaves out blank lines and those that begin with {@code #}. */
    static List<Line> split(String file) {
        List<Line> lines = new ArrayList<>();
        String[] texts = file.split("\n", -1);
        for (int i = 0; i < texts.length; i++) {
            List<String> words = words(texts[i]);
            if (!words.isEmpty() && !words.get(0).startsWith("#")) {
                lines.add(new Line(i + 1, texts[i].strip(), words));
            }
        }
        return lines;
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char letter = i < text.length() ? text.charAt(i) : ' ';
            if (letter <= ' ' || letter == ';' || (letter > '~' && Character.isSpaceChar(letter))) {
                if (i > start) {
                    words.add(text.substring(start, i));
                }
                start = i + 1;
            }
        }
        return words;
    }

    boolean startsWithNumber() {
        return isNumber(words.get(0));
    }

    static boolean isNumber(String word) {
        return !Double.isNaN(parse(word));
    }

    double number(int position) {
        return number(words.get(position));
    }

    double number(String word) {
        double number = parse(word);
        if (Double.isNaN(number)) {
            throw refuse(
                    "\"" + Value.shorten(word) + "\" is not a number",
                    "Write numbers like 12 or 12.5, with spaces between them.");
        }
        if (Math.abs(number) > LARGEST) {
            throw refuse(Value.shorten(word) + " is too large", "Keep numbers within ten thousand million.");
        }
        return number;
    }

    double notNegative(int position, String what) {
        double number = number(position);
        if (number < 0) {
            throw refuse(what + " is negative", "Give 0 or more.");
        }
        return number;
    }

    long whole(int position, String what) {
        double number = number(position);
        if (number != Math.rint(number) || Math.abs(number) > 1e9) {
            throw refuse(
                    what + " must be a whole number of at most a thousand million",
                    "Scale the file's figures to suit.");
        }
        return (long) number;
    }

    /** Checks the window that two neighboring columns give, and returns its opening. */
    double opening(int position) {
        if (number(position + 1) < notNegative(position, "the ready time")) {
            throw refuse("the window ends before it starts", "Give a due time at or after the ready time.");
        }
        return number(position);
    }

    Line ofWidth(int width, String columns) {
        if (words.size() != width) {
            throw refuse("has " + words.size() + " values where " + width + " belong", "Give " + columns + ".");
        }
        return this;
    }

    InvalidInput refuse(String problem, String fix) {
        return new InvalidInput("line " + number, "\"" + Value.shorten(String.join(" ", words)) + "\"", problem, fix);
    }

    /** NaN unless the word is a plain decimal; Java alone would also take {@code 1d}, {@code 0x1p3} and {@code NaN}. */
    private static double parse(String word) {
        long whole = 0;
        boolean digitsOnly = word.length() < 16 && !word.isEmpty();
        for (int i = 0; i < word.length(); i++) {
            char letter = word.charAt(i);
            if (letter >= '0' && letter <= '9') {
                whole = whole * 10 + (letter - '0');
            } else if ("+-.eE".indexOf(letter) >= 0) {
                digitsOnly = false;
            } else {
                return Double.NaN;
            }
        }
        try {
            return digitsOnly ? (double) whole : Double.parseDouble(word);
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }
}
