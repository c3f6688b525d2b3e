/** One lane a vehicle. The lanes in view share one canvas, so a large fleet costs no more than a small one. */
/** @import * as T from "../shared/types.js" */
/** @import { Span } from "./spans.js" */
import { html, render, repeat } from "../shared/lit.js";
import { AMBER, blank, FONT, INK, stripes } from "../shared/canvas.js";
import { clock, fromLocal, HOUR, hourMinute, MINUTE, now, toLocal } from "../shared/time.js";
import { spaced, stopTitle } from "../shared/words.js";
import { colorOf, stopsOf } from "../live/facts.js";
import { onChange, onTick, select, state } from "../live/state.js";
import { spansOf } from "./spans.js";

const LANE = 22;
const AXIS = 22;
const NAMES = 104;
const STEPS = [15 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR, 4 * HOUR, 12 * HOUR, 24 * HOUR, 7 * 24 * HOUR];

export class Timeline {
  #element;
  #canvas = document.createElement("canvas");
  #from = 0;
  #millisPerPixel = 1;
  #end = 0;
  /** @type {Map<string, T.FinishedStop[]>} */ #past = new Map();
  /** @type {T.Selection | undefined} */ #revealed;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
    onChange(() => this.#update());
    onTick(() => this.#paint());
    new ResizeObserver(() => this.#paint()).observe(element);
  }

  get #lanes() {
    return /** @type {HTMLElement | null} */ (this.#element.querySelector(".lanes"));
  }

  #update() {
    const vehicles = [...state.vehicles.values()];
    this.#end = Math.max(
      0,
      ...vehicles.flatMap((vehicle) => stopsOf(vehicle).slice(-1)).map((stop) => Date.parse(stop.departure)),
    );
    this.#past = new Map(vehicles.map(({ id }) => [id, []]));
    for (const stop of state.history.toReversed()) this.#past.get(stop.vehicle)?.push(stop);
    const chosen = state.selection?.kind === "vehicle" ? state.selection.id : undefined;
    // The Fleet tab reaches the same vehicles by keyboard, and gives their times as text.
    const lane = (/** @type {T.VehicleState} */ vehicle) => html`
      <div
        class="lane ${vehicle.id === chosen ? "chosen" : ""}"
        @click=${() => select("vehicle", vehicle.id)}
        @mousemove=${(/** @type {MouseEvent} */ event) => this.#explain(event, vehicle.id)}
      >
        ${vehicle.id}
      </div>
    `;
    render(
      html`
        <header class="panel-head">
          <h2>Timeline</h2>
          <ul class="keys">
            ${["driving", "waiting", "service", "overtime", "late"].map((kind) => html`<li class=${kind}>${spaced(kind)}</li>`)}
          </ul>
        </header>
        <div class="plot">
          <div class="lanes" tabindex="0" @scroll=${() => this.#paint()}>${repeat(vehicles, ({ id }) => id, lane)}</div>
          ${this.#canvas}
        </div>
      `,
      this.#element,
    );
    const lanes = this.#lanes;
    if (lanes && chosen && state.selection !== this.#revealed) {
      const top = vehicles.findIndex(({ id }) => id === chosen) * LANE;
      lanes.scrollTop = Math.min(top, Math.max(lanes.scrollTop, top + LANE - lanes.clientHeight));
    }
    this.#revealed = state.selection;
    this.#paint();
  }

