package dev.sortie.compatibility;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one version offers to other programs and what it requires of them, as lines of text. A later version is
 * compatible if it offers all that the release offered, and requires nothing more of a program that uses only that.
 */
final class Surface {
    private static final String REQUIRES = " requires ";
    private static final Pattern BOUND = Pattern.compile("(.* requires (min|max)\\w+ )(\\S+)");

    private final Set<String> offers = new TreeSet<>();

    /** Each requirement, with the offer whose users must meet it. */
    private final Map<String, String> requirements = new TreeMap<>();

    void offer(String subject, String fact) {
        offers.add(subject + " " + fact);
    }

    /** Records that whoever relies on {@code fact} of the subject must supply {@code what}. */
    void require(String subject, String fact, String what) {
        requirements.put(subject + REQUIRES + what, subject + " " + fact);
    }

    List<String> lines() {
        Set<String> lines = new TreeSet<>(offers);
        lines.addAll(requirements.keySet());
        return List.copyOf(lines);
    }

    /** Returns each way in which this version breaks the release that has these lines. */
    List<String> breaks(Collection<String> releasedLines) {
        Set<String> released = new TreeSet<>(releasedLines);
        List<String> breaks = new ArrayList<>();
        for (String line : released) {
            if (!line.contains(REQUIRES) && !offers.contains(line)) {
                breaks.add("no longer true: " + line);
            }
        }
        requirements.forEach((requirement, offer) -> {
            if (released.contains(offer) && !released.contains(requirement) && !loosens(requirement, released)) {
                breaks.add("new: " + requirement);
            }
        });
        return breaks;
    }

    /** Whether the requirement is a numeric bound that admits all that the release's bound did. */
    private static boolean loosens(String requirement, Set<String> released) {
        Matcher bound = BOUND.matcher(requirement);
        if (!bound.matches()) {
            return false;
        }
        double now = Double.parseDouble(bound.group(3));
        return released.stream()
                .filter(line -> line.startsWith(bound.group(1)))
                .mapToDouble(
                        line -> Double.parseDouble(line.substring(bound.group(1).length())))
                .anyMatch(before -> bound.group(2).equals("min") ? now <= before : now >= before);
    }
}
