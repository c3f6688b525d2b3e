package dev.sortie.formats.tables.files;

import java.util.List;

/**
 * The rows of a file that are not empty.
 *
 * @param commaSeparated whether commas separated the cells, which suggests that the decimal mark is the point
 * @param features whether the rows are the features of a map file. The first row, numbered 0, then names their properties
 */
public record Grid(List<TableRow> rows, boolean commaSeparated, boolean features) {}
