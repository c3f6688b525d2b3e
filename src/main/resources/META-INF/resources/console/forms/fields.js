/** Form controls. They keep what is typed while the live state redraws the page around them. */
/** @import * as T from "../shared/types.js" */
import { html, keyed, nothing } from "../shared/lit.js";
import { toLocal } from "../shared/time.js";
import { fullName, nearestName } from "../live/places.js";
import { state } from "../live/state.js";
import { placeKind } from "../map/projection.js";
import { searchBox } from "./search.js";

/** @typedef {{required?: boolean, readonly?: boolean, placeholder?: string, type?: string, min?: number, max?: number, step?: string, list?: string}} Options */

/**
 * @param {string} label
 * @param {string} name
 * @param {string | number | undefined} value
 * @param {Options} [options]
 */
export const field = (
  label,
  name,
  value,
  { required, readonly, placeholder, type = "text", min, max, step, list } = {},
) => html`
  <label class="field">
    ${label}
    <input
      name=${name}
      type=${type}
      value=${value ?? ""}
      ?required=${required}
      ?readonly=${readonly}
      placeholder=${placeholder ?? nothing}
      min=${min ?? nothing}
      max=${max ?? nothing}
      step=${step ?? nothing}
      list=${list ?? nothing}
    />
  </label>
`;

/**
 * @param {string} label
 * @param {string} name
 * @param {number | undefined} value
 * @param {Options} [options]
 */
export const numberField = (label, name, value, options) =>
  field(label, name, value, { type: "number", min: 0, step: "any", ...options });

/**
 * @param {string} label
 * @param {string} name
 * @param {string | undefined} instant
 */
export const timeField = (label, name, instant) =>
  field(label, name, instant && toLocal(instant), { type: "datetime-local" });

/**
 * @param {string} label
 * @param {string} name
 * @param {(string | [value: string, label: string])[]} choices
 * @param {string | undefined} value
 * @param {(value: string) => void} [onChoice]
 */
export const choiceField = (label, name, choices, value, onChoice) => html`
  <label class="field">
    ${label}
    <select
      name=${name}
      @change=${(/** @type {Event} */ event) => onChoice?.(/** @type {HTMLSelectElement} */ (event.target).value)}
    >
      ${choices.map((choice) => {
        const [id, text] = typeof choice === "string" ? [choice, choice] : choice;
        return html`<option value=${id} ?selected=${id === value}>${text}</option>`;
      })}
    </select>
  </label>
`;

/**
 * @param {string} label
 * @param {string} name
 * @param {boolean | undefined} checked
 */
export const checkField = (label, name, checked) =>
  html`<label class="check"><input type="checkbox" name=${name} ?checked=${checked} />${label}</label>`;

/** @param {unknown[]} fields side by side */
export const line = (...fields) => html`<div class="line">${fields}</div>`;

/**
 * @param {string} title
 * @param {unknown[]} fields
 */
export const group = (title, ...fields) =>
  html`<fieldset>
    <legend>${title}</legend>
    ${fields}
  </fieldset>`;

/**
 * @param {string} title
 * @param {unknown[]} fields hidden until they are asked for
 */
export const folded = (title, ...fields) =>
  html`<details>
    <summary>${title}</summary>
    ${fields}
  </details>`;

/**
 * One number for each name.
 * @param {string} title
 * @param {string} prefix
 * @param {string[]} names
 * @param {T.Amounts | undefined} values
 * @param {Options} [options]
 */
export const amountFields = (title, prefix, names, values, options) =>
  names.length
    ? group(
        title,
        html`<div class="line amounts">
          ${names.map((name) => numberField(name, `${prefix}.${name}`, values?.[name], options))}
        </div>`,
      )
    : nothing;

/**
 * The search box of a location. The open sheet gets the place, and an address field that is still empty gets its name.
 * @param {string} name
 */
export const placeSearch = (name) =>
  searchBox((place, form) => {
    state.sheet?.pick?.(place.location, { field: name });
    const address = form?.elements.namedItem(`${name}-address`) ?? form?.elements.namedItem("address");
    if (address instanceof HTMLInputElement && [address.dataset.found, ""].includes(address.value)) {
      address.value = address.dataset.found = fullName(place);
      address.dataset.foundFor = name;
    }
  });

/**
 * Empties the address that a location's search box filled in, since the location has been moved.
 * @param {string} name
 */
export function forgetFoundAddress(name) {
  const address = document.querySelector(`input[data-found-for="${name}"]`);
  if (address instanceof HTMLInputElement && address.value === address.dataset.found) address.value = "";
}

/**
 * Coordinates, which a click on the map or the search box fills in.
 * @param {string} name
 * @param {T.Location | undefined} place
 */
export function placeFields(name, place) {
  const kind = placeKind();
  const coordinate = (
    /** @type {string} */ label,
    /** @type {keyof T.Location} */ axis,
    limit = 1e9,
    required = true,
  ) => numberField(label, `${name}.${axis}`, place?.[axis], { required, min: -limit, max: limit });
  const geo = [coordinate("Latitude", "lat", 90, kind === "geo"), coordinate("Longitude", "lon", 180, kind === "geo")];
  if (kind === "planar") return keyed(place, line(coordinate("x (m)", "x"), coordinate("y (m)", "y")));
  const nearest = nearestName(place);
  return html`${placeSearch(name)}
  ${keyed(place, kind === "geo" ? line(...geo) : line(coordinate("Matrix index", "index"), ...geo))}
  ${nearest ? html`<p class="muted nearest">Near <bdi>${nearest}</bdi></p>` : nothing}`;
}

export const commodityNames = () => Object.keys(state.operation?.commodities ?? {});

/** Every capacity unit that the operation uses. */
export function unitNames() {
  const sizes = [
    ...Object.values(state.operation?.commodities ?? {}).map(({ size }) => size),
    ...[...state.vehicles.values()].map(({ capacity }) => capacity),
  ];
  return [...new Set(sizes.flatMap((size) => Object.keys(size ?? {})))];
}
