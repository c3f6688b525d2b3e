package dev.sortie.places;

import com.graphhopper.reader.ReaderElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the names and house numbers in a feature's tags. */
final class Names {
    private static final Pattern NAME_KEY =
            Pattern.compile("((alt|short|official|loc|old|int|bridge|tunnel)[_:])?name(:[a-z]{2,3}([-_][A-Za-z]+)?)?");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,5}) *[-/] *(\\d{1,5})");

    /** A wider pair of numbers, such as "10-245", is a block and a house and not a range. */
    private static final int WIDEST_RANGE = 20;

    private Names() {}

    /** The name to show, or the empty text. A road without a name goes by its number. */
    static String shown(ReaderElement element) {
        String name = element.getFirstValue(List.of("name", "name:en", "int_name", "official_name"));
        if (name.isBlank() && element.hasTag("highway")) {
            return element.getFirstValue(List.of("bridge:name", "tunnel:name", "ref"))
                    .strip();
        }
        return name.strip();
    }

    /** Every name, by the key of its tag. */
    static Map<String, String> all(ReaderElement element) {
        Map<String, String> names = new TreeMap<>();
        element.getTags().forEach((key, value) -> {
            if (NAME_KEY.matcher(key).matches() || (key.equals("ref") && element.hasTag("highway"))) {
                names.put(key, value.toString());
            }
        });
        return names;
    }

    /** The words of each distinct name, with those of {@code first} first. One tag may hold several names. */
    static List<List<String>> phrases(String first, Collection<String> others) {
        return Stream.concat(
                        Stream.of(first), others.stream().flatMap(name -> Arrays.stream(name.split(";| / | - ", -1))))
                .map(NameWords::of)
                .filter(words -> !words.isEmpty())
                .distinct()
                .toList();
    }

    /** The words of a house number as it is written, and of each number in a list or range such as "12-16". */
    static List<List<String>> houseNumbers(String text) {
        List<String> numbers = new ArrayList<>();
        for (String part : text.split("[;,]", -1)) {
            numbers.add(part);
            Matcher range = RANGE.matcher(part.strip());
            if (range.matches()) {
                int low = Integer.parseInt(range.group(1));
                int high = Integer.parseInt(range.group(2));
                for (int number = low; number <= high && high - low <= WIDEST_RANGE; number += 2 - (high - low) % 2) {
                    numbers.add(String.valueOf(number));
                }
            }
        }
        return phrases(text, numbers);
    }
}
