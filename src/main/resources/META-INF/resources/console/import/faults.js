/** The rows that cannot be imported as they are, each with the means to mend it or leave it out. */
/** @import * as I from "./types.js" */
/** @import { Upload } from "./upload.js" */
import { html, nothing, repeat } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { count } from "../shared/words.js";
import { button, capitalized, input, labeled } from "./controls.js";
import { plainly } from "./upload.js";

const PAGE = 20;

/** A column's name in a mapping, also where a row has more cells than the table has headings. */
function columnKey(/** @type {Upload} */ upload, /** @type {number} */ position) {
  /** @type {(index: number) => string} */
  const letters = (index) =>
    (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
  return upload.columns[position]?.column ?? `column ${letters(position)}`;
}

/**
 * @param {Upload} upload
 * @param {I.Row} row
 * @param {number} position
 */
export function cellField(upload, row, position) {
  const key = columnKey(upload, position);
  const edit = (/** @type {string} */ text) =>
    upload.revise(({ cells, places }) => {
      cells[row.row] = { ...cells[row.row], [key]: text };
      // A place that was picked earlier would hide the edit.
      if (/lat$|lon$|coordinates|address|place/.test(upload.columns[position]?.meaning ?? "")) delete places[row.row];
    });
  return labeled(key, input(`${key} in row ${row.row}`, row.cells?.[position], edit));
}

/**
 * @param {Upload} upload
 * @param {I.Row} row
 * @param {string} place
 */
export function pickButton(upload, row, place, label = "Click on the map") {
  const picking = upload.picking?.row === row.row && upload.picking.place === place;
  const toggle = () => {
    upload.show({ picking: picking ? undefined : { row: row.row, place } });
    if (!picking) document.getElementById("map")?.scrollIntoView({ block: "nearest" });
  };
  return html`<button type="button" aria-pressed=${picking} @click=${toggle}>${icon("pin")}${label}</button>`;
}

/**
 * @param {Upload} upload
 * @param {I.Row[]} rows
 */
export const leaveOut = (upload, rows) =>
  upload.revise((mapping) => (mapping.leaveOut = mapping.leaveOut.concat(rows.map(({ row }) => row))));

/**
 * The row's name, or failing that its first cells.
 * @param {Upload} upload
 * @param {I.Row} row
 */
export const rowTitle = (upload, { cells = [], id }) =>
  cells[upload.columns.findIndex(({ meaning }) => meaning === "name")] ||
  cells.filter(Boolean).slice(0, 2).join(", ") ||
  id;

/**
 * @param {Upload} upload
 * @param {I.Row} row
 * @param {I.Fault} fault
 */
function faultView(upload, row, { problem, value, fix, column, place, candidates = [] }) {
  const meaning = column === undefined ? undefined : upload.columns[column];
  const toColumns = meaning?.values || /column/.test(fix);
  // A row with no place lacks both coordinates.
  const partner = upload.columns.findIndex(
    (other) => meaning?.meaning.endsWith("lat") && other.meaning === meaning.meaning.replace(/lat$/, "lon"),
  );
  return html`
    <p>
      ${problem.startsWith("the ") ? `${value ? `${value}: ${problem}` : capitalized(problem)}.` : `${value ?? (column !== undefined && !place ? columnKey(upload, column) : "It")} ${problem}.`}
      <small
        >${plainly(fix)}
        ${toColumns ? button("Go to the columns", () => upload.show({ step: "columns" }), "link") : nothing}</small
      >
    </p>
    ${
      candidates.length
        ? html`<div class="candidates">
            ${candidates.map(({ label, location }) => button(html`${icon("check")}${label}`, () => upload.place(row.row, String(place), location)))}
          </div>`
        : nothing
    }
    <div class="line">
      ${column !== undefined && row.cells ? cellField(upload, row, column) : nothing}
      ${partner >= 0 && !row.cells?.[partner] && row.cells ? cellField(upload, row, partner) : nothing}
      ${place && place !== "end" ? pickButton(upload, row, place) : nothing}
    </div>
  `;
}

/** @param {Upload} upload */
export function faultyRows(upload) {
  const rows = upload.rows((row) => row.faults);
  if (!rows.length) return nothing;
  const shown = rows.slice(0, PAGE * upload.pages);
  return html`
    <h3>
      ${count(rows.length, "row")} to mend
      ${rows.length > 1 ? button(`Leave out all ${rows.length}`, () => leaveOut(upload, rows), "link") : nothing}
    </h3>
    <ul class="faults">
      ${repeat(
        shown,
        ({ row }) => row,
        (row) =>
          html`<li>
            <header>
              <span class="text"><strong>Row ${row.row}</strong> ${rowTitle(upload, row)}</span>
              ${button("Leave out", () => leaveOut(upload, [row]), "link")}
            </header>
            ${row.faults?.map((fault) => faultView(upload, row, fault))}
          </li>`,
      )}
    </ul>
    ${rows.length > shown.length ? button("Show more", () => upload.show({ pages: upload.pages + 1 })) : nothing}
  `;
}
