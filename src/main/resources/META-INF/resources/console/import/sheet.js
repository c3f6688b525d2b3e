/** Shows a table as the service reads it, and imports it only when asked. */
/** @import * as T from "../shared/types.js" */
/** @import * as I from "./types.js" */
/** @import { Option } from "./controls.js" */
import { guard, html, nothing } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { count } from "../shared/words.js";
import { changed, mayWrite, notify, state } from "../live/state.js";
import { closeSheet, form, openSheet } from "../forms/sheet.js";
import { columnsStep } from "./columns.js";
import { button, capitalized, input, labeled, options, select } from "./controls.js";
import { rowsStep } from "./rows.js";
import { placesIn, plainly, Upload } from "./upload.js";

/** More pins than this only hide the map and slow it down. */
const MOST_PINS = 1000;
const MOST_WARNINGS = 50;

const writes = (/** @type {I.Row} */ row) => ["add", "amend", "repeat"].includes(row.action);

/**
 * @param {File} [dropped]
 * @returns {T.Sheet}
 */
export function importSheet(dropped) {
  const upload = new Upload(state.tab === "fleet" ? "vehicles" : "requests");
  if (dropped) upload.open(dropped);
  // The live feed redraws the page often, and counting thousands of rows each time would slow it.
  let labeledAt = -1;
  let text = "";
  const label = () => {
    if (labeledAt !== upload.version)
      text = obstacle(upload).length
        ? "Import"
        : `Import ${count(upload.rows(writes).length, upload.kind.slice(0, -1))}`;
    labeledAt = upload.version;
    return text;
  };
  return {
    title: "Import a table",
    wide: true,
    view: form(
      label,
      () => guard([upload.version], () => body(upload)),
      () => save(upload),
    ),
    get pick() {
      const { picking } = upload;
      return (
        picking && ((/** @type {T.Location} */ location) => void upload.place(picking.row, picking.place, location))
      );
    },
    hint: () => (upload.picking ? `Click the map to place row ${upload.picking.row}` : ""),
    sketch() {
      const items = upload.preview?.items ?? [];
      const stride = Math.ceil(items.length / MOST_PINS);
      return { places: items.filter((_, index) => index % stride === 0).flatMap(placesIn) };
    },
  };
}

/** @param {Upload} upload */
function body(upload) {
  const choose = (/** @type {Event} */ event) => {
    const chooser = /** @type {HTMLInputElement} */ (event.target);
    if (chooser.files?.[0]) upload.open(chooser.files[0]);
    chooser.value = "";
  };
  const tab = (/** @type {string} */ step, /** @type {string} */ title, /** @type {number} */ open) =>
    html`<button type="button" role="tab" aria-selected=${upload.step === step} @click=${() => upload.show({ step })}>
      ${title}${open ? html`<span class="badge bad">${open}</span>` : nothing}
    </button>`;
  // Faults of rows and columns are shown beside them.
  const ofTheFile = upload.preview?.rows.length ? [] : upload.faults;
  return html`
    <div class="import" aria-busy=${upload.reading}>
      <div class=${upload.file ? "line chosen" : ""}>
        <label class="drop">
          ${icon("upload")}<strong>${upload.file?.name ?? "Drop a file, or choose one"}</strong>
          ${upload.file ? nothing : html`<small>CSV, Excel (.xlsx), GeoJSON, KML or KMZ</small>`}
          <input type="file" class="unseen" accept=".csv,.tsv,.txt,.xlsx,.geojson,.json,.kml,.kmz" @change=${choose} />
        </label>
        ${
          upload.file
            ? select(
                "The table holds",
                options(
                  [
                    ["requests", "Requests"],
                    ["vehicles", "Vehicles"],
                  ],
                  upload.kind,
                ),
                (kind) => upload.insist(kind),
              )
            : nothing
        }
      </div>
      ${
        upload.file
          ? readingOptions(upload)
          : html`<p class="muted">
              Use the table that you have, with a row for each request or vehicle. You can say what its columns mean,
              and you will see what the import does before anything is stored.
            </p>`
      }
      <div role="status">
        ${upload.reading && !upload.preview ? html`<p class="working">Reading…</p>` : nothing}
        ${upload.failure ? html`<p class="callout bad">${upload.failure}</p>` : nothing}
        ${ofTheFile.map(({ field, problem, value, fix }) => html`<p class="callout bad">${capitalized([field?.match(/^(row|line) /) && field, problem].filter(Boolean).join(": "))}${value ? ` (${value})` : ""}. ${plainly(fix)}</p>`)}
        ${upload.recalled ? html`<p class="callout">The columns are read as you chose last time. ${button("Forget that", () => upload.forget(), "link")}</p>` : nothing}
      </div>
      ${
        upload.columns.length
          ? html`
              <div class="tabs" role="tablist">
                ${tab("columns", "Columns", upload.questions.length)}
                ${tab("rows", "Rows", upload.rows((row) => row.faults).length)}
              </div>
              ${upload.step === "columns" ? columnsStep(upload) : rowsStep(upload)}
            `
          : nothing
      }
    </div>
  `;
}

