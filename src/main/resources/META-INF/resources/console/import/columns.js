/** The mapping step: each column with some of its values, what it is taken to mean, and its unit. */
/** @import * as I from "./types.js" */
/** @import { Upload } from "./upload.js" */
/** @import { Option } from "./controls.js" */
import { html, keyed, nothing, repeat } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { spaced } from "../shared/words.js";
import { button, capitalized, input, options, select } from "./controls.js";
import { plainly } from "./upload.js";

/** @type {Record<string, string>} */
const LABELS = {
  lat: "latitude",
  lon: "longitude",
  coordinates: "coordinates or map link",
  "lon lat": "coordinates, longitude first",
  place: "place (address, depot or point)",
  window: "window (from–to)",
  shift: "shift (from–to)",
  service: "time at the stop",
  parking: "time to park",
  item: "item (which goods)",
  quantity: "quantity of the item",
  unit: "unit of the quantity",
  size: "size of a shipment",
  regular: "time before overtime",
  break: "length of the break",
};

/** @param {string} meaning */
export function meaningLabel(meaning) {
  const [, end, rest] = /^(?:(pickup|dropoff|start|end) )?(.*)$/s.exec(meaning) ?? [];
  return capitalized([end?.replace("dropoff", "drop-off"), LABELS[rest] ?? rest].filter(Boolean).join(": "));
}

/**
 * @param {I.Meaning[]} meanings
 * @param {string} chosen
 */
function meaningOptions(meanings, chosen) {
  const group = (/** @type {(meaning: string) => boolean} */ test) =>
    options(
      meanings.filter(({ meaning }) => test(meaning)).map(({ meaning }) => [meaning, meaningLabel(meaning)]),
      chosen,
    );
  const ends = [
    ["pickup ", "A shipment's pickup"],
    ["dropoff ", "A shipment's drop-off"],
  ].filter(([end]) => meanings.some(({ meaning }) => meaning.startsWith(end)));
  return [
    group((meaning) => !ends.some(([end]) => meaning.startsWith(end))),
    ends.map(
      ([end, label]) => html`<optgroup label=${label}>${group((meaning) => meaning.startsWith(end))}</optgroup>`,
    ),
  ];
}

/**
 * @param {Upload} upload
 * @param {I.Column} column
 * @param {I.Meaning | undefined} meaning
 */
function unitControls(upload, column, meaning) {
  if (!meaning?.units) return nothing;
  const entry = { ...upload.mapping.columns[column.column], meaning: column.meaning };
  const timeOfDay = /deadline|from|to$/.test(column.meaning) && !meaning.goods;
  if (timeOfDay && column.samples.some((text) => !/^[\d.,]{1,5}$/.test(text))) return nothing;
  const units = [...new Set([column.unit ?? [], meaning.units].flat())];
  /** @type {Option[]} */
  const choices = [
    meaning.goods ? ["each", "each"] : timeOfDay ? ["each", "clock"] : ["", "Unit…"],
    ...units.map((unit) => /** @type {Option} */ ([unit, timeOfDay ? `${unit} after midnight` : unit])),
  ];
  const setUnit = (/** @type {string} */ unit) =>
    upload.setColumn(column.column, { ...entry, unit: unit || undefined, per: undefined });
  const setPer = (/** @type {string} */ text) =>
    upload.setColumn(column.column, {
      ...entry,
      per: Number(text.replace(",", ".")) > 0 ? Number(text.replace(",", ".")) : undefined,
    });
  return html`
    ${select(`Unit of ${column.column}`, options(choices, column.unit ?? choices[0][0]), setUnit)}
    ${
      meaning.goods && column.unit
        ? html`<span class="per"
            >${input(`${column.unit} in one`, entry.per, setPer, column.question ? "?" : "Auto")} ${column.unit} make
            one</span
          >`
        : nothing
    }
  `;
}

/**
 * What each text in a column of priorities, items or the like stands for.
 * @param {Upload} upload
 * @param {I.Column} column
 * @param {string[]} choices
 */
function valueControls(upload, column, choices) {
  const values = column.values ?? [];
  if (values.every(({ text, means }) => text === means)) return nothing;
  const entry = { ...upload.mapping.columns[column.column], meaning: column.meaning };
  /** @type {Option[]} */
  const offered = choices.map((choice) => [choice, column.meaning === "status" ? spaced(choice) : choice]);
  return html`<ul class="values">
    ${values.map(
      ({ text, means }) =>
        html`<li>
          <span>${text}</span>
          ${select(`${text} stands for`, options(means ? offered : [["", "Choose…"], ...offered], means), (choice) =>
            upload.setColumn(column.column, { ...entry, values: { ...entry.values, [text]: choice } }),
          )}
        </li>`,
    )}
  </ul>`;
}

/**
 * @param {Upload} upload
 * @param {I.Column} column
 */
