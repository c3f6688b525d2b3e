package dev.sortie.places;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How well a place fits a query. Each word of the query is paired with at most one word of the place, in any order.
 *
 * @param score higher is better; about 1 for a perfect fit
 * @param exact whether the query gives the place's whole name, and its number if it is an address, with no typo and no
 *     word that contradicts it
 */
record Match(IndexedPlace entry, double score, boolean exact) {
    /** A number with this many digits that the map does not know is taken for a postal code. */
    private static final int POSTAL_DIGITS = 4;

    /** A place that is found only through typos must have this share of its name in the query. */
    private static final double NAME_SHARE_FOR_TYPOS = 0.7;

    private static final double NAME_SHARE_FOR_EXACT = 0.9;
    private static final int MOST_TYPOS = 2;

    /** Returns the best fit among the place's names and numbers, or null if it does not fit. */
    static @Nullable Match of(IndexedPlace entry, List<QueryWord> query) {
        Match best = null;
        List<String> kind = entry.kindWords();
        for (List<String> name : entry.names()) {
            for (List<String> number : entry.numbers().isEmpty() ? List.of(List.<String>of()) : entry.numbers()) {
                Match match = new Pairing(query, name, number, kind, entry.context()).judge(entry);
                if (match != null && (best == null || match.score > best.score)) {
                    best = match;
                }
            }
        }
        return best;
    }

    /** The pairs of query words and the words of one name and number. */
    private static final class Pairing {
        private final List<QueryWord> query;
        private final List<String> name;

        /** By query word: how well it fits the word that it is paired with, or 0. */
        private final double[] fits;

        // By word of the name, the number and the kind: the position of its query word, or -1.
        private final int[] nameAt;
        private final int[] numberAt;
        private final int[] kindAt;

        Pairing(
                List<QueryWord> query,
                List<String> name,
                List<String> number,
                List<String> kind,
                List<String> context) {
            this.query = query;
            this.name = name;
            fits = new double[query.size()];
            nameAt = unpaired(name);
            numberAt = unpaired(number);
            kindAt = unpaired(kind);
            // Equal words are paired first, so that a typo never takes a word that has a better partner.
            for (double least : new double[] {1, QueryWord.SAME, Double.MIN_VALUE}) {
                pair(name, nameAt, least);
                pair(number, numberAt, Math.max(least, QueryWord.SAME));
                pair(kind, kindAt, least);
                for (int i = 0; i < fits.length; i++) {
                    if (fits[i] == 0) {
                        double fit = context.stream()
                                .mapToDouble(query.get(i)::fit)
                                .max()
                                .orElse(0);
                        // A word that both the name and the town could take goes to the name.
                        fits[i] = fit >= least && least < 1 ? fit : 0;
                    }
                }
            }
        }

        private static int[] unpaired(List<String> words) {
            int[] positions = new int[words.size()];
            Arrays.fill(positions, -1);
            return positions;
        }

        /** Looks first just after the previous word's partner, which keeps "8 Rue du 8 Mai" in order. */
        private void pair(List<String> words, int[] positions, double least) {
            for (int w = 0; w < positions.length; w++) {
                int start = w == 0 ? 0 : positions[w - 1] + 1;
                for (int step = 0; step < fits.length && positions[w] < 0; step++) {
                    int i = (start + step) % fits.length;
                    if (fits[i] == 0 && query.get(i).fit(words.get(w)) >= least) {
                        fits[i] = query.get(i).fit(words.get(w));
                        positions[w] = i;
                    }
                }
            }
        }

        @Nullable
        Match judge(IndexedPlace entry) {
            boolean address = entry.type() == IndexedPlace.Type.ADDRESS;
            double nameShare = nameShare();
            boolean wholeNumber = Arrays.stream(numberAt).allMatch(at -> at >= 0);
            boolean byKind =
                    kindAt.length > 0 && Arrays.stream(kindAt).allMatch(at -> at >= 0 && fits[at] >= QueryWord.SAME);
            if ((address && numberAt[0] < 0)
                    || !(byKind || named(nameShare))
                    || Arrays.stream(fits).filter(QueryWord::isTypo).count() > MOST_TYPOS) {
                return null;
            }
            double found = 0;
            double asked = 0;
            boolean exact = nameShare >= NAME_SHARE_FOR_EXACT && (wholeNumber || !address);
            for (int i = 0; i < fits.length; i++) {
                QueryWord word = query.get(i);
                if (fits[i] == 0 && !word.optional()) {
                    return null;
                }
                double weight = fits[i] == 0 && harmless(word.text()) ? 0.05 : Vocabulary.weight(word.text());
                found += weight * fits[i];
                asked += weight;
                exact &= fits[i] >= QueryWord.SAME || (fits[i] == 0 && harmless(word.text()));
            }
            double score = found / asked * (0.6 + 0.4 * nameShare) * (address && !wholeNumber ? 0.9 : 1);
            return new Match(entry, score + 0.03 * orderShare() + 0.05 * entry.importance(), exact);
        }

        /** Whether an optional word that the place lacks says nothing against it: a filler, a region or a postal code. */
        private static boolean harmless(String word) {
            return NameWords.isNumber(word)
                    ? word.length() >= POSTAL_DIGITS
                    : Vocabulary.isFiller(word)
                            || (word.length() > 1 && !word.equals("bis") && !Vocabulary.isStreetKind(word));
        }

        /** Whether the query has a telling word of the name, or else nearly all of it. "Avenue de" alone names nothing. */
        private boolean named(double nameShare) {
            boolean any = false;
            for (int w = 0; w < nameAt.length; w++) {
                if (nameAt[w] >= 0 && Vocabulary.weight(name.get(w)) == 1 && !NameWords.isNumber(name.get(w))) {
                    any = true;
                    if (!QueryWord.isTypo(fits[nameAt[w]])) {
                        return true;
                    }
                }
            }
            boolean otherKindOfStreet = IntStream.range(0, fits.length)
                    .anyMatch(i ->
                            fits[i] == 0 && Vocabulary.isStreetKind(query.get(i).text()));
            return !otherKindOfStreet && nameShare >= (any ? NAME_SHARE_FOR_TYPOS : 1);
        }

        private double nameShare() {
            double given = 0;
            double whole = 0;
            for (int w = 0; w < nameAt.length; w++) {
                whole += Vocabulary.weight(name.get(w));
                given += nameAt[w] < 0 ? 0 : Vocabulary.weight(name.get(w));
            }
            return given / whole;
        }

        /** The share of the name's neighboring words that are neighbors in the query too. */
        private double orderShare() {
            long kept = IntStream.range(1, nameAt.length)
                    .filter(w -> nameAt[w - 1] >= 0 && nameAt[w] == nameAt[w - 1] + 1)
                    .count();
            return (kept + 1.0) / nameAt.length;
        }
    }
}
