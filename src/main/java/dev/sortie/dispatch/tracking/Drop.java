package dev.sortie.dispatch.tracking;

/** Why a fix was not used. */
public enum Drop {
    /** Latitude 0 and longitude 0, which is what a receiver without a fix sends. */
    NULL_ISLAND("nullIsland"),
    /** The tracker itself marks it as no fix, or sends no coordinates. */
    NO_FIX("noFix"),
    /** On a plane where the operation is on the globe, or the other way round. */
    WRONG_KIND("wrongKind"),
    INACCURATE("inaccurate"),
    FUTURE("future"),
    TOO_OLD("tooOld"),
    DUPLICATE("duplicate"),
    JUMP("jump"),
    /** No vehicle has this id or device. */
    UNKNOWN_DEVICE("unknownDevice");

    private final String label;

    Drop(String label) {
        this.label = label;
    }

    /** The name in metrics. */
    public String label() {
        return label;
    }
}
