package dev.sortie.solver.reasons;

import dev.sortie.model.Seconds;
import dev.sortie.solver.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts quantities and times into the sentences that coordinators read. */
final class Wording {
    private Wording() {}

    static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(3, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Lists goods, as in "12 tents and 30 water". */
    static String goods(Map<String, Long> goods) {
        List<String> parts = new ArrayList<>();
        for (Map.Entry<String, Long> entry : new TreeMap<>(goods).entrySet()) {
            parts.add(entry.getValue() + " " + entry.getKey());
        }
        return list(parts);
    }

    /** Lists the first few of some names, and says how many more there are. */
    static String few(List<String> names) {
        int shown = 3;
        return names.size() <= shown + 1
                ? list(names)
                : String.join(", ", names.subList(0, shown)) + " and " + (names.size() - shown) + " more";
    }

    /** Begins a sentence with these words. */
    static String capitalized(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** As {@link #time}, but rounded up to the minute, so that a limit that is set to it is enough. */
    static String timeAfter(Problem problem, double epochSeconds) {
        return time(problem, Math.ceil(epochSeconds / 60 - 1e-6) * 60);
    }

    static String list(Collection<String> items) {
        List<String> all = new ArrayList<>(items);
        if (all.size() < 2) {
            return String.join("", all);
        }
        return String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
    }

    /** The operation's local time, with the date unless it is the problem's today. */
    static String time(Problem problem, double epochSeconds) {
        ZoneId zone = problem.operation().timeZone();
        LocalDateTime local = LocalDateTime.ofInstant(Seconds.toInstant(epochSeconds), zone);
        String clock = local.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString();
        boolean today = local.toLocalDate()
                .equals(LocalDateTime.ofInstant(problem.now(), zone).toLocalDate());
        return today ? clock : clock + " on " + local.toLocalDate();
    }
}
