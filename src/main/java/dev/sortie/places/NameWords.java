package dev.sortie.places;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.ar.ArabicNormalizationFilter;
import org.apache.lucene.analysis.core.DecimalDigitFilter;
import org.apache.lucene.analysis.el.GreekLowerCaseFilter;
import org.apache.lucene.analysis.fa.PersianNormalizationFilter;
import org.apache.lucene.analysis.hi.HindiNormalizationFilter;
import org.apache.lucene.analysis.in.IndicNormalizationFilter;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Splits names and queries into words, and removes the differences of case, accents and punctuation. */
final class NameWords {
    /** The accents of Latin, Greek and Cyrillic letters, and Hebrew points. Other scripts' marks are vowels and stay. */
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f\\u0591-\\u05bd\\u05bf-\\u05c7]");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    /** The English possessive is typed with and without its apostrophe. Catalan's middle dot is inside a word. */
    private static final Pattern SILENT = Pattern.compile("(?i)(?<=\\p{L}{2})['’](?=s\\b)|·|[\\u200c\\u200d]");

    /** A number, with the ending of an ordinal if it has one, or a run of anything else. */
    private static final Pattern PIECE = Pattern.compile("\\d+(?:(?:st|nd|rd|th|er|eme)$)?|\\D+");

    /** Languages that join the kind of street to its name, which people type either way. */
    private static final Pattern COMPOUND = Pattern.compile("(.{3,})(strasse|str|straat|gasse|platz|weg|gatan|katu)");

    /** Scripts that put no spaces between words. Pairs of letters stand in for their words. */
    private static final Pattern UNSPACED =
            Pattern.compile("[\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsKatakana}]{3,}");

    private static final Analyzer ANALYZER = new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
            Tokenizer source = new StandardTokenizer();
            // The Greek filter lowers the case of every script, and also folds the final sigma.
            TokenStream words = new DecimalDigitFilter(new ASCIIFoldingFilter(new GreekLowerCaseFilter(source)));
            words = new PersianNormalizationFilter(new ArabicNormalizationFilter(words));
            return new TokenStreamComponents(source, new HindiNormalizationFilter(new IndicNormalizationFilter(words)));
        }
    };

    private NameWords() {}

    static List<String> of(String text) {
        String bare = ACCENTS.matcher(Normalizer.normalize(SILENT.matcher(text).replaceAll(""), Normalizer.Form.NFKD))
                .replaceAll("");
        String spaced = PUNCTUATION
                .matcher(Normalizer.normalize(bare, Normalizer.Form.NFC))
                .replaceAll(" ");
        List<String> words = new ArrayList<>();
        try (TokenStream tokens = ANALYZER.tokenStream("", spaced)) {
            CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
            tokens.reset();
            while (tokens.incrementToken()) {
                PIECE.matcher(term.toString()).results().forEach(piece -> add(piece.group(), words));
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }

    static boolean isNumber(String word) {
        return Character.isDigit(word.charAt(word.length() - 1));
    }

    private static void add(String word, List<String> words) {
        Matcher compound = COMPOUND.matcher(word);
        if (compound.matches()) {
            words.add(compound.group(1));
            words.add(compound.group(2));
        } else if (UNSPACED.matcher(word).matches()) {
            for (int i = 0; i + 2 <= word.length(); i++) {
                words.add(word.substring(i, i + 2));
            }
        } else {
            words.add(word);
        }
    }
}
