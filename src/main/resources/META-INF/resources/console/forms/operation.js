/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call, pathOf } from "../shared/http.js";
import { html, nothing } from "../shared/lit.js";
import { findOperations } from "../live/feed.js";
import { changed, mayWrite, notify, operation, state } from "../live/state.js";
import { depotSheet } from "./depot.js";
import { choiceField, field, folded, group, line, numberField } from "./fields.js";
import { confirmSheet, form, openSheet } from "./sheet.js";
import { vehicleSheet } from "./vehicle.js";

const ROADS = ["car", "truck", "bike", "foot"];

/** @type {[kind: string, label: string, usual: string, allowed?: string][]} */
const WAYS = [
  ["private", "Private roads", "Only to reach a site", "Also to drive through"],
  ["track", "Tracks", "Only firm ones", "Also rough ones"],
  ["ford", "Fords", "Use them"],
  ["ferry", "Ferries", "Use them"],
  ["toll", "Toll roads", "Use them"],
];

/**
 * Sets up an operation, or with an id edits the one on show. What the form does not show stays as it is.
 * @param {string} [id]
 * @returns {T.Sheet}
 */
export function operationSheet(id) {
  const known = id ? operation() : undefined;
  /** @type {[string, T.Profile][]} */
  const profiles = Object.entries(
    known?.profiles ?? { truck: state.settings.map ? { roads: "truck" } : { speedKph: 40, detour: 1.3 } },
  );
  /** @type {[string, {size?: T.Amounts}][]} */
  const commodities = known ? Object.entries(known.commodities ?? {}) : [["", {}]];
  const more = (/** @type {string} */ label, /** @type {[string, object][]} */ rows) =>
    html`<button type="button" class="link" @click=${() => (rows.push(["", {}]), changed())}>${label}</button>`;

  const fields = () => html`
    ${known ? places(known) : field("Name of the operation", "id", undefined, { required: true })}
    ${field("Time zone", "timeZone", known ? (known.timeZone ?? "UTC") : Intl.DateTimeFormat().resolvedOptions().timeZone, { list: "zones" })}
    <datalist id="zones">
      ${Intl.supportedValuesOf("timeZone").map((zone) => html`<option value=${zone}></option>`)}
    </datalist>
    ${group(
      "Kinds of vehicle",
      profiles.map((row, index) => profileFields(row, index, Boolean(known))),
      more("Add a kind", profiles),
    )}
    ${group("Commodities, and what one of each takes up", commodities.map(commodityFields), more("Add a commodity", commodities))}
    ${known ? otherActions(known.id) : nothing}
  `;
  const save = async (/** @type {Entries} */ entries) => {
    const name = id ?? entries.text("id") ?? "";
    if (!id && state.operations.includes(name)) throw new Error(`There is an operation called ${name} already.`);
    // The live stream leaves matrices out, so amend the whole operation as the service has it.
    /** @type {T.Operation} */
    const whole = id ? await call("GET", pathOf(id)) : { id: name, profiles: {} };
    await call("PUT", pathOf(name), {
      ...whole,
      timeZone: entries.text("timeZone"),
      profiles: {
        ...whole.profiles,
        ...readRows(entries, "profile", profiles, (row, key) => readProfile(entries, row, whole.profiles[key])),
      },
      commodities: {
        ...whole.commodities,
        ...readRows(entries, "commodity", commodities, (row, key) =>
          readCommodity(entries, row, whole.commodities?.[key]),
        ),
      },
    });
    notify(id ? `${name} is saved.` : `${name} is set up. Now add its depots and vehicles.`);
    if (!id) await findOperations(name);
  };
  return { title: id ? `Set up ${id}` : "New operation", view: form("Save operation", fields, save) };
}

/** @param {T.Operation} known */
const places = (known) =>
  group(
    "Depots and vehicles",
    html`<div class="buttons">
      ${known.depots?.map((depot) => html`<button type="button" @click=${() => openSheet(depotSheet(depot))}>Edit ${depot.id}</button>`)}
      <button type="button" @click=${() => openSheet(depotSheet())}>Add depot</button>
      <button type="button" @click=${() => openSheet(vehicleSheet())}>Add vehicle</button>
    </div>`,
  );

/** @param {string} id */
function otherActions(id) {
  const close = () =>
    openSheet(
      confirmSheet(
        "Close operation",
        `${id} will end, with all its routes and requests.`,
        () => call("DELETE", pathOf(id)),
        `${id} is closed.`,
      ),
    );
  return html`<div class="buttons">
    ${mayWrite("*") ? html`<button type="button" @click=${() => openSheet(operationSheet())}>New operation</button>` : nothing}
    <button type="button" class="danger" @click=${close}>Close operation</button>
  </div>`;
}

