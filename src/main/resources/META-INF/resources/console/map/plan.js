/** Routes, stops, requests and depots. */
/** @import * as T from "../shared/types.js" */
/** @import { Point, Viewport } from "./projection.js" */
/** @import { Mark } from "./symbols.js" */
import { AMBER, GREY, INK, RED } from "../shared/canvas.js";
import { clock, duration } from "../shared/time.js";
import { goods, reason, stopGoods, stopTitle } from "../shared/words.js";
import { legKey, state } from "../live/state.js";
import { colorOf, currentChanges, isUnassigned, placesOf, priorities, stopsOf } from "../live/facts.js";
import { paintAreas, paintPins } from "./areas.js";
import { paintScale } from "./ground.js";
import { Captions, disc, GLYPHS, outline, SHAPES, stamp } from "./symbols.js";

/** Something on the map that answers the pointer. @typedef {{at: Point, selection?: T.Selection, lines: () => string[]}} Target */
/** @typedef {Target & {mark: Mark, faded?: boolean, caption?: [text: string, color: string]}} Sign */

const MOST_CAPTIONS = 14;
const DONE_SHOWN = 150;
export const NARROW_PIXELS = 480;

/**
 * Whether a vehicle stays in the foreground: all do, until something with a route is selected.
 * @returns {(vehicle: T.VehicleState) => boolean}
 */
