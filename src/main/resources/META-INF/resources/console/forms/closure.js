/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call, randomId } from "../shared/http.js";
import { html, keyed, nothing } from "../shared/lit.js";
import { count } from "../shared/words.js";
import { findStretches, nameOf } from "../live/places.js";
import { here } from "../live/service.js";
import { changed, notify, state } from "../live/state.js";
import { metersBetween, placeKind } from "../map/projection.js";
import { choiceField, field, numberField, placeFields, placeSearch, timeField } from "./fields.js";
import { form } from "./sheet.js";

/** @type {[string, string][]} */
const EFFECTS = [
  ["0", "Closed"],
  ["0.25", "A quarter of the usual speed"],
  ["0.5", "Half the usual speed"],
  ["0.75", "Three quarters of the usual speed"],
];

/** @type {[string, string][]} */
const SHAPES = [
  ["circle", "A circle"],
  ["polygon", "An outline"],
  ["everywhere", "Everywhere"],
];

/** How far from a place that was found by name its road may be. */
const FOUND_METERS = 60;

/**
 * A name that no travel change has yet. It leaves room for an ending within the 128 characters of an id.
 * @param {string} name
 */
function unusedName(name) {
  const short = [...name].slice(0, 50).join("");
  for (let number = 1; ; number++) {
    const candidate = number > 1 ? `${short} (${number})` : short;
    if (!state.travelChanges.some(({ id }) => id === candidate)) return candidate;
  }
}

/**
 * What to call the closure of a stretch: the road's name, or else what it is and what lies near it.
 * @param {T.Stretch} stretch
 * @param {T.Location} place
 */
async function stretchName({ name, kind }, place) {
  if (name) return kind === "road" ? name : `${name} (${kind})`;
  const nearest = await nameOf(place);
  return nearest ? `Unnamed ${kind} near ${nearest}` : `Unnamed ${kind}`;
}

/**
 * Makes a closure or a slowdown: of a road by a click on it, of a circle by its center and a point on its edge, or of an
 * outline by its corners.
 * @param {(change: T.TravelChange) => void} [take] takes it in place of the service
 * @returns {T.Sheet}
 */
export function closureSheet(take) {
  const onRoads = Object.values(state.operation?.profiles ?? {}).some(({ roads }) => roads);
  /** @type {[string, string][]} */
  const shapes = onRoads ? [["road", "A road or a bridge"], ...SHAPES] : SHAPES;
  const plainId = `closure-${randomId(2)}`;
  let id = plainId;
  let shape = shapes[0][0];
  /** @type {T.Stretch[]} */
  let stretches = [];
  let speedFactor = 0;
  /** @type {T.Location[]} */
  let points = [];

  const radius = () => (points.length > 1 ? Math.max(1, Math.round(metersBetween(points[0], points[1]))) : undefined);
  /** @returns {T.Area} */
  const polygon = () => ({
    type: "Polygon",
    coordinates: [[...points, ...points.slice(0, 1)].map(({ x, y, lon, lat }) => [x ?? lon ?? 0, y ?? lat ?? 0])],
  });
  const startOver = (next = shape) => {
    [shape, points, stretches, id] = [next, [], [], plainId];
    changed();
  };
  const pickRoad = async (/** @type {T.Location} */ place, /** @type {number} */ meters) => {
    const clicked = (points = [place]);
    stretches = [];
    const found = await findStretches(place, meters);
    const name = found.length ? unusedName(await stretchName(found[0], place)) : plainId;
    if (points !== clicked) return;
    [stretches, id, points] = [found, name, []];
    if (!found.length) notify("There is no road there. Click closer to one.", true);
    changed();
  };
  /**
   * A road with two carriageways needs a change for each.
   * @param {T.TravelChange} change
   */
  const forStretches = (change) =>
    stretches.map(({ area }, index) => ({ ...change, area, id: index ? `${change.id}, other direction` : change.id }));
  const setEffect = (/** @type {string} */ factor) => {
    speedFactor = Number(factor);
    changed();
  };
  const fields = () => html`
    ${keyed(stretches.length ? id : "", field("Name", "id", stretches.length ? id : undefined, { placeholder: id }))}
    ${choiceField("Effect", "effect", EFFECTS, "0", setEffect)}
    ${choiceField("Where", "shape", shapes, shapes[0][0], startOver)}
    ${shape === "road" || (shape === "polygon" && placeKind() === "geo") ? placeSearch("area") : nothing}
    ${shape === "circle" ? [placeFields("center", points[0]), keyed(points[1], numberField("Radius (m)", "radius", radius(), { required: true }))] : nothing}
    ${shape === "polygon" ? html`<p class="tools">${count(points.length, "corner")} <button type="button" @click=${() => startOver()}>Start over</button></p>` : nothing}
    ${timeField("From (empty: now)", "from", undefined)}
    ${timeField("Until (empty: until it is lifted)", "until", undefined)}
  `;
  const save = async (/** @type {Entries} */ entries) => {
    if (shape === "polygon" && points.length < 3) throw new Error("Click at least three corners on the map.");
    if (shape === "road" && !stretches.length) throw new Error("Click a road on the map.");
    const circle = { center: entries.place("center"), radiusMeters: entries.number("radius") };
    const area = shape === "circle" ? circle : shape === "polygon" ? polygon() : undefined;
    const change = {
      id: entries.text("id") ?? id,
      speedFactor,
      area,
      from: entries.instant("from"),
      until: entries.instant("until"),
    };
    if (change.id !== id && state.travelChanges.some((other) => other.id === change.id)) {
      throw new Error(
        `There is one called ${change.id} already. Choose another name, or lift that one in the Fleet tab.`,
      );
    }
    const changes = shape === "road" ? forStretches(change) : [change];
    if (take) return changes.forEach((one) => take(one));
    for (const one of changes) await call("PUT", here("travel-changes", one.id), one);
    notify(`${change.id} is set. Lift it in the Fleet tab.`);
  };
  return {
    title: onRoads ? "Close or slow a road or an area" : "Close or slow an area",
    view: form(take ? "Try it" : "Re-plan around it", fields, save),
    pick(place, { field: searched, reachMeters = FOUND_METERS }) {
      if (shape === "road")
        void pickRoad(place, reachMeters).catch((/** @type {Error} */ failure) => notify(failure.message, true));
      else if (shape === "circle") points = searched || points.length > 1 ? [place] : [...points, place];
      else if (shape === "polygon" && !searched) points = [...points, place];
    },
    hint() {
      if (shape === "road") return stretches.length ? "Click to pick another stretch" : "Click the road or the bridge";
      if (shape !== "circle") return shape === "polygon" ? "Click each corner of the area" : "";
      return ["Click the center of the area", "Now click its edge", "Click to draw it again"][points.length];
    },
    sketch() {
      if (shape === "road") return { places: points, changes: forStretches({ id, speedFactor }) };
      const area = shape === "circle" ? { center: points[0], radiusMeters: radius() } : polygon();
      return { places: points, changes: points.length > 1 ? [{ id, speedFactor, area }] : [] };
    },
  };
}
