package dev.sortie.formats.tables;

/** How a column's cells are read. */
enum CellKind {
    TEXT,
    /** Names parted by commas, semicolons or bars. */
    NAMES,
    FLAG,
    NUMBER,
    /** A whole number, in which 1,200 can only be twelve hundred. */
    COUNT,
    LATITUDE,
    LONGITUDE,
    /** Latitude and longitude in one cell. */
    COORDINATES,
    TIME,
    /** A time that ends a span, so that a date alone means the end of that day. */
    END_TIME,
    /** A length of time, as a number in the column's unit or as {@code 1:30}. */
    SPAN
}
