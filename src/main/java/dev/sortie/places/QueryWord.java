package dev.sortie.places;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * One word of a query, with the words of the index that it may stand for.
 *
 * @param same the word itself, its abbreviations and the words that it abbreviates
 * @param similar the words that are a typo away
 * @param unfinished whether it is the last word, which someone may still be typing
 * @param optional whether a place can fit the query without it
 */
record QueryWord(String text, Set<String> same, Set<String> similar, boolean unfinished, boolean optional) {
    static final double SAME = 0.97;

    private static final double BEGINNING = 0.8;
    private static final double TYPO = 0.7;
    private static final int MOST_WORDS = 40;
    private static final int LETTERS_FOR_ONE_TYPO = 4;
    private static final int LETTERS_FOR_TWO_TYPOS = 9;
    private static final List<String> FIELDS = List.of(IndexedPlace.OWN_WORDS, IndexedPlace.CONTEXT_WORDS);

    /** Returns no words for a text that is too long to be a name or an address. */
    static List<QueryWord> parse(String text, IndexReader index, Set<String> regionWords) throws IOException {
        List<String> typed = NameWords.of(text);
        if (typed.size() > MOST_WORDS) {
            return List.of();
        }
        List<String> words = new ArrayList<>();
        for (int i = 0; i < typed.size(); i++) {
            String word = typed.get(i);
            String next = i + 1 < typed.size() ? typed.get(i + 1) : "";
            if (!next.isEmpty()
                    && !(known(word, index) && known(next, index))
                    && known(word + next, index)
                    && !NameWords.isNumber(word + next)) {
                words.add(word + next);
                i++;
            } else {
                words.addAll(splitIfJoined(word, index));
            }
        }
        List<QueryWord> parsed = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            Set<String> same = new HashSet<>(Vocabulary.alternatives(word));
            same.add(word);
            boolean number = NameWords.isNumber(word);
            boolean numberSuffix =
                    i > 0 && NameWords.isNumber(words.get(i - 1)) && (word.length() == 1 || word.equals("bis"));
            boolean optional = number || numberSuffix || Vocabulary.weight(word) < 1 || regionWords.contains(word);
            boolean unfinished = i == words.size() - 1 && !number && !numberSuffix && (i > 0 || word.length() > 1);
            parsed.add(new QueryWord(word, same, number ? Set.of() : similar(word, index), unfinished, optional));
        }
        return parsed;
    }

    private static boolean known(String word, IndexReader index) throws IOException {
        return index.docFreq(new Term(IndexedPlace.OWN_WORDS, word)) > 0
                || index.docFreq(new Term(IndexedPlace.CONTEXT_WORDS, word)) > 0;
    }

    /** Reads "montecarlo" as two words, if the map has those two and nothing like the one. */
    private static List<String> splitIfJoined(String word, IndexReader index) throws IOException {
        if (!NameWords.isNumber(word)
                && !known(word, index)
                && similar(word, index).isEmpty()) {
            for (int cut = 2; cut <= word.length() - 3; cut++) {
                if (known(word.substring(0, cut), index) && known(word.substring(cut), index)) {
                    return List.of(word.substring(0, cut), word.substring(cut));
                }
            }
        }
        return List.of(word);
    }

    private static Set<String> similar(String word, IndexReader index) throws IOException {
        Set<String> similar = new HashSet<>();
        for (String field : word.length() < LETTERS_FOR_ONE_TYPO ? List.<String>of() : FIELDS) {
            Terms terms = MultiTerms.getTerms(index, field);
            if (terms != null) {
                var close = new FuzzyTermsEnum(
                        terms, new Term(field, word), word.length() < LETTERS_FOR_TWO_TYPOS ? 1 : 2, 0, true);
                for (BytesRef term = close.next(); term != null; term = close.next()) {
                    similar.add(term.utf8ToString());
                }
            }
        }
        return similar;
    }

    /** How well it fits a word of the index: 1 if they are equal, {@link #SAME} for an abbreviation, 0 if not at all. */
    double fit(String word) {
        if (same.contains(word)) {
            return text.equals(word) ? 1 : SAME;
        }
        return unfinished && word.startsWith(text) ? BEGINNING : similar.contains(word) ? TYPO : 0;
    }

    static boolean isTypo(double fit) {
        return fit == TYPO;
    }
}
