package dev.sortie.formats.tables.columns;

/** How a column's cells are read. */
public enum CellKind {
    TEXT,
    /** One of a set of names, such as the operation's priorities. */
    CHOICE,
    /** Names separated by commas, semicolons or bars. */
    NAMES,
    FLAG,
    NUMBER,
    /** A whole number, in which 1,200 can only be twelve hundred. */
    COUNT,
    /** A size or a capacity, which is converted to the unit that the operation uses. */
    AMOUNT,
    /** A quantity of a commodity, either counted or given as a mass or a volume. */
    GOODS,
    LATITUDE,
    LONGITUDE,
    /** Latitude and longitude in one cell. */
    POINT,
    /** The same, where a bare pair of numbers begins with the longitude. */
    POINT_LON_FIRST,
    /** A depot's id, a point or an address, whichever the cell holds. */
    PLACE,
    /** The day of the row's times of day. */
    DATE,
    TIME,
    /** A time that ends a span, so that a date alone means the end of that day. */
    END_TIME,
    /** Both ends of a span in one cell. */
    TIME_RANGE,
    /** A length of time, as a number in the column's unit or as {@code 1:30}. */
    DURATION;

    public boolean isTime() {
        return this == TIME || this == END_TIME || this == TIME_RANGE;
    }

    public boolean isPoint() {
        return this == POINT || this == POINT_LON_FIRST;
    }

    public boolean isDegrees() {
        return this == LATITUDE || this == LONGITUDE;
    }

    public boolean isText() {
        return this == TEXT || this == CHOICE || this == PLACE;
    }
}