function columnItem(upload, column) {
  const meanings = upload.preview?.meanings ?? [];
  const meaning = meanings.find((each) => each.meaning === column.meaning);
  const kept = `metadata ${column.column}`;
  /** @type {Option[]} */
  const extra = [["ignore", "Not used"]];
  if (upload.kind === "requests") extra.push([kept, "Keep with the request"]);
  if (!meaning && !extra.some(([id]) => id === column.meaning))
    extra.push([column.meaning, meaningLabel(column.meaning)]);
  const guessed = column.basis === "common" || column.basis === "loose";
  const confirmable = column.question && column.basis !== "mapped" && /^(may|holds only)/.test(column.question.problem);
  const choose = (/** @type {string} */ chosen) => upload.setColumn(column.column, { meaning: chosen });
  return html`<li class=${column.meaning === "ignore" ? "unused" : ""}>
    <div class="text">
      <strong>${column.column}</strong
      >${guessed && !column.question ? html` <span class="badge active">Guessed</span>` : nothing}
      <small>${[column.tag, ...column.samples].filter(Boolean).join(" · ") || "Empty"}</small>
    </div>
    <div class="meaning">
      ${select(`Meaning of ${column.column}`, [options(extra, column.meaning), meaningOptions(meanings, column.meaning)], choose)}
      ${unitControls(upload, column, meaning)}
    </div>
    ${
      column.question
        ? html`<p class="callout bad">
            ${column.question.problem.startsWith("the ") ? capitalized(column.question.problem) : `It ${column.question.problem}`}.
            ${plainly(column.question.fix)}
            ${confirmable ? button(`It is “${meaningLabel(column.meaning)}”`, () => choose(column.meaning), "link") : nothing}
          </p>`
        : nothing
    }
    ${meaning?.choices ? valueControls(upload, column, meaning.choices) : nothing}
  </li>`;
}

/** Values that the table has no column for, such as the quantity that each site gets. */
function everyRow(/** @type {Upload} */ upload) {
  const meanings = upload.preview?.meanings ?? [];
  const given = upload.mapping.everyRow;
  const set = (/** @type {string} */ meaning, /** @type {string} */ text) =>
    upload.revise(() => (given[meaning] = text));
  const remove = (/** @type {string} */ meaning) => upload.revise(() => delete given[meaning]);
  const choicesOf = (/** @type {string} */ meaning) => meanings.find((each) => each.meaning === meaning)?.choices;
  return html`
    <h3>The same for every row</h3>
    <ul class="columns">
      ${Object.entries(given).map(([meaning, text]) => {
        const label = meaningLabel(meaning);
        const choices = choicesOf(meaning);
        const question = upload.questions.find((column) => column.everyRow && column.column === meaning)?.question;
        return html`<li>
          <div class="text"><strong>${label}</strong></div>
          <div class="meaning one-line">
            ${
              choices
                ? select(
                    `${label} for every row`,
                    options(
                      [["", "Choose…"], ...choices.map((choice) => /** @type {Option} */ ([choice, choice]))],
                      text,
                    ),
                    (choice) => set(meaning, choice),
                  )
                : input(
                    `${label} for every row`,
                    text,
                    (typed) => set(meaning, typed),
                    /size|capacity/.test(meaning) ? "500 kg" : /service|parking|regular/.test(meaning) ? "10 min" : "",
                  )
            }
            <button type="button" class="plain" aria-label="Remove ${label}" @click=${() => remove(meaning)}>
              ${icon("close")}
            </button>
          </div>
          ${question ? html`<p class="callout bad">${capitalized(question.problem)}. Write the unit after the number.</p>` : nothing}
        </li>`;
      })}
    </ul>
    ${keyed(
      Object.keys(given).length,
      select(
        "Add a value for every row",
        [
          options([["", "Add a value…"]]),
          meaningOptions(
            meanings.filter(({ meaning }) => !(meaning in given) && meaning !== "id"),
            "",
          ),
        ],
        (meaning) => set(meaning, ""),
      ),
    )}
  `;
}

/** The columns that need an answer come first when the step opens, and keep their place while they are answered. */
const ranks = new WeakMap();

/** @param {Upload} upload */
export function columnsStep(upload) {
  if (!ranks.has(upload.mapping)) ranks.set(upload.mapping, new Set(upload.questions.map(({ column }) => column)));
  const first = ranks.get(upload.mapping);
  const ordered = upload.columns.toSorted((a, b) => Number(first.has(b.column)) - Number(first.has(a.column)));
  return html`
    ${upload.unplaced ? html`<p class="callout late">No column says where the requests are. Choose those with the latitude and longitude in degrees, or with the address.</p>` : nothing}
    <ul class="columns">
      ${repeat(
        ordered,
        ({ column }) => column,
        (column) => columnItem(upload, column),
      )}
    </ul>
    ${everyRow(upload)}
  `;
}
