package dev.sortie.model.checks;

import dev.sortie.Internal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Suggests what a mistyped name was meant to be. */
public final class Spelling {
    private static final int MOST_LISTED = 20;
    private static final int LONGEST_COMPARED = 130;

    private Spelling() {}

    /** A sentence that offers the nearest known name and, unless that is close, lists the others. */
    public static String suggest(String given, Collection<String> known) {
        if (known.isEmpty()) {
            return "None is defined.";
        }
        List<String> names = new ArrayList<>(new TreeSet<>(known));
        String nearest = Collections.min(names, Comparator.comparingInt(name -> distance(given, name)));
        String question = "Did you mean \"" + nearest + "\"?";
        if (isClose(given, nearest) || names.size() == 1) {
            return question;
        }
        return question + " Known: " + String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
                + (names.size() > MOST_LISTED ? " and more." : ".");
    }

    /** Like {@link #suggest}, for values: a name that is not close is not offered, since someone might accept it. */
    @Internal
    public static String offer(String given, Collection<String> known) {
        if (known.isEmpty() || known.stream().anyMatch(name -> isClose(given, name))) {
            return suggest(given, known);
        }
        return "Known: " + new TreeSet<>(known).stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (known.size() > MOST_LISTED ? " and more." : ".");
    }

    /** Whether one name looks like a slip of the other. */
    public static boolean isClose(String given, String known) {
        return distance(given, known) <= Math.max(1, known.length() / 4);
    }

    /** Edits, counting a swap of neighbors as one and ignoring case. A name that only lacks its unit is one edit away. */
    private static int distance(String given, String known) {
        String a =
                given.substring(0, Math.min(given.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        String b = known.toLowerCase(Locale.ROOT);
        if (!a.equals(b) && Math.min(a.length(), b.length()) >= 3 && (b.startsWith(a) || a.startsWith(b))) {
            return 1;
        }
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                best = Math.min(best, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    best = Math.min(best, edits[i - 2][j - 2] + 1);
                }
                edits[i][j] = best;
            }
        }
        return edits[a.length()][b.length()];
    }
}
