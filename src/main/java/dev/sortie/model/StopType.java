package dev.sortie.model;

/** What a vehicle does at a stop. */
public enum StopType {
    LOAD,
    VISIT,
    PICKUP,
    DROPOFF,
    WAIT,
    END,
    BREAK,
    /** A courier hands shipments to a van, and may board it. */
    HAND_OVER,
    /** A van takes shipments, and perhaps the courier, from a hand-over. */
    TAKE_OVER;

    /** Whether it is a visit, a pickup or a drop-off. */
    public boolean servesRequest() {
        return this == VISIT || this == PICKUP || this == DROPOFF;
    }
}
