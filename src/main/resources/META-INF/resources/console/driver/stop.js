/** @import * as T from "../shared/types.js" */
/** @import { Duty } from "./duty.js" */
import { icon } from "../shared/icons.js";
import { html, nothing } from "../shared/lit.js";
import { clock, duration, now } from "../shared/time.js";
import { stopTitle } from "../shared/words.js";

/** When the buttons change under the finger they rest for a moment, so that a tap never reports what it was not meant to. */
const TAP_MILLIS = 700;
let restingUntil = 0;
let shown = "";

/**
 * @param {Duty} duty
 * @param {string} step what the buttons now report on
 */
function isResting(duty, step) {
  if (shown && shown !== step) {
    restingUntil = Date.now() + TAP_MILLIS;
    setTimeout(duty.changed, TAP_MILLIS + 20);
  }
  shown = step;
  return Date.now() < restingUntil;
}

/** @param {T.Location} place opens the phone's own navigation app, which may work offline */
function navigationLink({ lat, lon }) {
  if (lat === undefined) return undefined;
  if (/iPhone|iPad|Macintosh/.test(navigator.userAgent)) return `https://maps.apple.com/?daddr=${lat},${lon}`;
  return `geo:${lat},${lon}?q=${lat},${lon}`;
}

/**
 * @param {string} title
 * @param {"unloaded" | "loaded"} side
 * @param {T.Stop} stop
 */
function amountFields(title, side, stop) {
  const amounts = Object.entries(stop[side] ?? {});
  if (!amounts.length) return nothing;
  return html`
    <fieldset>
      <legend>${title}</legend>
      ${amounts.map(
        ([name, amount]) =>
          html` <label
            >${name}
            <input name="${side}.${name}" type="number" inputmode="numeric" min="0" step="1" required value=${amount}
          /></label>`,
      )}
    </fieldset>
  `;
}

/**
 * The amounts as the driver saw or corrected them. They are always sent: the plan's may change before a report that
 * was made offline arrives.
 * @param {HTMLFormElement} form
 * @param {T.Stop} stop
 */
function readAmounts(form, stop) {
  const data = new FormData(form);
  const read = (/** @type {"unloaded" | "loaded"} */ side) => {
    const names = Object.keys(stop[side] ?? {});
    return names.length
      ? Object.fromEntries(names.map((name) => [name, Number(data.get(`${side}.${name}`))]))
      : undefined;
  };
  return { unloaded: read("unloaded"), loaded: read("loaded") };
}

/**
 * @param {Duty} duty
 * @param {T.Stop} stop
 */
export function nextStop(duty, stop) {
  const phase = duty.phase(stop);
  const resting = isResting(duty, `${stop.id} ${phase}`);
  const link = navigationLink(stop.location);
  const leaves = duty.vehicle?.route?.stops[0]?.id === stop.id ? duty.vehicle.route.departure : undefined;
  const done = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    duty.report(stop, "done", readAmounts(/** @type {HTMLFormElement} */ (event.target), stop));
  };
  const step = (/** @type {string} */ label, /** @type {string} */ status, kind = "") =>
    html`<button type="button" class=${kind} ?disabled=${resting} @click=${() => duty.report(stop, status)}>
      ${label}
    </button>`;
  const early = phase === "ahead" && leaves && Date.parse(leaves) > now();
  return html`
    <form class="card next" @submit=${done}>
      <p class="when">
        <span>${phase === "arrived" ? "You are here" : early ? `Leave at ${clock(leaves)}` : "Next stop"}</span>
        ${stop.lateSeconds ? html`<span class="badge late">${icon("clock")}${duration(stop.lateSeconds)} late</span>` : nothing}
        <time>${clock(stop.start)}</time>
      </p>
      <h2>${stopTitle(stop)}</h2>
      ${stop.address ? html`<p>${stop.address}</p>` : nothing}
      ${stop.location.x === undefined ? nothing : html`<p class="muted">x ${Math.round(stop.location.x)}, y ${Math.round(stop.location.y ?? 0)}</p>`}
      ${stop.notes ? html`<p class="callout late">${stop.notes}</p>` : nothing}
      <div class="pair">
        ${link ? html`<a class="button" href=${link} rel="noreferrer">${icon("navigate")}Navigate</a>` : nothing}
        ${stop.phone ? html`<a class="button" href="tel:${stop.phone.replace(/[^\d+]/g, "")}">${icon("phone")}${stop.phone}</a>` : nothing}
      </div>
      ${amountFields("Unload", "unloaded", stop)} ${amountFields("Load", "loaded", stop)}
      ${stop.meeting?.items?.length ? html`<p>Items: <strong>${stop.meeting.items.join(", ")}</strong></p>` : nothing}
      ${stop.type === "pickup" || stop.type === "dropoff" ? html`<p>Shipment <strong>${stop.request}</strong></p>` : nothing}
      <div class="pair">
        ${phase === "ahead" ? step("On my way", "departed", "primary") : phase === "departed" ? step("Arrived", "arrived", "primary") : nothing}
        <button class=${phase === "arrived" ? "primary" : ""} ?disabled=${resting}>${icon("check")}Done</button>
      </div>
      ${
        stop.request
          ? html`<details>
              <summary>There is a problem</summary>
              <div class="pair">
                ${step("Could not be done", "failed", "danger")} ${step("Decline this job", "declined", "danger")}
              </div>
            </details>`
          : nothing
      }
    </form>
  `;
}