/** For what a file leaves open, such as whether 03/04 is in March. It opens by itself when a fault asks for it. */
function readingOptions(/** @type {Upload} */ upload) {
  const asked =
    upload.faults.some(({ fix }) => /(dates|decimal|encoding|sheet)=/.test(fix)) ||
    ["dates", "decimal", "encoding", "sheet"].some((name) => upload.options[name]);
  const choice = (/** @type {string} */ label, /** @type {string} */ name, /** @type {Option[]} */ choices) =>
    labeled(
      label,
      select(label, options([["", "Detect"], ...choices], upload.options[name]), (value) =>
        upload.setOption(name, value),
      ),
    );
  const sheets = upload.preview?.sheets ?? [];
  const setHeaderRow = (/** @type {string} */ text) =>
    upload.revise((mapping) =>
      Object.assign(mapping, {
        headerRow: /^\d+$/.test(text.trim()) ? Number(text) : undefined,
        columns: {},
        cells: {},
      }),
    );
  return html`<details ?open=${asked}>
    <summary>How the file is read</summary>
    <div class="line amounts">
      ${choice("Dates", "dates", [
        ["dmy", "Day first"],
        ["mdy", "Month first"],
      ])}
      ${choice("Decimals", "decimal", [
        ["point", "1.5"],
        ["comma", "1,5"],
      ])}
      ${
        sheets.length
          ? choice(
              "Sheet",
              "sheet",
              sheets.map((name) => [name, name]),
            )
          : labeled(
              "Encoding",
              input("Encoding", upload.options.encoding, (name) => upload.setOption("encoding", name), "Detect"),
            )
      }
      ${labeled("Row of headings", input("Row of headings", upload.mapping.headerRow, setHeaderRow, String(upload.preview?.headerRow ?? "Detect")))}
    </div>
  </details>`;
}

/** What stands in the way of the import, and the step at which it is settled. */
function obstacle(/** @type {Upload} */ upload) {
  const faulty = upload.rows((row) => row.faults).length;
  if (!upload.file) return ["Choose a file first."];
  if (upload.reading) return ["The file is still being read. Look at the preview first."];
  if (upload.questions.length) return ["Answer the questions about the columns first.", "columns"];
  if (faulty) return [`Mend or leave out ${count(faulty, "row")} first.`, "rows"];
  if (!upload.preview || upload.faults.length) return ["This file cannot be read as it is."];
  if (upload.rows((row) => row.action === "refuse").length)
    return ["Choose what happens to the requests that have changed.", "rows"];
  if (upload.rows(writes).length) return [];
  const finished = upload.rows((row) => row.status === "finished").length;
  return [
    `There is nothing to import. ${finished ? "To dispatch finished requests anew, choose “Serve them again”." : "Every row is known already or left out."}`,
    "rows",
  ];
}

/** @param {Upload} upload */
async function save(upload) {
  const [message, step = upload.step] = obstacle(upload);
  if (message) {
    upload.show({ step });
    throw new Error(message);
  }
  const { items = [], warnings = [] } = upload.preview ?? {};
  const written = upload.rows(writes);
  /** @type {{id: string, name?: string, warnings?: string[]}[] | {status: string}} */
  const answer = await upload.send();

  const amended = written.filter(({ action }) => action === "amend").length;
  const noun = upload.kind.slice(0, -1);
  const done = [
    written.length > amended && `added ${count(written.length - amended, noun)}`,
    amended && `amended ${count(amended, noun)}`,
  ];
  const outcome = Array.isArray(answer)
    ? `${capitalized(done.filter(Boolean).join(" and "))}.`
    : "The table is stored, and will show in a moment.";
  const places = written.flatMap(({ item = 0 }) => placesIn(items[item]));
  const depots = state.operation?.depots?.map(({ location }) => location) ?? [];
  changed({
    tab: upload.kind === "vehicles" ? "fleet" : "requests",
    filter: "open",
    search: "",
    selection: undefined,
    show: [...places, ...depots],
  });

  const seen = new Set([...warnings, ...upload.rows((row) => row.warnings).flatMap((row) => row.warnings)]);
  const unseen = (Array.isArray(answer) ? answer : []).flatMap(({ id, name, warnings = [] }) =>
    warnings.filter((warning) => !seen.has(warning)).map((warning) => ({ about: name ?? id, warning })),
  );
  if (unseen.length) openSheet(resultSheet(outcome, unseen));
  else notify(outcome);
}

/**
 * Tells what the dispatcher had to say, which no preview could.
 * @param {string} outcome
 * @param {{about: string, warning: string}[]} warnings
 * @returns {T.Sheet}
 */
const resultSheet = (outcome, warnings) => ({
  title: "Imported, with warnings",
  wide: true,
  view: () => html`
    <div class="task">
      <div class="scroll padded">
        <p class="callout good">${outcome}</p>
        ${warnings.slice(0, MOST_WARNINGS).map(({ about, warning }) => html`<p class="callout late"><strong>${about}</strong>: ${warning}</p>`)}
        ${warnings.length > MOST_WARNINGS ? html`<p class="muted">and ${warnings.length - MOST_WARNINGS} more</p>` : nothing}
      </div>
      <footer>${button("Done", closeSheet, "primary")}</footer>
    </div>
  `,
});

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
