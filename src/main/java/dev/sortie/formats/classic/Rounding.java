package dev.sortie.formats.classic;

/** How a straight-line distance is rounded. A file's own matrix is never rounded. */
public enum Rounding {
    EXACT,
    /** Cut down to one decimal. */
    DIMACS,
    /** To the nearest whole number, as the records of CVRPLIB's A, B, E, P and X sets assume. */
    NEAREST;

    double apply(double distance) {
        return switch (this) {
            case EXACT -> distance;
            case DIMACS -> Math.floor(distance * 10 + 1e-9) / 10;
            case NEAREST -> Math.floor(distance + 0.5);
        };
    }
}
