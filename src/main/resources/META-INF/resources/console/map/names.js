/** Writes the names of towns, streets and sites on the map: the most important first, and none over another. */
/** @import { Point, Viewport } from "./projection.js" */
/** @import { Tile } from "./tiles.js" */
import { FONT } from "../shared/canvas.js";

const CELL_PIXELS = 8;
const STEP_PIXELS = 6;
const REPEAT_PIXELS = 320;

/** A name is written along a line only where its ends are at least this share of its length apart. */
const STRAIGHT = 0.97;

/** In order of importance. `from` is the first zoom. @type {{kind: string, font: string, color: string, from: number}[]} */
const STYLES = [
  { kind: "city", font: "650 15px", color: "#2f3b4e", from: 0 },
  { kind: "town", font: "620 13.5px", color: "#2f3b4e", from: 0 },
  { kind: "village", font: "560 12px", color: "#3f4b5f", from: 0 },
  { kind: "hospital", font: "560 11px", color: "#a63d46", from: 0 },
  { kind: "suburb", font: "500 12px", color: "#66728a", from: 0 },
  ...["motorway", "trunk", "primary", "secondary"].map((kind) => ({
    kind,
    font: "500 11px",
    color: "#54482e",
    from: 13,
  })),
  { kind: "hamlet", font: "450 11px", color: "#66728a", from: 0 },
  { kind: "river", font: "italic 11px", color: "#3d6f9e", from: 13 },
  { kind: "tertiary", font: "450 11px", color: "#465266", from: 14 },
  { kind: "street", font: "450 11px", color: "#465266", from: 15 },
  { kind: "site", font: "450 10.5px", color: "#7a5c3c", from: 16 },
  { kind: "stream", font: "italic 10.5px", color: "#3d6f9e", from: 15 },
  ...["service", "track", "path"].map((kind) => ({ kind, font: "450 10px", color: "#66728a", from: 17 })),
];

/** @typedef {{at: Point, angle: number}} Position */

/** The parts of the screen that names have taken. */
class Space {
  /** @type {Set<number>} */ #taken = new Set();
  /** @type {Map<string, Point[]>} */ #written = new Map();

  /**
   * Takes the room for a name, unless another lies there or the same one is near.
   * @param {string} name
   * @param {Position} position
   * @param {number} width
   */
  claim(name, { at: [x, y], angle }, width) {
    const same = this.#written.get(name) ?? [];
    if (same.some(([otherX, otherY]) => Math.hypot(otherX - x, otherY - y) < REPEAT_PIXELS)) return false;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const cells = [];
    for (let along = -width / 2 - 4; along <= width / 2 + 8; along += STEP_PIXELS) {
      for (const across of [-7, 0, 7]) {
        const column = Math.floor((x + along * cos - across * sin) / CELL_PIXELS);
        const cell = column * 4096 + Math.floor((y + along * sin + across * cos) / CELL_PIXELS);
        if (this.#taken.has(cell)) return false;
        cells.push(cell);
      }
    }
    for (const cell of cells) this.#taken.add(cell);
    this.#written.set(name, [...same, [x, y]]);
    return true;
  }
}

/**
 * The places on a line where a text of some width lies straight and in view, from the middle outwards.
 * @param {Point[]} line in pixels
 * @param {number} width
 * @param {Viewport} view
 * @returns {Position[]}
 */
function positionsAlong(line, width, view) {
  /** @type {Point[]} */
  const steps = [];
  let next = 0;
  for (let i = 1; i < line.length; i++) {
    const [[x, y], [toX, toY]] = [line[i - 1], line[i]];
    const length = Math.hypot(toX - x, toY - y);
    for (; next < length; next += STEP_PIXELS) {
      steps.push([x + ((toX - x) * next) / length, y + ((toY - y) * next) / length]);
    }
    next -= length;
  }
  const inView = (/** @type {Point} */ [x, y]) => x > 8 && y > 8 && x < view.width - 8 && y < view.height - 8;
  const span = Math.ceil(width / STEP_PIXELS);
  /** @type {Position[]} */
  const positions = [];
  for (let i = 0; i + span < steps.length; i += 3) {
    const [from, middle, to] = [steps[i], steps[i + (span >> 1)], steps[i + span]];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    if (inView(from) && inView(to) && Math.hypot(dx, dy) >= STRAIGHT * span * STEP_PIXELS) {
      const at = /** @type {Point} */ ([0, 1].map((axis) => (from[axis] + 2 * middle[axis] + to[axis]) / 4));
      positions.push({ at, angle: Math.atan(dy / dx) });
    }
  }
  const half = positions.length >> 1;
  return [...positions.slice(half), ...positions.slice(0, half).reverse()];
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {Tile[]} tiles
 */
export function paintNames(pen, view, tiles) {
  const space = new Space();
  pen.save();
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  pen.strokeStyle = "#ffffffdd";
  const screen = pen.getTransform();
  for (const style of STYLES.filter(({ from }) => view.zoom >= from)) {
    pen.font = `${style.font} ${FONT}`;
    pen.fillStyle = style.color;
    for (const { name, points } of namesInView(style.kind, view, tiles)) {
      const { width } = pen.measureText(name);
      const positions = points.length > 1 ? positionsAlong(points, width, view) : [{ at: points[0], angle: 0 }];
      const position = positions.find((one) => space.claim(name, one, width));
      if (!position) continue;
      pen.setTransform(screen.translate(...position.at).rotate((position.angle * 180) / Math.PI));
      pen.strokeText(name, 0, 0);
      pen.fillText(name, 0, 0);
    }
  }
  pen.restore();
}

/**
 * The named points and lines of one kind that may show, in pixels.
 * @param {string} kind
 * @param {Viewport} view
 * @param {Tile[]} tiles
 */
function* namesInView(kind, view, tiles) {
  for (const { corner, unit, named } of tiles) {
    const [left, top] = view.pixel(corner);
    const pixels = unit * view.scale;
    for (const { name = "", parts } of named.filter((shape) => shape.kind === kind)) {
      for (const part of parts) {
        /** @type {Point[]} */
        const points = [];
        for (let i = 0; i < part.length; i += 2) points.push([left + part[i] * pixels, top + part[i + 1] * pixels]);
        const beside =
          points.every(([x]) => x < 0) ||
          points.every(([x]) => x > view.width) ||
          points.every(([, y]) => y < 0) ||
          points.every(([, y]) => y > view.height);
        if (!beside) yield { name, points };
      }
    }
  }
}
