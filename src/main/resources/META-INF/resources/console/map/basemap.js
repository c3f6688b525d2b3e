/** Draws the water and roads of the loaded map, in pale colors that leave the strong ones to the plan. */
/** @import { Viewport } from "./projection.js" */
/** @import { Tile } from "./tiles.js" */
import { paintNames } from "./names.js";

const WATER = "#b9d7ee";
const BRIDGE_EDGE = "#566072";

/** A road that is thinner than this has no edges, and is drawn in their color. */
const EDGED_PIXELS = 2.2;

/** @typedef {{kind: string, color: string, width: number, edge?: string, dash?: number[], from?: number}} Line */

/** From the lowest to the highest. A width is in pixels at zoom 15, and `from` is the first zoom. @type {Line[]} */
const LINES = [
  { kind: "stream", color: WATER, width: 1.6 },
  { kind: "river", color: WATER, width: 4.5 },
  { kind: "border", color: "#b7a5c9", width: 2, dash: [7, 3, 2, 3] },
  { kind: "ferry", color: "#7fa9d1", width: 1.2, dash: [5, 5] },
  { kind: "rail", color: "#9aa3b1", width: 1.5, dash: [7, 3] },
  { kind: "path", color: "#c3b9ad", width: 0.7, dash: [3, 2], from: 16 },
  { kind: "track", color: "#b9a27f", width: 1.3, dash: [5, 3] },
];

/** @type {Line[]} */
const ROADS = [
  { kind: "service", color: "#fff", edge: "#d3d9e2", width: 1.7 },
  { kind: "street", color: "#fff", edge: "#c6ceda", width: 3.4 },
  { kind: "tertiary", color: "#fff", edge: "#aab4c3", width: 4.8 },
  { kind: "secondary", color: "#fdf7d3", edge: "#c9bd7d", width: 5.4 },
  { kind: "primary", color: "#fde7b5", edge: "#d5b06a", width: 6.2 },
  { kind: "trunk", color: "#fbd3b2", edge: "#d79c70", width: 6.8 },
  { kind: "motorway", color: "#f6c0b8", edge: "#d28a82", width: 7.2 },
];

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {Tile[]} tiles
 */
export function paintBaseMap(pen, view, tiles) {
  const screen = pen.getTransform();
  /**
   * Calls `paint` with each tile's path of one key, and the pixels in one of that tile's units.
   * @param {string} key
   * @param {(path: Path2D, pixels: number) => void} paint
   */
  const each = (key, paint) => {
    for (const { corner, unit, paths } of tiles) {
      const path = paths.get(key);
      if (!path) continue;
      pen.setTransform(screen.translate(...view.pixel(corner)).scale(unit * view.scale));
      paint(path, unit * view.scale);
    }
  };
  /** @type {(key: string, color: string, width: number, dash?: number[]) => void} */
  const stroke = (key, color, width, dash = []) =>
    each(key, (path, pixels) => {
      pen.strokeStyle = color;
      pen.lineWidth = width / pixels;
      pen.setLineDash(dash.map((length) => length / pixels));
      pen.stroke(path);
    });
  const widthOf = (/** @type {Line} */ { width }) => Math.max(0.8, width * 1.38 ** (view.zoom - 15));

  pen.lineJoin = view.zoom < 15 ? "bevel" : "round";
  pen.fillStyle = WATER;
  each("water", (path) => pen.fill(path));
  for (const line of LINES.filter(({ from = 0 }) => view.zoom >= from)) {
    const width = Math.min(widthOf(line), 1.6 * line.width);
    for (const key of [line.kind, `${line.kind} bridge`]) stroke(key, line.color, width, line.dash);
  }
  for (const road of ROADS) stroke(`${road.kind} tunnel`, `${road.edge}88`, widthOf(road) * 0.7, [6, 4]);
  for (const structure of ["", " bridge"]) {
    for (const road of ROADS) {
      const edged = widthOf(road) >= EDGED_PIXELS;
      const edge = structure && edged ? BRIDGE_EDGE : (road.edge ?? road.color);
      stroke(road.kind + structure, edge, widthOf(road) + (edged ? 1.6 : 0));
    }
    for (const road of ROADS.filter((one) => widthOf(one) >= EDGED_PIXELS)) {
      stroke(road.kind + structure, road.color, widthOf(road));
    }
  }
  pen.setTransform(screen);
  pen.setLineDash([]);
  paintNames(pen, view, tiles);
}
