/** Closures and slowdowns, and whatever the open form is drawing. */
/** @import * as T from "../shared/types.js" */
/** @import { Point, Viewport } from "./projection.js" */
import { AMBER, INK, RED, stripes } from "../shared/canvas.js";
import { now } from "../shared/time.js";
import { describeChange } from "../live/facts.js";
import { lineOf } from "../live/places.js";
import { placeKind } from "./projection.js";
import { disc, outline } from "./symbols.js";

/**
 * An area's outline, and the point above it where its caption goes.
 * @param {T.Area} area
 * @param {Viewport} view
 * @returns {{path: Path2D, top: Point} | undefined}
 */
function trace(area, view) {
  const path = new Path2D();
  const center = view.place(area.center);
  if (center) {
    const radius = (area.radiusMeters ?? 0) / view.metersPerPixel();
    path.arc(...center, radius, 0, 2 * Math.PI);
    return { path, top: [center[0], center[1] - radius] };
  }
  const planar = placeKind() === "planar";
  const rings = area.link
    ? [lineOf(area.link)]
    : (area.coordinates ?? []).map((ring) => ring.map(([a, b]) => (planar ? { x: a, y: b } : { lon: a, lat: b })));
  /** @type {Point | undefined} */
  let top;
  for (const ring of rings) {
    const corners = ring.map((corner) => view.place(corner)).filter((corner) => corner !== undefined);
    corners.forEach((corner, index) => path[index ? "lineTo" : "moveTo"](...corner));
    for (const corner of corners) if (!top || corner[1] < top[1]) top = corner;
    // A caption right on a road would hide the stretch that it names.
    if (top && area.link) top = [(corners[0][0] + corners[corners.length - 1][0]) / 2, top[1] - 16];
  }
  return top && { path, top };
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {T.TravelChange[]} changes
 * @returns {{text: string, at: Point, color: string}[]} their captions, to be written over everything else
 */
export function paintAreas(pen, view, changes) {
  return changes.flatMap((change) => {
    const shape = change.area && trace(change.area, view);
    if (!shape) return [];
    const closed = change.speedFactor === 0;
    const color = closed ? RED : AMBER;
    const announced = change.from !== undefined && Date.parse(change.from) > now();
    pen.fillStyle = closed ? `${RED}12` : "#f59e0b26";
    const line = Boolean(change.area?.link);
    if (!line) pen.fill(shape.path, "evenodd");
    if (closed && !announced && !line) {
      pen.fillStyle = stripes(pen, `${RED}55`);
      pen.fill(shape.path, "evenodd");
    }
    pen.setLineDash(closed && !announced ? [] : [6, 4]);
    outline(pen, shape.path, color, line ? 6 : 1.5);
    pen.setLineDash([]);
    const text = line ? `${change.id}: ${describeChange(change)}` : describeChange(change);
    return [{ text, at: shape.top, color }];
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {T.Location[]} places
 */
export function paintPins(pen, view, places) {
  for (const place of places) {
    const at = view.place(place);
    if (!at) continue;
    disc(pen, ...at, 13, "#0f172a22", "#0f172a55", 1);
    disc(pen, ...at, 5.5, INK, "#fff", 2);
  }
}
