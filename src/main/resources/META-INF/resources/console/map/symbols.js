/** The map's marks. Each is drawn once and then copied, which keeps thousands of them cheap. */
import { AMBER, blank, FONT, GREY, INK, RED } from "../shared/canvas.js";

/** By priority, highest first: triangle, diamond, circle. */
export const SHAPES = ["M0 -7.5L7.2 5.2H-7.2Z", "M0 -6.8L6.8 0L0 6.8L-6.8 0Z", "M-5 0a5 5 0 1010 0a5 5 0 10-10 0"];

/** Places that are no request's. */
export const GLYPHS = {
  depot: "M-9 8V-3L0 -9L9 -3V8Z",
  meeting: "M-7 -5L7 5V-5L-7 5Z",
  other: "M-3.5 -3.5h7v7h-7Z",
  done: "M-3.5 0L-1 2.7L3.7 -3",
  vehicle: "M8 0L-5 5.5L-2.2 0L-5 -5.5Z",
};

const SIZE = 36;

/** @type {Map<string, HTMLCanvasElement>} */
const drawn = new Map();

/**
 * @typedef {object} Mark
 * @property {string} shape an SVG path around the origin
 * @property {string} color
 * @property {"open" | "critical" | "done" | "unassigned" | "outsourced"} look
 * @property {boolean} [late]
 */

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Mark} mark
 * @param {import("./projection.js").Point} at
 */
export function stamp(pen, mark, [x, y], scale = 1) {
  const key = `${mark.shape}${mark.color}${mark.look}${mark.late}${scale}`;
  const size = Math.ceil((SIZE * scale) / 2) * 2;
  let image = drawn.get(key);
  if (!image) {
    image = document.createElement("canvas");
    const brush = blank(image, size, size);
    brush.translate(size / 2, size / 2);
    brush.scale(scale, scale);
    draw(brush, mark);
    drawn.set(key, image);
  }
  pen.drawImage(image, Math.round(x - size / 2), Math.round(y - size / 2), size, size);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Mark} mark
 */
function draw(pen, { shape, color, look, late }) {
  const path = new Path2D(shape);
  pen.lineJoin = pen.lineCap = "round";
  if (look === "done") {
    disc(pen, 0, 0, 6, "#fff", "#cbd5e1", 1);
    outline(pen, path, "#64748b", 1.6);
    return;
  }
  if (look === "critical") disc(pen, 0, 0, 11, "#fff", color, 2);
  if (look === "unassigned") disc(pen, 0, 0, 13, `${RED}22`, `${RED}55`, 1);
  const hollow = look === "unassigned" || look === "outsourced";
  outline(pen, path, hollow ? (look === "unassigned" ? RED : GREY) : "#fff", hollow ? 4 : 3);
  pen.fillStyle = hollow ? "#fff" : color;
  pen.fill(path);
  if (look === "unassigned") {
    disc(pen, 9, -9, 6, RED, "#fff", 1.5);
    outline(pen, new Path2D("M9 -12v3.2M9 -6v.1"), "#fff", 1.8);
  } else if (late) {
    disc(pen, 8, -8, 6, AMBER, "#fff", 1.5);
    outline(pen, new Path2D("M8 -11v3.2l2.3 1.3"), "#fff", 1.4);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Path2D} path
 * @param {string} color
 * @param {number} width
 */
export function outline(pen, path, color, width) {
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.stroke(path);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {string} fill
 * @param {string} edge
 * @param {number} width
 */
export function disc(pen, x, y, radius, fill, edge, width) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = fill;
  pen.fill(path);
  outline(pen, path, edge, width);
}

/** Writes captions, and leaves out any that would cover an earlier one. */
export class Captions {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {import("./projection.js").Viewport} view
   * @param {Captions} [below] those on a canvas under this one
   */ constructor(pen, view, below) {
    this.view = view;
    this.pen = pen;
    /** @type {{left: number, top: number, width: number}[]} */
    this.taken = [...(below?.taken ?? [])];
  }

  /**
   * @param {string} text
   * @param {import("./projection.js").Point} at the middle of the caption
   * @returns {boolean} whether there was room
   */
  write(text, [x, y], color = INK, background = "#ffffffe6") {
    const { pen, view } = this;
    if (!view.shows([x, y])) return false;
    const short = text.length > 40 ? `${text.slice(0, 39)}…` : text;
    pen.font = `600 11px ${FONT}`;
    const width = pen.measureText(short).width + 10;
    const [left, top] = [Math.max(2, Math.min(x - width / 2, view.width - width - 2)), y - 8];
    if (
      this.taken.some((box) => Math.abs(box.top - top) < 17 && left < box.left + box.width && box.left < left + width)
    )
      return false;
    this.taken.push({ left, top, width });
    pen.fillStyle = background;
    pen.beginPath();
    pen.roundRect(left, top, width, 17, 4);
    pen.fill();
    pen.fillStyle = color;
    pen.fillText(short, left + 5, top + 12.5);
    return true;
  }
}
