/** The internal topic that orders the events of each operation: its entries, their writer and their receipts. */
@Internal
@NullMarked
package dev.sortie.stream.log;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;
