package dev.sortie.solver.transfers;

/**
 * One parcel changing hands, as the van leaves one of its stops.
 *
 * @param seat whether a seat is held for the courier, who uses it if this is the last stop and riding is the better way home
 */
record Handing(Round courier, Round van, Call host, boolean seat) {}
