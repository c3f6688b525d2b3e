/** The scale, and the plain grid that lies under the plan when no map is loaded. */
/** @import { Viewport } from "./projection.js" */
import { FONT } from "../shared/canvas.js";
import { outline } from "./symbols.js";

/**
 * The round number of meters that is nearest above a length.
 * @param {number} meters
 */
function roundUp(meters) {
  const power = 10 ** Math.floor(Math.log10(meters));
  return power * ([1, 2, 5].find((step) => step * power >= meters) ?? 10);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 */
export function paintGrid(pen, view) {
  const step = roundUp(60 * view.metersPerPixel()) / view.metersPerPixel();
  const [originX, originY] = view.pixel([0, 0]);
  pen.fillStyle = "#e1e7ee";
  for (let x = originX % step; x < view.width; x += step) pen.fillRect(Math.round(x), 0, 1, view.height);
  for (let y = originY % step; y < view.height; y += step) pen.fillRect(0, Math.round(y), view.width, 1);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 */
export function paintScale(pen, view) {
  const meters = roundUp(60 * view.metersPerPixel());
  const length = meters / view.metersPerPixel();
  outline(pen, new Path2D(`M14 20v5h${length}v-5`), "#475569", 1.5);
  pen.font = `500 11px ${FONT}`;
  pen.fillStyle = "#475569";
  pen.fillText(meters < 1000 ? `${meters} m` : `${meters / 1000} km`, 19, 20);
}
