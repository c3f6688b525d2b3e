package dev.sortie.solver.transfers;

/**
 * One shipment changing hands, as the van leaves one of its stops.
 *
 * @param seat whether a seat is held for the courier, who uses it if this is the last stop and riding is the better way
 *     home
 */
record HandOver(TransferRoute courier, TransferRoute van, TransferStop host, boolean seat) {}
