package dev.sortie.formats.tables.cells;

import dev.sortie.formats.tables.files.Cell;
import java.util.Locale;
import java.util.Set;

/** Reads yes and no. */
public final class FlagCells {
    private static final Set<String> YES =
            Set.of("true", "yes", "y", "1", "x", "t", "✓", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "si", "sim");
    private static final Set<String> NO =
            Set.of("false", "no", "n", "0", "f", "falsch", "nein", "faux", "non", "falso", "não");

    private FlagCells() {}

    public static boolean read(Cell cell) {
        String word = cell.text().toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw cell.refuse("is neither yes nor no", "Write yes or no.");
        }
        return YES.contains(word);
    }
}