  /**
   * @param {MouseEvent} event
   * @param {string} id
   */
  #explain(event, id) {
    const vehicle = state.vehicles.get(id);
    const at = this.#from + (event.offsetX - NAMES) * this.#millisPerPixel;
    const slack = 2 * this.#millisPerPixel;
    const span =
      vehicle &&
      spansOf(vehicle, this.#past.get(id) ?? []).findLast(
        ({ from, to, stop }) => stop && from - slack <= at && at <= to + slack,
      );
    const text = span?.stop && `${spaced(span.kind)} ${clock(span.from)}–${clock(span.to)}: ${stopTitle(span.stop)}`;
    /** @type {HTMLElement} */ (event.currentTarget).title = text ?? "";
  }

  #paint() {
    const lanes = this.#lanes;
    if (!lanes?.clientWidth) return;
    const [width, height] = [lanes.clientWidth, lanes.clientHeight + AXIS];
    const pen = blank(this.#canvas, width, height);
    const present = now();
    // Whole hours, so that the scale holds still from one revision to the next.
    const ahead = Math.max(1, Math.ceil((this.#end - present) / HOUR)) * HOUR;
    this.#from = present - ahead / 6;
    this.#millisPerPixel = (ahead * 7) / 6 / Math.max(1, width - NAMES - 12);
    const x = (/** @type {number} */ at) => NAMES + (at - this.#from) / this.#millisPerPixel;

    const step = STEPS.find((millis) => millis / this.#millisPerPixel > 70) ?? ahead;
    const midnight = Date.parse(fromLocal(`${toLocal(present).slice(0, 10)}T00:00`));
    pen.font = `500 11px ${FONT}`;
    pen.textAlign = "center";
    for (let at = midnight + Math.ceil((this.#from - midnight) / step) * step; x(at) < width - 16; at += step) {
      pen.fillStyle = "#e2e8f0";
      pen.fillRect(Math.round(x(at)), AXIS - 3, 1, height);
      pen.fillStyle = "#556277";
      if (Math.abs(x(at) - x(present)) > 44) pen.fillText(clock(at), x(at), 14);
    }

    pen.save();
    pen.beginPath();
    pen.rect(NAMES, AXIS, width, height);
    pen.clip();
    const first = Math.floor(lanes.scrollTop / LANE);
    [...state.vehicles.values()].slice(first, first + Math.ceil(height / LANE) + 1).forEach((vehicle, index) => {
      const middle = AXIS + (first + index + 0.5) * LANE - lanes.scrollTop;
      for (const span of spansOf(vehicle, this.#past.get(vehicle.id) ?? [])) {
        paintSpan(pen, span, x(span.from), x(span.to), middle, colorOf(vehicle.id));
      }
    });
    pen.restore();

    pen.fillStyle = INK;
    pen.fillRect(Math.round(x(present)), AXIS - 4, 1, height);
    pen.beginPath();
    pen.roundRect(x(present) - 21, 2, 42, 16, 4);
    pen.fill();
    pen.fillStyle = "#fff";
    pen.fillText(hourMinute(present), x(present), 14);
  }
}

/**
 * Kinds differ in height and texture, not only in color.
 * @param {CanvasRenderingContext2D} pen
 * @param {Span} span
 * @param {number} left
 * @param {number} right
 * @param {number} middle
 * @param {string} color
 */
function paintSpan(pen, { kind, stop, done }, left, right, middle, color) {
  pen.fillStyle = done ? "#b6c0cd" : color;
  if (kind === "driving") {
    pen.globalAlpha = 0.45;
    pen.fillRect(left, middle - 2, right - left, 4);
    pen.globalAlpha = 1;
  } else if (kind === "waiting") {
    for (let at = Math.max(left, 0) + 1; at < right; at += 5) pen.fillRect(at, middle - 1, 2, 2);
  } else if (kind === "overtime") {
    pen.fillStyle = stripes(pen, `${INK}77`, 5);
    pen.fillRect(left, middle - 9, right - left, 18);
  } else {
    const width = Math.max(3, right - left - 1);
    pen.beginPath();
    pen.roundRect(left, middle - 6, width, 12, 3);
    pen.fill();
    if (!stop?.lateSeconds) return;
    const flag = new Path2D(`M${left - 5} ${middle - 10}h10l-5 9Z`);
    pen.strokeStyle = "#fff";
    pen.lineWidth = 2;
    pen.stroke(flag);
    if (!done) pen.fillStyle = AMBER;
    pen.fill(flag);
  }
}
