/** The vehicles, gliding from each known place to the next, with the legs that they are on. */
/** @import * as T from "../shared/types.js" */
/** @import { Point, Viewport } from "./projection.js" */
/** @import { Target } from "./plan.js" */
import { GREY } from "../shared/canvas.js";
import { legKey, state } from "../live/state.js";
import { activityOf, colorOf, stopsOf } from "../live/facts.js";
import { inFocus, NARROW_PIXELS } from "./plan.js";
import { toWorld } from "./projection.js";
import { Captions, disc, GLYPHS, outline } from "./symbols.js";

const GLIDE_MILLIS = 1100;
const MOST_LABELS = 30;
const ARROW = new Path2D(GLYPHS.vehicle);
const CROSS = new Path2D("M-4 -4L4 4M4 -4L-4 4");
const still = matchMedia("(prefers-reduced-motion: reduce)");

/** @typedef {{from: Point, to: Point, since: number, heading: number}} Glide */

/** @type {Map<string, Glide>} */
let glides = new Map();
let movingUntil = 0;

/**
 * @param {Glide} glide
 * @returns {Point}
 */
function along({ from, to, since }) {
  const share = still.matches ? 1 : Math.min(1, (performance.now() - since) / GLIDE_MILLIS);
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

/** Sends each vehicle on from where it is drawn to where the state now has it. */
export function steerFleet() {
  const before = glides;
  glides = new Map();
  for (const vehicle of state.vehicles.values()) {
    const to = toWorld(vehicle.location);
    if (!to) continue;
    const last = before.get(vehicle.id) ?? { from: to, to, since: 0, heading: -Math.PI / 2 };
    if (last.to[0] === to[0] && last.to[1] === to[1]) {
      glides.set(vehicle.id, last);
      continue;
    }
    const from = along(last);
    glides.set(vehicle.id, {
      from,
      to,
      since: performance.now(),
      heading: Math.atan2(from[1] - to[1], to[0] - from[0]),
    });
    movingUntil = still.matches ? 0 : performance.now() + GLIDE_MILLIS;
  }
}

export const fleetIsMoving = () => performance.now() < movingUntil;
export const forgetFleet = () => glides.clear();

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {Captions} [below] the plan's, which labels avoid where they can
 * @returns {Target[]}
 */
export function paintFleet(pen, view, below) {
  const focused = inFocus();
  const placed = [...state.vehicles.values()].flatMap((vehicle) => {
    const glide = glides.get(vehicle.id);
    return glide ? [{ vehicle, heading: glide.heading, at: view.pixel(along(glide)), faded: !focused(vehicle) }] : [];
  });
  const shown = placed.filter(({ at }) => view.shows(at));
  const crowded = shown.length > MOST_LABELS || view.width < NARROW_PIXELS;
  const few = shown.filter(({ faded }) => !faded).length <= 3;
  pen.lineJoin = pen.lineCap = "round";
  for (const { vehicle, at, faded } of placed) {
    pen.globalAlpha = faded ? 0.15 : 1;
    paintLeg(pen, view, vehicle, at, crowded ? 0.5 : 1);
  }
  const captions = new Captions(pen, view, below);
  for (const { vehicle, at, heading, faded } of shown) {
    pen.globalAlpha = faded ? 0.3 : 1;
    const broken = vehicle.status === "outOfService";
    const color = broken ? GREY : colorOf(vehicle.id);
    pen.save();
    pen.translate(...at);
    if (crowded) pen.scale(0.7, 0.7);
    if (vehicle.stale) pen.setLineDash([3, 4]);
    disc(pen, 0, 0, 11, vehicle.stale ? "#fff" : color, vehicle.stale ? color : "#fff", 2);
    pen.setLineDash([]);
    if (broken) {
      outline(pen, CROSS, vehicle.stale ? color : "#fff", 2.5);
    } else {
      pen.rotate(heading);
      pen.fillStyle = vehicle.stale ? color : "#fff";
      pen.fill(ARROW);
    }
    pen.restore();
    const note = broken ? " · out of service" : vehicle.stale ? " · no signal" : "";
    const label = (/** @type {number} */ rise, aside = 0) =>
      captions.write(vehicle.id + note, [at[0] + aside, at[1] - rise], "#fff", note ? "#475569" : color);
    if (!faded && (!crowded || few) && !label(23) && !label(-22)) label(0, 18 + 3.5 * (vehicle.id + note).length);
  }
  pen.globalAlpha = 1;
  return shown.map(({ vehicle, at }) => ({
    at,
    selection: { kind: "vehicle", id: vehicle.id },
    lines: () => [vehicle.id, activityOf(vehicle), vehicle.stale ? "No signal" : ""],
  }));
}

/**
 * The way to the first stop: thick once the vehicle is committed to it.
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {T.VehicleState} vehicle
 * @param {Point} at
 * @param {number} weight
 */
function paintLeg(pen, view, vehicle, at, weight) {
  const [next] = stopsOf(vehicle);
  if (!next) return;
  const road = state.legs.get(legKey(vehicle.id, next.id)) ?? [];
  const points = [...road, next.location].map((place) => view.place(place)).filter((pixel) => pixel !== undefined);
  const gaps = points.map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
  const nearest = gaps.reduce((best, gap, index) => (gap < gaps[best] ? index : best), 0);
  const ahead = [at, ...points.slice(Math.min(nearest + 1, points.length - 1))];
  // End at the rim of the stop's mark, which lies on the canvas below.
  const [endX, endY] = ahead[ahead.length - 1];
  const rim = 11 * weight;
  while (ahead.length && Math.hypot(ahead[ahead.length - 1][0] - endX, ahead[ahead.length - 1][1] - endY) <= rim)
    ahead.pop();
  if (!ahead.length) return;
  const [lastX, lastY] = ahead[ahead.length - 1];
  const share = rim / Math.hypot(lastX - endX, lastY - endY);
  const path = new Path2D();
  for (const pixel of ahead) path.lineTo(...pixel);
  path.lineTo(endX + (lastX - endX) * share, endY + (lastY - endY) * share);
  outline(pen, path, colorOf(vehicle.id), (next.critical ? 4 : 2) * weight);
}
