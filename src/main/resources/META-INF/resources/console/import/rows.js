/** The preview: what the import will do with each row, and the choices for rows that are known already. */
/** @import * as T from "../shared/types.js" */
/** @import * as I from "./types.js" */
/** @import { Upload } from "./upload.js" */
/** @import { Option } from "./controls.js" */
import { html, nothing } from "../shared/lit.js";
import { clock } from "../shared/time.js";
import { count, goods, number, spaced } from "../shared/words.js";
import { needOf } from "../live/facts.js";
import { button, labeled, options, select } from "./controls.js";
import { cellField, faultyRows, leaveOut, pickButton, rowTitle } from "./faults.js";
import { placesIn, plainly } from "./upload.js";

const PAGE = 100;
const FEW_NOTES = 4;

/** @type {Record<string, [label: string, tone: string]>} */
const STATUSES = {
  new: ["New", "good"],
  changed: ["Changed", "active"],
  unchanged: ["Unchanged", ""],
  finished: ["Finished", ""],
  joined: ["Joined", ""],
  leftOut: ["Left out", ""],
};

/** @type {Record<string, string>} */
const ACTIONS = { amend: "will be amended", repeat: "will be added again", refuse: "choose above" };

/** @param {string | T.Location | undefined} place */
const placeText = (place) =>
  typeof place === "object"
    ? Object.values(place)
        .map((value) => Number(value.toFixed(4)))
        .join(", ")
    : place;

/** @param {T.Span | undefined} span */
const spanText = (span) =>
  span?.from && span.to
    ? `${clock(span.from)} – ${clock(span.to)}`
    : span?.from
      ? `from ${clock(span.from)}`
      : span?.to && `until ${clock(span.to)}`;

/** @param {T.Site | undefined} site */
const timesOf = (site) => [...(site?.windows ?? []).map(spanText), site?.deadline && `due ${clock(site.deadline)}`];

/** @param {(T.Site & {depot?: string}) | undefined} site */
const whereIs = (site) => site && (site.address ?? site.depot ?? placeText(site.location));

/** @type {Record<string, (item: I.Item) => {title: string, lines: unknown[][]}>} */
const DESCRIBE = {
  requests: (request) => ({
    title: request.name ?? request.dropoff?.name ?? request.address ?? request.id,
    lines: [
      [
        needOf(request),
        `priority ${request.priority ?? "C"}`,
        ...[request, request.pickup, request.dropoff].flatMap(timesOf),
      ],
      [
        request.pickup
          ? `${whereIs(request.pickup)} → ${whereIs(request.dropoff)}`
          : request.name
            ? whereIs(request)
            : placeText(request.location),
      ],
    ],
  }),
  vehicles: (vehicle) => ({
    title: vehicle.id,
    lines: [
      [
        goods(vehicle.capacity) || "No capacity",
        spanText(vehicle.shift),
        vehicle.status === "outOfService" && "out of service",
      ],
      [vehicle.profile, `from ${placeText(vehicle.start)}`],
    ],
  }),
};

/**
 * @param {unknown} value of a field, as JSON has it
 * @returns {string}
 */
function valueText(value) {
  if (value === undefined) return "none";
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (typeof value === "object" && value)
    return String(
      "from" in value || "to" in value ? spanText(/** @type {T.Span} */ (value)) : Object.values(value).join(", "),
    );
  if (typeof value === "string" && /^\d{4}-\d\d-\d\dT/.test(value) && Date.parse(value)) return clock(value);
  return value === "outOfService" ? "out of service" : String(value);
}

/**
 * @param {Upload} upload
 * @param {I.Row} row
 * @param {I.Item} item
 */
function editor(upload, row, item) {
  const places = upload.kind === "vehicles" ? ["start"] : item.pickup ? ["pickup", "dropoff"] : ["location"];
  return html`<div class="editor">
    <div class="line amounts">
      ${row.cells ? upload.columns.map(({ meaning }, position) => (meaning === "ignore" ? nothing : cellField(upload, row, position))) : nothing}
    </div>
    <div class="buttons">
      ${places.map((place) => pickButton(upload, row, place, `Move the ${place.replace("dropoff", "drop-off")}`))}
      ${button("Leave out", () => leaveOut(upload, [row]))}
    </div>
  </div>`;
}

/**
 * @param {Upload} upload
 * @param {I.Row} row
 */
function rowView(upload, row) {
  const item = row.item === undefined ? undefined : upload.preview?.items[row.item];
  const { title, lines } = item
    ? DESCRIBE[upload.kind](item)
    : { title: rowTitle(upload, row), lines: [[row.status === "joined" && `Its goods are part of ${row.id}`]] };
  const [label, tone] = STATUSES[row.status];
  const skipped = row.action === "none" && ["changed", "finished"].includes(row.status);
  const editing = upload.editing === row.row;
  const takeBack = () =>
    upload.revise((mapping) => (mapping.leaveOut = mapping.leaveOut.filter((other) => other !== row.row)));
  return html`<tr>
    <td class="muted">${row.row}</td>
    <td>
      <strong>${title}</strong>
      ${lines.map((parts) => html`<small>${parts.filter(Boolean).join(" · ")}</small>`)}
      ${
        row.status === "changed"
          ? row.changes?.map(
              ({ field, from, to }) =>
                html`<small class="change"
                  >${spaced(field.replace(/\./g, " "))}: ${valueText(from)} → ${valueText(to)}</small
                >`,
            )
          : nothing
      }
      ${row.status === "finished" && skipped ? nothing : row.warnings?.map((warning) => html`<small class="warning">${plainly(warning)}</small>`)}
      ${editing && item ? editor(upload, row, item) : nothing}
    </td>
    <td class="outcome">
      <span class="badge ${tone}">${label}</span>
      <small>${skipped ? "will be skipped" : ACTIONS[row.action]}</small>
      ${item ? button(editing ? "Close" : "Edit", () => upload.show({ editing: editing ? 0 : row.row }), "link") : nothing}
      ${row.status === "leftOut" ? button("Take back", takeBack, "link") : nothing}
    </td>
  </tr>`;
}

