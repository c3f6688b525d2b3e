/** Remembers, in this browser, what the coordinator said about a table's columns, for the next table with those headings. */
/** @import * as I from "./types.js" */
import { state } from "../live/state.js";

/** @typedef {{kind: string, mapping: Pick<I.Mapping, "columns" | "everyRow" | "holds">, options: Record<string, string>}} Memory */

/** @param {string[]} headings */
const keyOf = (headings) => `sortie.columns ${JSON.stringify([state.id, ...headings.toSorted()])}`;

/**
 * @param {string[]} headings
 * @returns {Memory | undefined}
 */
export function recall(headings) {
  try {
    return JSON.parse(localStorage.getItem(keyOf(headings)) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string[]} headings
 * @param {Memory | undefined} memory nothing, to forget
 */
export function remember(headings, memory) {
  // Columns that have no headings say nothing about the next file.
  if (headings.every((heading) => heading.startsWith("column "))) return;
  try {
    if (memory) localStorage.setItem(keyOf(headings), JSON.stringify(memory));
    else localStorage.removeItem(keyOf(headings));
  } catch {
    // Where the browser allows no storage, the choices last as long as the import.
  }
}
