/** The hand-over search, for couriers on foot who hand shipments to vans and ride back in them. */
@NullMarked
package dev.sortie.solver.transfers;

import org.jspecify.annotations.NullMarked;
