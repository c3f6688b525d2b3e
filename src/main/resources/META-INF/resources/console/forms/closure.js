/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call, randomId } from "../shared/http.js";
import { html, keyed, nothing } from "../shared/lit.js";
import { count } from "../shared/words.js";
import { here } from "../live/service.js";
import { changed, notify, state } from "../live/state.js";
import { metersBetween } from "../map/projection.js";
import { choiceField, field, numberField, placeFields, timeField } from "./fields.js";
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

/**
 * Draws a closure or a slowdown: a circle by its center and a point on its edge, or an outline by its corners.
 * @param {(change: T.TravelChange) => void} [take] takes it in place of the service
 * @returns {T.Sheet}
 */
export function closureSheet(take) {
  const id = `closure-${randomId(2)}`;
  let shape = "circle";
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
    [shape, points] = [next, []];
    changed();
  };
  const setEffect = (/** @type {string} */ factor) => {
    speedFactor = Number(factor);
    changed();
  };
  const fields = () => html`
    ${field("Name", "id", undefined, { placeholder: id })} ${choiceField("Effect", "effect", EFFECTS, "0", setEffect)}
    ${choiceField("Where", "shape", SHAPES, "circle", startOver)}
    ${shape === "circle" ? [placeFields("center", points[0]), keyed(points[1], numberField("Radius (m)", "radius", radius(), { required: true }))] : nothing}
    ${shape === "polygon" ? html`<p class="tools">${count(points.length, "corner")} <button type="button" @click=${() => startOver()}>Start over</button></p>` : nothing}
    ${timeField("From (empty: now)", "from", undefined)}
    ${timeField("Until (empty: until it is lifted)", "until", undefined)}
  `;
  const save = async (/** @type {Entries} */ entries) => {
    if (shape === "polygon" && points.length < 3) throw new Error("Click at least three corners on the map.");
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
    if (take) return take(change);
    await call("PUT", here("travel-changes", change.id), change);
    notify(`${change.id} is set. Lift it in the Fleet tab.`);
  };
  return {
    title: "Close or slow an area",
    view: form(take ? "Try it" : "Re-plan around it", fields, save),
    pick(place) {
      if (shape !== "everywhere") points = shape === "circle" && points.length > 1 ? [place] : [...points, place];
    },
    hint() {
      if (shape !== "circle") return shape === "polygon" ? "Click each corner of the area" : "";
      return ["Click the center of the area", "Now click its edge", "Click to draw it again"][points.length];
    },
    sketch() {
      const area = shape === "circle" ? { center: points[0], radiusMeters: radius() } : polygon();
      return { places: points, changes: points.length > 1 ? [{ id, speedFactor, area }] : [] };
    },
  };
}