/**
 * @param {[string, T.Profile]} row
 * @param {number} index
 * @param {boolean} saved
 */
function profileFields([name, profile], index, saved) {
  const title = field("Name", `profile${index}`, name, { readonly: saved && Boolean(name) });
  if (profile.matrix) return line(title, html`<p class="muted">Travels by a supplied matrix</p>`);
  const roads =
    state.settings.map &&
    choiceField("On roads as", `profile${index}-roads`, [["", "No roads"], ...ROADS], profile.roads ?? "");
  const speed = numberField("km/h", `profile${index}-speed`, profile.speedKph, { placeholder: "40" });
  const detour = numberField("Detour ×", `profile${index}-detour`, profile.detour, { min: 1, placeholder: "1" });
  return [line(title, roads, speed, detour), roads ? roadFields(profile, `profile${index}`) : nothing];
}

/**
 * @param {T.Profile} profile
 * @param {string} row
 */
const roadFields = (profile, row) =>
  folded(
    "Size and roads",
    line(
      numberField("Tonnes", `${row}-tonnes`, profile.tonnes),
      numberField("Height (m)", `${row}-height`, profile.heightMeters),
      numberField("Width (m)", `${row}-width`, profile.widthMeters),
    ),
    html`<p class="muted">Left empty, a truck is 12 t, 3.5 m high and 2.5 m wide.</p>`,
    WAYS.map(([kind, label, usual, allowed]) => {
      const choice = profile.avoid?.includes(kind) ? "avoid" : allowed && profile.allow?.includes(kind) ? "allow" : "";
      /** @type {[string, string][]} */
      const more = allowed ? [["allow", allowed]] : [];
      return choiceField(label, `${row}-${kind}`, [["", usual], ...more, ["avoid", "Never"]], choice);
    }),
  );

/**
 * @param {Entries} entries
 * @param {string} row
 */
function readRoads(entries, row) {
  const chosen = (/** @type {string} */ choice) =>
    WAYS.map(([kind]) => kind).filter((kind) => entries.text(`${row}-${kind}`) === choice);
  return {
    tonnes: entries.number(`${row}-tonnes`),
    heightMeters: entries.number(`${row}-height`),
    widthMeters: entries.number(`${row}-width`),
    allow: chosen("allow"),
    avoid: chosen("avoid"),
  };
}

/**
 * @param {[string, {size?: T.Amounts}]} row
 * @param {number} index
 */
function commodityFields([name, { size }], index) {
  const [unit, amount] = Object.entries(size ?? {})[0] ?? (name ? [] : ["pallets", 1]);
  return line(
    field("Commodity", `commodity${index}`, name, { readonly: Boolean(name), placeholder: "water" }),
    numberField("Size", `commodity${index}-amount`, amount),
    field("Unit", `commodity${index}-unit`, unit),
  );
}

/**
 * @template V
 * @param {Entries} entries
 * @param {string} prefix
 * @param {unknown[]} rows
 * @param {(row: string, name: string) => V} read
 * @returns {Record<string, V>} by name; rows without one are passed over
 */
function readRows(entries, prefix, rows, read) {
  const named = rows
    .map((_, index) => [`${prefix}${index}`, entries.text(`${prefix}${index}`) ?? ""])
    .filter(([, name]) => name);
  return Object.fromEntries(named.map(([row, name]) => [name, read(row, name)]));
}

/**
 * @param {Entries} entries
 * @param {string} row
 * @param {T.Profile | undefined} before
 * @returns {T.Profile}
 */
function readProfile(entries, row, before) {
  if (before?.matrix) return before;
  const roads = entries.text(`${row}-roads`);
  const basis = roads
    ? { roads, ...readRoads(entries, row) }
    : { speedKph: entries.number(`${row}-speed`) ?? 40, detour: entries.number(`${row}-detour`) };
  return { ...basis, speedFactors: before?.speedFactors };
}

/**
 * @param {Entries} entries
 * @param {string} row
 * @param {{size?: T.Amounts} | undefined} before
 */
function readCommodity(entries, row, before) {
  const [unit, amount] = [entries.text(`${row}-unit`), entries.number(`${row}-amount`)];
  const others = Object.entries(before?.size ?? {}).slice(1);
  return { size: Object.fromEntries(unit && amount !== undefined ? [[unit, amount], ...others] : others) };
}
