package dev.sortie.formats.tables.columns;

import dev.sortie.formats.Value;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.files.Cell;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.model.InvalidInput;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table.
 *
 * @param index its position from 0; -1 for a value that a mapping gives to every row
 * @param key its name in a mapping: the title, or such as "column C" if the title is missing or repeated
 * @param tag its HXL hashtag with the attributes, or empty
 * @param cells those that hold a value
 * @param field null if it is passed over
 * @param question what the sender must say before the table can be imported
 *  @param entry what the mapping says about it
 */
public record Column(
        int index,
        String key,
        String title,
        String tag,
        List<Cell> cells,
        @Nullable Field field,
        @Nullable InvalidInput question,
        Mapping.Entry entry) {
    private static final int SAMPLE = 200;

    /** The field of a column that is known to have one. */
    public Field meant() {
        return Objects.requireNonNull(field);
    }

    public boolean is(Predicate<Field> test) {
        return field != null && test.test(field);
    }

    /** The first cells, by which a guess is judged. */
    public List<Cell> sample() {
        return cells.subList(0, Math.min(SAMPLE, cells.size()));
    }

    /** Where one of its cells is, as a fault names it. */
    public String place(int row) {
        String column = index < 0
                ? "everyRow." + key
                : "column " + TableRow.letters(index) + (title.isEmpty() ? "" : " (" + Value.shorten(title) + ")");
        return row == 0 ? column : "row " + row + ", " + column;
    }

    /** Its name in a note. */
    public String quoted() {
        return title.isEmpty() ? "column " + TableRow.letters(index) : "\"" + Value.shorten(title) + "\"";
    }

    /** Whether the mapping says to pass it over. */
    public boolean ignored() {
        return Mapping.IGNORE.equals(entry.meaning());
    }

    /** Whether it holds dates that may be when each row was written, and not when it is due. */
    public boolean isVagueDate() {
        return is(meant -> meant.startsWith(Field.DATE)
                && (meant.basis() == Basis.LOOSE
                        || (meant.basis() != Basis.MAPPED && Words.key(title).equals("date"))));
    }

    boolean isGuess() {
        return is(meant -> meant.basis().isGuess());
    }

    Column as(@Nullable Field other) {
        return new Column(index, key, title, tag, cells, other, other == null ? null : question, entry);
    }

    /** Nothing is asked about an empty column, which is passed over. */
    Column asking(String problem, String fix) {
        return cells.isEmpty()
                ? as(null)
                : question != null
                        ? this
                        : new Column(
                                index, key, title, tag, cells, field, new InvalidInput("", null, problem, fix), entry);
    }
}
