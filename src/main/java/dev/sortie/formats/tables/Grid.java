package dev.sortie.formats.tables;

import java.util.List;

/** The rows of a file that are not empty, and whether commas parted their cells, which hints at the decimal mark. */
record Grid(List<TableRow> rows, boolean commaSeparated) {}
