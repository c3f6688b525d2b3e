package dev.sortie.formats;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a sample at random. Most changes swap whole tokens, so that the result gets past the first syntax check. */
final class Mutations {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\n]*\"|[-\\w.:+]+");
    private static final List<String> AWKWARD = List.of(
            "",
            "0",
            "-0.0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e-320",
            "1e308",
            "1e999",
            "1e99999999999",
            "2147483648",
            "99999999999999999999",
            "null",
            "true",
            "NaN",
            "[]",
            "{}",
            "[[]]",
            "[null]",
            "\"\"",
            "\" \"",
            "\"\\ud800\"",
            "\"+999999999-12-31T23:59:59-18:00\"",
            "\"2199-12-31T23:59:59Z\"",
            "00/00",
            "31/02/2026",
            "13/13/13",
            "99:99",
            "24:00",
            "1,2,3",
            "1°61'",
            "%",
            "%zz",
            "=",
            "-",
            "😀",
            "İß",
            "9".repeat(400));

    private final Random random;

    Mutations(long seed) {
        random = new Random(seed);
    }

    byte[] of(byte[] sample) {
        byte[] changed = sample;
        for (int changes = 1 + random.nextInt(2); changes > 0 && changed.length > 0; changes--) {
            changed = random.nextInt(4) == 0
                    ? bytes(changed)
                    : token(new String(changed, StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8);
        }
        return changed;
    }

    byte[] bytes(byte[] sample) {
        int at = random.nextInt(sample.length);
        byte[] changed = Arrays.copyOf(sample, random.nextInt(4) == 0 ? at + 1 : sample.length);
        changed[at] = (byte) (random.nextBoolean() ? random.nextInt(256) : "\n\",;{[ \0".charAt(random.nextInt(8)));
        return changed;
    }

    private String token(String text) {
        List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
        if (tokens.isEmpty()) {
            return text;
        }
        MatchResult target = pick(tokens);
        return text.substring(0, target.start())
                + (random.nextInt(3) == 0 ? pick(tokens).group() : pick(AWKWARD))
                + text.substring(target.end());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
