package dev.sortie.formats.tables.columns;

/** Why a column is taken to have its meaning, from the surest reason to the weakest. */
public enum Basis {
    /** The sender's mapping says so. */
    MAPPED,
    /** It has one of Sortie's own titles. */
    OWN,
    /** Its title or its HXL tag commonly means that, and some of its values fit. */
    COMMON,
    /** Its title can mean that, and nearly all of its values fit. */
    LOOSE;

    public boolean isGuess() {
        return this == COMMON || this == LOOSE;
    }

    Basis weaker(Basis other) {
        return compareTo(other) > 0 ? this : other;
    }
}
