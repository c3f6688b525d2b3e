package dev.sortie.dispatch;

/** How a write treats a request id that is already known. */
public enum Intent {
    /** Creates or amends, as the topics do. */
    PUT,
    /** Creates only: the same body again is unchanged, and another body is a conflict. */
    CREATE
}
