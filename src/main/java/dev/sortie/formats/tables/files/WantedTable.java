package dev.sortie.formats.tables.files;

import java.util.List;

/** What a reader of files needs to know of the table that is wanted, to choose a separator or a sheet. */
public interface WantedTable {
    /** What the rows are, in the plural. */
    String things();

    boolean recognizes(String title);

    /** How well the first rows of a sheet suit the table: 0 for not at all, and more for better. */
    int suits(List<TableRow> rows);
}
