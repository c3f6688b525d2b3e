/** Asks the loaded map what is where. */
/** @import * as T from "../shared/types.js" */
import { call } from "../shared/http.js";
import { changed, state } from "./state.js";

const KEPT_ANSWERS = 500;

/** @param {T.Location} point */
const near = ({ lat, lon }) => `near=${lat},${lon}`;

/**
 * @param {string} text
 * @param {T.Location | undefined} center
 * @returns {Promise<T.Place[]>}
 */
export const findPlaces = async (text, center) =>
  (await call("GET", `/v1/places?limit=8&q=${encodeURIComponent(text)}${center ? `&${near(center)}` : ""}`)).items;

/**
 * The stretch of road near a point, and its opposite carriageway if it has one.
 * @param {T.Location} point
 * @param {number} meters
 * @returns {Promise<T.Stretch[]>}
 */
export const findStretches = async (point, meters) =>
  (await call("GET", `/v1/map/stretches?${near(point)}&meters=${Math.min(2000, Math.ceil(meters))}`)).items;

/**
 * A place's name with its address, such as "Mill Lane, Harbor".
 * @param {T.Place} place
 */
export const fullName = ({ name, address }) =>
  address.startsWith(name) ? address : [name, address].filter(Boolean).join(", ");

/**
 * The name of what is nearest to a point; empty if the map has none.
 * @param {T.Location} point
 */
export async function nameOf(point) {
  /** @type {{items: T.Place[]}} */
  const { items } = await call("GET", `/v1/places?${near(point)}`);
  return items.length ? fullName(items[0]) : "";
}

/**
 * Lets a view use a lookup about a point. It gives nothing at first, and has the views drawn again with the answer.
 * @template V
 * @param {(point: T.Location) => Promise<V>} lookUp
 * @returns {(point: T.Location | undefined) => V | undefined}
 */
function remembered(lookUp) {
  /** @type {Map<string, V | undefined>} */
  const answers = new Map();
  return (point) => {
    if (point?.lat === undefined || !state.settings.map) return undefined;
    const key = near(point);
    if (!answers.has(key)) {
      if (answers.size >= KEPT_ANSWERS) answers.delete(answers.keys().next().value ?? "");
      answers.set(key, undefined);
      // These answers only add detail, so a view does without one that fails.
      lookUp(point).then(
        (answer) => (answers.set(key, answer), changed()),
        () => {},
      );
    }
    return answers.get(key);
  };
}

export const nearestName = remembered(nameOf);

const stretchesAt = remembered((point) => findStretches(point, 1));

/**
 * The line of a link: that of its road if it was picked on the map, or else straight.
 * @param {{from: T.Location, to: T.Location}} link
 */
export function lineOf({ from, to }) {
  const picked = stretchesAt(from)?.find(({ area }) => area.link && near(area.link.to) === near(to));
  return picked?.points ?? [from, to];
}
