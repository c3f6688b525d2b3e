package dev.sortie.formats.tables.imports;

import dev.sortie.formats.Codec;
import dev.sortie.formats.tables.columns.MappedTable;
import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What importing a file or a JSON body would do. A preview shows it, and an import carries it out.
 *
 * @param table null for JSON, and for a file whose rows could not be found
 * @param sheets the names of a workbook's sheets
 * @param notes what was assumed or passed over
 * @param warnings what looks wrong in the table as a whole
 * @param tableFaults those of the file or of its columns
 */
public record ImportPlan<T>(
        @Nullable MappedTable table,
        List<String> sheets,
        List<RowOutcome<T>> rows,
        List<String> notes,
        List<String> warnings,
        List<InvalidInput> tableFaults) {
    private static final int MOST_FAULTS = 100;
    private static final int MOST_OF_A_KIND = 3;

    /** The first hundred faults. */
    public List<InvalidInput> faults() {
        return Stream.concat(
                        tableFaults.stream(),
                        rows.stream().flatMap(row -> row.faults().stream()).map(RowFault::fault))
                .limit(MOST_FAULTS)
                .toList();
    }

    public List<T> items() {
        return rows.stream().map(RowOutcome::item).filter(Objects::nonNull).toList();
    }

    /** The notes, then the table's warnings, then the first few of each kind among the rows' warnings. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(notes);
        remarks.addAll(warnings);
        Map<List<String>, Integer> ofKind = new HashMap<>();
        int more = 0;
        for (RowOutcome<T> row : rows) {
            for (String warning : row.warnings()) {
                // Warnings of one kind end with the same words.
                List<String> words = List.of(warning.split(" ", -1));
                boolean swapped = warning.contains("swapped");
                if (ofKind.merge(swapped ? List.of() : words.subList(words.size() - 1, words.size()), 1, Integer::sum)
                        <= MOST_OF_A_KIND) {
                    remarks.add("Row " + row.number() + ": " + warning);
                } else {
                    more++;
                }
            }
        }
        if (more > 0) {
            remarks.add("Row by row, there are " + more + " more such warnings.");
        }
        return remarks;
    }

    /** A short text that is the same for two plans only if they write the same. */
    public String digest(Codec<T> codec) {
        StringBuilder writes = new StringBuilder();
        rows.stream()
                .filter(RowOutcome::writes)
                .forEach(row -> writes.append(row.action()).append(codec.text(Objects.requireNonNull(row.item()))));
        return RowIds.hash(writes.toString());
    }
}
