package dev.sortie.formats.tables.cells;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares words regardless of letter case, accents, spaces and punctuation. */
public final class Words {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private Words() {}

    /** The text's letters and digits, in lower case. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder();
        for (char letter : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
            if (Character.isLetterOrDigit(letter) || Character.isSurrogate(letter)) {
                key.append(Character.toLowerCase(letter));
            }
        }
        return key.toString();
    }

    /** The keys of the words in a text. A capital after a small letter begins a word too. */
    public static List<String> of(String text) {
        return BETWEEN_WORDS
                .splitAsStream(text)
                .map(Words::key)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The keys of the entries in a list that is separated by commas. */
    public static Set<String> keys(String list) {
        return Stream.of(list.split(",", -1)).map(Words::key).collect(Collectors.toUnmodifiableSet());
    }

    /** Whether two words are the same, or one is the English plural of the other. */
    public static boolean alike(String one, String other) {
        return isPlural(key(one), key(other)) || isPlural(key(other), key(one)) || key(one).equals(key(other));
    }

    /** The one known name that the text stands for, in the singular or the plural; null if there is none, or several. */
    public static @Nullable String among(String text, Collection<String> known) {
        if (known.contains(text)) {
            return text;
        }
        String key = key(text);
        List<String> same = known.stream().filter(name -> key(name).equals(key)).toList();
        List<String> found =
                same.isEmpty() ? known.stream().filter(name -> alike(name, key)).toList() : same;
        return found.size() == 1 && !key.isEmpty() ? found.get(0) : null;
    }

    private static boolean isPlural(String plural, String singular) {
        return singular.length() > 2 && (plural.equals(singular + "s") || plural.equals(singular + "es"));
    }
}
