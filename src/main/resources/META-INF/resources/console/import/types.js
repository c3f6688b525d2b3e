/** The JSON of a table's mapping and of its preview. */
/** @import * as T from "../shared/types.js" */

/** @typedef {{meaning?: string, unit?: string, per?: number, values?: Record<string, string>}} Entry */

/**
 * @typedef {object} Mapping
 * @property {Record<string, Entry>} columns
 * @property {Record<string, string>} everyRow
 * @property {Record<number, Record<string, string>>} cells
 * @property {Record<number, Record<string, T.Location>>} places
 * @property {number[]} leaveOut
 * @property {number} [headerRow]
 * @property {string} [holds]
 */

/** @typedef {{label: string, location: T.Location}} Candidate */
/** @typedef {{problem: string, fix: string, value?: string, field?: string, column?: number, place?: string, candidates?: Candidate[]}} Fault */
/** @typedef {{meaning: string, units?: string[], choices?: string[], goods?: boolean}} Meaning */
/** @typedef {T.Request & T.Vehicle} Item */

/**
 * @typedef {{
 *   column: string, everyRow?: boolean, tag?: string, samples: string[], meaning: string, unit?: string, basis?: string,
 *   values?: {text: string, means?: string}[], question?: Fault
 * }} Column
 */

/**
 * @typedef {{
 *   row: number, id?: string, status: string, action: string, item?: number, warnings?: string[], faults?: Fault[],
 *   changes?: {field: string, from?: unknown, to?: unknown}[], cells?: string[]
 * }} Row
 */

/**
 * @typedef {{
 *   items: Item[], rows: Row[], notes: string[], warnings?: string[], digest: string, looksLike?: string,
 *   sheets?: string[], headerRow?: number, columns?: Column[], meanings?: Meaning[]
 * }} Preview
 */

export {};
