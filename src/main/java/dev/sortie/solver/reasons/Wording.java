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
public final class Wording {
    private Wording() {}

    public static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(3, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Lists goods, as in "12 tents and 30 water". */
    public static String goods(Map<String, Long> goods) {
        List<String> parts = new ArrayList<>();
        for (Map.Entry<String, Long> entry : new TreeMap<>(goods).entrySet()) {
            parts.add(entry.getValue() + " " + entry.getKey());
        }
        return list(parts);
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
