package dev.sortie.formats.tables;

import dev.sortie.model.InvalidInput;
import java.util.List;

/**
 * The requests or vehicles that were read from a table.
 *
 * @param items empty if there is any fault, so that nothing is half imported
 * @param notes what was assumed or passed over, for a preview to show
 * @param faults each names its row and column; at most the first hundred
 */
public record Imported<T>(List<T> items, List<String> notes, List<InvalidInput> faults) {}
