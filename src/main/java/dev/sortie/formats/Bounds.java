package dev.sortie.formats;

/**
 * The ranges of input. They lie far above real use, and low enough that no sum of times, quantities or costs over a
 * plan leaves the range of a {@code long} or a {@code double}.
 */
public final class Bounds {
    public static final int ID_CHARACTERS = 128;
    public static final int NESTING = 64;

    /** Less than {@link #NESTING}, so that a request that was accepted still reads inside an event or a plan. */
    static final int METADATA_NESTING = 32;

    static final int METADATA_CHARACTERS = 16_384;
    static final int NOTES_CHARACTERS = 4_000;
    static final int LINE_CHARACTERS = 500;

    /** Of the short lists and tables inside one thing: windows, skills, commodities and the like. */
    static final int ENTRIES = 1_000;

    static final long QUANTITY = 1_000_000_000;
    static final double SIZE = 1e12;
    static final double MONEY = 1e12;
    static final double METERS = 1e10;
    static final double COORDINATE_METERS = 1e8;
    static final double STAY_SECONDS = 2 * 86_400;
    static final double SPAN_SECONDS = 1e9;

    /** Epoch seconds taken for milliseconds fall in January 1970, and the reverse falls thousands of years ahead. */
    static final int FIRST_YEAR = 1980;

    static final int LAST_YEAR = 2199;

    private Bounds() {}
}
