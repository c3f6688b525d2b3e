package dev.sortie.api.access;

import java.util.Locale;

/** What a caller may do in an operation. */
public enum Role {
    /** Reads and changes everything. */
    COORDINATOR,
    /** Reads everything. */
    VIEWER,
    /** Reads and reports for one vehicle. */
    DRIVER;

    /** The name in JSON, in tokens and on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether this role may call a route that is open to {@code least}. */
    boolean admittedTo(Role least, boolean writes) {
        return this == COORDINATOR || this == least || (this == VIEWER && least == DRIVER && !writes);
    }
}
