package dev.sortie.formats.classic;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The distances of a VRPLIB file: written out in one of nine layouts, or measured between coordinates. */
final class VrplibDistances {
    private VrplibDistances() {}

    static double[][] explicit(VrplibSections file, int size) {
        String layout = file.word("EDGE_WEIGHT_FORMAT", "FULL_MATRIX");
        boolean full = layout.equals("FULL_MATRIX");
        if (!full && !layout.matches("(UPPER|LOWER)(_DIAG)?_(ROW|COL)")) {
            throw file.refuse(
                    "EDGE_WEIGHT_FORMAT",
                    "is not a layout of a matrix",
                    "Use FULL_MATRIX, or a triangle such as LOWER_ROW or UPPER_DIAG_ROW.");
        }
        // One triangle by columns is the other by rows, and a triangle stands for a symmetric matrix.
        boolean lower = layout.startsWith("LOWER") == layout.endsWith("ROW");
        int diagonal = layout.contains("DIAG") ? 1 : 0;
        long wanted = full ? (long) size * size : (long) size * (size - 1 + 2 * diagonal) / 2;
        List<Line> lines = file.lines("EDGE_WEIGHT");
        long given = lines.stream().mapToLong(line -> line.words().size()).sum();
        if (given != wanted) {
            throw file.refuse(
                    "EDGE_WEIGHT_SECTION",
                    "has " + given + " values, but a " + layout + " of " + size + " nodes has " + wanted,
                    "Check DIMENSION and EDGE_WEIGHT_FORMAT, and that the file is whole.");
        }
        double[][] matrix = new double[size][size];
        int line = 0;
        int word = 0;
        for (int from = 0; from < size; from++) {
            int end = !full && lower ? from + diagonal : size;
            for (int to = full || lower ? 0 : from + 1 - diagonal; to < end; to++) {
                if (word == lines.get(line).words().size()) {
                    line++;
                    word = 0;
                }
                // Asymmetric sets fill the diagonal with a huge number or -1.
                matrix[from][to] = from == to ? 0 : lines.get(line).notNegative(word, "a distance");
                word++;
                if (!full) {
                    matrix[to][from] = matrix[from][to];
                }
            }
        }
        return matrix;
    }

    /** Null for plain straight lines, whose rounding is the user's choice. */
    static double @Nullable [][] measured(VrplibSections file, String metric, List<Instance.Node> nodes) {
        if (metric.equals("EUC_2D") || metric.equals("EXACT_2D")) {
            return null;
        }
        DoubleBinaryOperator measure = switch (metric) {
            case "CEIL_2D" -> (dx, dy) -> Math.ceil(Math.sqrt(dx * dx + dy * dy));
            case "FLOOR_2D" -> (dx, dy) -> Math.floor(Math.sqrt(dx * dx + dy * dy));
            case "MAN_2D" -> (dx, dy) -> Math.floor(dx + dy + 0.5);
            case "MAX_2D" -> (dx, dy) -> Math.floor(Math.max(dx, dy) + 0.5);
            case "ATT" -> (dx, dy) -> Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
            default ->
                throw file.refuse(
                        "EDGE_WEIGHT_TYPE",
                        "Sortie does not read this kind of distance",
                        "Use EUC_2D, EXACT_2D, CEIL_2D, FLOOR_2D, MAN_2D, MAX_2D, ATT or EXPLICIT.");
        };
        if (nodes.size() > Instance.LARGEST_MATRIX) {
            throw file.refuse(
                    "EDGE_WEIGHT_TYPE",
                    "needs a matrix, which holds at most " + Instance.LARGEST_MATRIX + " nodes",
                    "Use EUC_2D.");
        }
        double[][] matrix = new double[nodes.size()][nodes.size()];
        for (int from = 0; from < nodes.size(); from++) {
            for (int to = 0; to < nodes.size(); to++) {
                matrix[from][to] = measure.applyAsDouble(
                        Math.abs(nodes.get(from).x() - nodes.get(to).x()),
                        Math.abs(nodes.get(from).y() - nodes.get(to).y()));
            }
        }
        return matrix;
    }
}