/** @param {Upload} upload */
function knownChoices(upload) {
  const { known, finished } = upload.options;
  const of = (/** @type {string} */ status) => upload.rows((row) => row.status === status).length;
  const choice = (
    /** @type {string} */ label,
    /** @type {string} */ name,
    /** @type {Option[]} */ choices,
    /** @type {string} */ value,
  ) =>
    labeled(
      label,
      select(label, options(choices, value), (chosen) => upload.setOption(name, chosen)),
    );
  const requests = upload.kind === "requests";
  /** @type {Option[]} */
  const forOpen = [
    ["amend", "Amend what has changed"],
    ["skip", "Leave them as they are"],
  ];
  if (requests) forOpen.push(["repeat", "Add them all again, as new requests"]);
  if (requests && !known) forOpen.unshift(["", of("changed") ? "Choose…" : "Nothing to change"]);
  return html`<div class="line choices">
    ${of("changed") || (requests && of("unchanged")) ? choice(requests ? "Requests that are still open" : "Vehicles that are known", "known", forOpen, known || (requests ? "" : "amend")) : nothing}
    ${
      of("finished")
        ? choice(
            "Requests that are finished",
            "finished",
            [
              ["skip", "Skip them"],
              ["repeat", "Serve them again"],
            ],
            finished || "skip",
          )
        : nothing
    }
  </div>`;
}

/** Offers to exchange the columns of latitude and longitude, if that would bring the rows into the operation's area. */
function swapOffer(/** @type {Upload} */ upload) {
  const rows = upload.rows((row) =>
    [...(row.warnings ?? []), ...(row.faults ?? []).map(({ fix }) => fix)].some((text) => text.includes("swapped")),
  );
  if (2 * rows.length <= (upload.preview?.rows.length ?? 0)) return nothing;
  /** @type {Record<string, string>} */
  const other = { "lon lat": "coordinates", coordinates: "lon lat", lat: "lon", lon: "lat", place: "lon lat" };
  const swap = async () => {
    await upload.revise(({ columns }) => {
      for (const { column, meaning } of upload.columns) {
        const swapped = meaning.replace(/(lon lat|coordinates|\blat|\blon|\bplace)$/, (word) => other[word]);
        if (swapped !== meaning) columns[column] = { meaning: swapped };
      }
    });
    upload.showOnMap();
  };
  return html`<p class="callout late">
    Latitude and longitude look swapped in ${count(rows.length, "row")}. ${button("Swap them", swap, "link")}
  </p>`;
}

/** @param {Upload} upload */
export function rowsStep(upload) {
  const { notes = [], warnings = [], items = [] } = upload.preview ?? {};
  const assumptions = notes.filter((note) => !warnings.includes(note) && !/^Row (\d+:|by row)/.test(note));
  /** @type {[id: string, label: string, tone: string, rows: I.Row[]][]} */
  const groups = Object.entries(STATUSES).map(([status, [label, tone]]) => [
    status,
    label,
    tone,
    upload.rows((row) => row.status === status),
  ]);
  groups.push([
    "warned",
    "With warnings",
    "late",
    upload.rows((row) => row.warnings && (row.status !== "finished" || row.action === "repeat")),
  ]);
  const filtered = groups.find(([id, , , rows]) => id === upload.filter && rows.length)?.[3];
  const rows = filtered ?? upload.rows((row) => !row.faults);
  const shown = rows.slice(0, PAGE * upload.pages);
  return html`
    ${warnings.map((warning) => html`<p class="callout late">${plainly(warning)} ${button("Go to the columns", () => upload.show({ step: "columns" }), "link")}</p>`)}
    ${swapOffer(upload)} ${faultyRows(upload)}
    ${
      rows.length
        ? html`
            <h3>
              Preview of ${count(items.length, upload.kind.slice(0, -1))}
              ${items.some((item) => placesIn(item).length) ? button("Show on the map", () => upload.showOnMap(), "link") : nothing}
            </h3>
            <div class="buttons">
              ${groups
                .filter(([, , , members]) => members.length)
                .map(
                  ([id, label, tone, members]) =>
                    html`<button
                      type="button"
                      class="badge ${tone}"
                      aria-pressed=${members === filtered}
                      @click=${() => upload.show({ filter: members === filtered ? "" : id })}
                    >
                      ${number(members.length)} ${label.toLowerCase()}
                    </button>`,
                )}
            </div>
            ${knownChoices(upload)}
          `
        : nothing
    }
    ${
      assumptions.length
        ? html`<details ?open=${assumptions.length <= FEW_NOTES}>
            <summary>${count(assumptions.length, "note")} on how it was read</summary>
            <ul class="notes">
              ${assumptions.map((note) => html`<li>${plainly(note)}</li>`)}
            </ul>
          </details>`
        : nothing
    }
    <table class="preview">
      <tbody>
        ${shown.map((row) => rowView(upload, row))}
      </tbody>
    </table>
    ${rows.length > shown.length ? button(`Show more of the other ${number(rows.length - shown.length)}`, () => upload.show({ pages: upload.pages + 1 })) : nothing}
  `;
}