export function inFocus() {
  const { selection } = state;
  if (selection?.kind === "vehicle") return (vehicle) => vehicle.id === selection.id;
  if (!selection || !state.requests.get(selection.id)?.vehicle) return () => true;
  return (vehicle) => stopsOf(vehicle).some((stop) => stop.request === selection.id);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @returns {{targets: Target[], captions: Captions}}
 */
export function paintPlan(pen, view) {
  const sketch = state.sheet?.sketch?.() ?? {};
  const areas = paintAreas(pen, view, [...currentChanges(), ...(sketch.changes ?? [])]);
  const focused = inFocus();
  const ranks = priorities();
  const shapeOf = (/** @type {string} */ priority = "C") => SHAPES[Math.min(ranks.indexOf(priority), 2)] ?? SHAPES[2];
  const signs = [
    ...doneSigns(view),
    ...stopSigns(view, focused, shapeOf),
    ...leftOutSigns(view, shapeOf),
    ...depotSigns(view),
  ];
  const shown = signs.filter((sign) => view.shows(sign.at));
  const crowded = shown.length > 500 || view.width < NARROW_PIXELS;

  for (const vehicle of state.vehicles.values()) {
    pen.globalAlpha = focused(vehicle) ? (crowded && !state.selection ? 0.5 : state.selection ? 0.9 : 0.6) : 0.12;
    paintRoute(pen, view, vehicle, crowded ? 1 : 1.75);
  }
  for (const { mark, at, faded } of shown) {
    pen.globalAlpha = faded ? 0.25 : 1;
    stamp(pen, mark, at, crowded && mark.look !== "unassigned" && mark.shape !== GLYPHS.depot ? 0.6 : 1);
  }
  pen.globalAlpha = 1;

  const captions = new Captions(pen, view);
  const chosen = shown.filter(
    ({ selection }) => selection && selection.id === state.selection?.id && state.selection.kind === "request",
  );
  for (const { at } of chosen) disc(pen, ...at, 17, "transparent", INK, 2);
  for (const { text, at, color } of areas) captions.write(text, at, "#fff", color);
  for (const { caption, at } of shown
    .filter((sign) => sign.caption && !sign.faded)
    .reverse()
    .slice(0, view.width < NARROW_PIXELS ? 4 : MOST_CAPTIONS)) {
    if (caption) captions.write(caption[0], [at[0], at[1] + 21], caption[1]);
  }
  paintPins(pen, view, sketch.places ?? []);
  paintScale(pen, view);
  return { targets: shown, captions };
}

/**
 * The legs after the first, which moves with the vehicle and is drawn with it.
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {T.VehicleState} vehicle
 * @param {number} width
 */
function paintRoute(pen, view, vehicle, width) {
  const path = new Path2D();
  stopsOf(vehicle).forEach((stop, index) => {
    const road = index ? (state.legs.get(legKey(vehicle.id, stop.id)) ?? []) : [];
    for (const place of [...road, stop.location]) {
      const at = view.place(place);
      if (at) path.lineTo(...at);
    }
  });
  pen.lineJoin = "round";
  outline(pen, path, colorOf(vehicle.id), width);
}

/**
 * @param {Viewport} view
 * @returns {Generator<Sign>}
 */
function* doneSigns(view) {
  for (const stop of state.history.slice(0, DONE_SHOWN)) {
    const at = view.place(stop.location);
    if (!at || !stop.request || stop.status !== "done") continue;
    yield {
      at,
      mark: { shape: GLYPHS.done, color: GREY, look: "done" },
      selection: { kind: "request", id: stop.request },
      lines: () => [stopTitle(stop), `Done ${clock(stop.departure)} by ${stop.vehicle}`, stopGoods(stop)],
    };
  }
}

/**
 * @param {Viewport} view
 * @param {(vehicle: T.VehicleState) => boolean} focused
 * @param {(priority?: string) => string} shapeOf
 * @returns {Generator<Sign>}
 */
function* stopSigns(view, focused, shapeOf) {
  for (const vehicle of state.vehicles.values()) {
    const faded = !focused(vehicle);
    for (const stop of stopsOf(vehicle)) {
      const at = view.place(stop.location);
      if (!at || stop.depot) continue;
      const late = stop.lateSeconds ? `${duration(stop.lateSeconds)} late` : "";
      const request = stop.meeting ? undefined : stop.request;
      const shape = request
        ? shapeOf(state.requests.get(request)?.priority)
        : GLYPHS[stop.meeting ? "meeting" : "other"];
      yield {
        at,
        faded,
        mark: { shape, color: colorOf(vehicle.id), look: stop.critical ? "critical" : "open", late: Boolean(late) },
        caption: late ? [late, AMBER] : stop.type === "handOver" ? ["Hand-over", INK] : undefined,
        selection: request ? { kind: "request", id: request } : { kind: "vehicle", id: vehicle.id },
        lines: () => [stopTitle(stop), `${vehicle.id} at ${clock(stop.start)}${late && `, ${late}`}`, stopGoods(stop)],
      };
    }
  }
}

/**
 * Requests that the fleet does not serve in full.
 * @param {Viewport} view
 * @param {(priority?: string) => string} shapeOf
 * @returns {Generator<Sign>}
 */
function* leftOutSigns(view, shapeOf) {
  for (const request of state.requests.values()) {
    const outsourced = request.status === "outsourced";
    const at = (outsourced || isUnassigned(request)) && view.place(placesOf(request)[0]);
    if (!at) continue;
    const why = outsourced ? "Carrier" : reason(request.unassigned?.reason ?? "unassigned");
    yield {
      at,
      mark: { shape: shapeOf(request.priority), color: RED, look: outsourced ? "outsourced" : "unassigned" },
      caption: [why, outsourced ? "#475569" : RED],
      selection: { kind: "request", id: request.id },
      lines: () => [request.name ?? request.id, request.unassigned?.message ?? why],
    };
  }
}

/**
 * @param {Viewport} view
 * @returns {Generator<Sign>}
 */
function* depotSigns(view) {
  for (const depot of state.operation?.depots ?? []) {
    const at = view.place(depot.location);
    if (!at) continue;
    const lines = () => [`Depot ${depot.id}`, goods(state.stock[depot.id])];
    yield { at, mark: { shape: GLYPHS.depot, color: INK, look: "open" }, caption: [depot.id, INK], lines };
  }
}
