/** @import * as T from "../shared/types.js" */
import { call, Failure } from "../shared/http.js";
import { html, nothing } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { clock } from "../shared/time.js";
import { count, goods } from "../shared/words.js";
import { needOf, placesOf } from "../live/facts.js";
import { here } from "../live/service.js";
import { changed, mayWrite, notify, state } from "../live/state.js";
import { choiceField, commodityNames, field } from "./fields.js";
import { form, openSheet } from "./sheet.js";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const MOST_ROWS = 200;

/** @param {string | T.Location | undefined} place */
const placeText = (place) => (typeof place === "object" ? Object.values(place).join(", ") : place);

/** @type {Record<string, Record<string, (item: T.Request & T.Vehicle) => unknown>>} */
const COLUMNS = {
  requests: {
    Request: ({ id, name }) => html`${id}<small>${name}</small>`,
    Place: (request) => placesOf(request).map(placeText).join(" → "),
    Priority: ({ priority }) => priority ?? "C",
    Needs: needOf,
    Due: ({ deadline, dropoff }) => [deadline ?? dropoff?.deadline].map((due) => due && clock(due)),
  },
  vehicles: {
    Vehicle: ({ id }) => id,
    Profile: ({ profile }) => profile,
    Starts: ({ start }) => placeText(start),
    Capacity: ({ capacity }) => goods(capacity),
    Shift: ({ shift }) => [shift?.from, shift?.to].map((end) => (end ? clock(end) : "")).join(" – "),
  },
};

/**
 * Browsers name a file's type by what is installed, so go by its first bytes: a workbook is a zip archive.
 * @param {string} path
 * @param {Blob} file
 */
async function send(path, file) {
  const zipped = (await file.slice(0, 4).text()) === "PK\x03\x04";
  return call("POST", path, file, { headers: { "Content-Type": zipped ? XLSX : "text/csv" } });
}

/**
 * Shows a table as the service reads it, and imports it only when asked.
 * @param {File} [dropped]
 * @returns {T.Sheet}
 */
export function importSheet(dropped) {
  let kind = state.tab === "fleet" || /vehicle|fleet|truck/i.test(dropped?.name ?? "") ? "vehicles" : "requests";
  /** What was previewed is what is imported, even if the file changes on disk. @type {File | undefined} */
  let file;
  /** @type {{items: (T.Request & T.Vehicle)[], notes?: string[]} | Error | undefined} */
  let preview;
  let latest = 0;
  const options = new URLSearchParams();

  const look = async (/** @type {File | undefined} */ chosen, as = kind) => {
    const turn = ++latest;
    [kind, file, preview] = [as, chosen, undefined];
    changed();
    if (!chosen) return;
    const copy = await chosen.arrayBuffer().then(
      (bytes) => new File([bytes], chosen.name),
      () => chosen,
    );
    const answer = await send(`${here(as)}?preview=true&${options}`, copy).catch((error) => error);
    if (turn === latest) [file, preview] = [copy, answer];
    changed();
  };
  const choose = (/** @type {Event} */ event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    look(input.files?.[0]);
    input.value = "";
  };
  const setOption = (/** @type {Event} */ event) => {
    const { name, value } = /** @type {HTMLInputElement} */ (event.target);
    if (value) options.set(name, value);
    else options.delete(name);
    look(file);
  };
  const fields = () => html`
    ${choiceField(
      "The table holds",
      "kind",
      [
        ["requests", "Requests"],
        ["vehicles", "Vehicles"],
      ],
      kind,
      (as) => look(file, as),
    )}
    <label class="drop">
      ${icon("upload")}<strong>${file?.name ?? "Drop a file, or choose one"}</strong><small>CSV or Excel (.xlsx)</small>
      <input type="file" class="unseen" accept=".csv,.tsv,.txt,.xlsx" @change=${choose} />
    </label>
    ${file ? html`<div class="line" @change=${setOption}>${readingFields()}</div>` : nothing}
    <div role="status">
      ${preview instanceof Error ? faults(preview) : preview ? table(kind, preview) : file ? "Reading…" : advice(kind)}
    </div>
  `;
  const save = async () => {
    if (!file || !preview || preview instanceof Error)
      throw new Error("Choose a file that reads without faults first.");
    await send(`${here(kind)}?${options}`, file);
    notify(`Imported ${count(preview.items.length, kind.slice(0, -1))}.`);
    changed({ tab: kind === "vehicles" ? "fleet" : "requests", selection: undefined });
  };
  look(dropped);
  return {
    title: "Import a table",
    wide: true,
    view: form("Import all", fields, save),
    sketch: () => ({ places: !preview || preview instanceof Error ? [] : preview.items.flatMap(placesOf) }),
  };
}

/** For what a file leaves open, such as whether 03/04 is in March. */
const readingFields = () => [
  choiceField(
    "Dates",
    "dates",
    [
      ["", "Detect"],
      ["dmy", "Day first"],
      ["mdy", "Month first"],
    ],
    "",
  ),
  choiceField(
    "Decimals",
    "decimal",
    [
      ["", "Detect"],
      ["point", "1.5"],
      ["comma", "1,5"],
    ],
    "",
  ),
  field("Encoding", "encoding", undefined, { placeholder: "Detect" }),
  field("Sheet", "sheet", undefined, { placeholder: "Detect" }),
];

/** @param {string} kind */
function advice(kind) {
  const columns =
    kind === "requests"
      ? `id, name, lat, lon, priority, deadline, service minutes, deliver ${commodityNames()[0] ?? "<commodity>"}`
      : "id, profile, start, capacity <unit>";
  return html`<p class="muted">
    One row each, under headings such as <code>${columns}</code>. You will see how it reads before anything is stored.
  </p>`;
}

/** @param {Error} error */
function faults(error) {
  const errors = error instanceof Failure ? error.errors : [];
  return html`
    <p class="callout bad">
      Nothing was imported. ${errors.length ? "Correct the file and drop it again." : error.message}
    </p>
    <ul class="faults">
      ${errors.map(({ field, value, problem, fix }) => html`<li><strong>${field}</strong> ${problem}${value ? ` (${value})` : ""}.<small>${fix}</small></li>`)}
    </ul>
  `;
}

/**
 * @param {string} kind
 * @param {{items: (T.Request & T.Vehicle)[], notes?: string[]}} preview
 */
const table = (kind, { items, notes }) => html`
  <h3>Preview of ${count(items.length, kind.slice(0, -1))}</h3>
  ${notes?.map((note) => html`<p class="callout late">${note}</p>`)}
  <table>
    <thead>
      <tr>
        ${Object.keys(COLUMNS[kind]).map((title) => html`<th>${title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${items.slice(0, MOST_ROWS).map(
        (item) =>
          html`<tr>
            ${Object.values(COLUMNS[kind]).map((cell) => html`<td>${cell(item)}</td>`)}
          </tr>`,
      )}
    </tbody>
  </table>
  ${items.length > MOST_ROWS ? html`<p class="muted">and ${items.length - MOST_ROWS} more</p>` : nothing}
`;

/** Lets a file be dropped anywhere on the page. */
export function acceptDrops() {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (state.operation && mayWrite()) openSheet(importSheet(file));
  });
}
