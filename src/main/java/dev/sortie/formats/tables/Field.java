package dev.sortie.formats.tables;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a column means.
 *
 * @param path where its value goes in the thing's JSON; a number is a place in an array
 * @param scale what a number is multiplied by to have the JSON's unit
 */
record Field(List<Object> path, CellKind kind, double scale) {
    static Field of(CellKind kind, Object... path) {
        return new Field(List.of(path), kind, 1);
    }

    Field times(double factor) {
        return new Field(path, kind, factor);
    }

    Field under(String parent) {
        return new Field(Stream.concat(Stream.of(parent), path.stream()).toList(), kind, scale);
    }

    /** The path as a refusal of the JSON spells it. */
    String name() {
        return path.stream()
                .map(step -> step instanceof Integer ? "[" + step + "]" : "." + step)
                .collect(Collectors.joining())
                .substring(1);
    }
}
