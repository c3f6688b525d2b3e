/** Small pieces that the panels share. */
/** @import * as T from "../shared/types.js" */
import { html, nothing } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { clock, duration } from "../shared/time.js";
import { reason, spaced } from "../shared/words.js";
import { colorOf, isLate, isUnassigned } from "../live/facts.js";
import { changed, select } from "../live/state.js";

/** @param {string} id */
export const vehicleLink = (id) =>
  html`<button class="chip" .style=${`--color: ${colorOf(id)}`} @click=${() => select("vehicle", id)}>${id}</button>`;

/** @param {number | undefined} seconds */
export const lateBadge = (seconds) =>
  seconds ? html`<span class="badge late">${icon("clock")}${duration(seconds)} late</span>` : nothing;

/** @param {T.RequestState} request */
export function statusBadge(request) {
  if (isUnassigned(request)) {
    return html`<span class="badge bad">${icon("alert")}${reason(request.unassigned?.reason ?? "unassigned")}</span>`;
  }
  if (isLate(request)) return lateBadge(request.lateSeconds);
  if (request.status === "done") return html`<span class="badge good">${icon("check")}Done</span>`;
  if (request.status === "outsourced")
    return html`<span class="badge">${request.handedOff ? "With carrier" : "For carrier"}</span>`;
  if (request.status === "planned" && request.eta) return html`<span class="time">${clock(request.eta)}</span>`;
  return html`<span class="badge ${request.status === "inProgress" ? "active" : ""}">${spaced(request.status)}</span>`;
}

/** @param {[name: string, value: unknown][]} rows those without a value are left out */
export const facts = (rows) =>
  html`<dl class="facts">
    ${rows.map(([name, value]) =>
      value
        ? html`<dt>${name}</dt>
            <dd>${value}</dd>`
        : nothing,
    )}
  </dl>`;

/**
 * @param {string} title
 * @param {unknown} mark
 */
export const detailsHead = (title, mark) => html`
  <header class="panel-head">
    <button class="plain" aria-label="Back to the list" @click=${() => changed({ selection: undefined })}>
      ${icon("back")}
    </button>
    ${mark}
    <h2 tabindex="-1">${title}</h2>
  </header>
`;

/** @param {T.Span | undefined} span */
export const spanText = ({ from, to } = {}) =>
  [from && `from ${clock(from)}`, to && `until ${clock(to)}`].filter(Boolean).join(" ");

/** @param {number} share 0 to 1 */
export const meter = (share) =>
  html`<span class="meter"><span .style=${`width: ${Math.min(100, 100 * share) || 0}%`}></span></span>`;

/** @param {string} text */
export const emptyNote = (text) => html`<p class="empty">${text}</p>`;

/** @param {string} label */
export const searchBox = (label, /** @type {string} */ value) => html`
  <input
    type="search"
    aria-label=${label}
    placeholder=${label}
    .value=${value}
    @input=${(/** @type {Event} */ event) => changed({ search: /** @type {HTMLInputElement} */ (event.target).value })}
  />
`;

/** @param {string} text without case or accents */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * A test of whether some texts hold every word of a search.
 * @param {string} search
 * @returns {(...texts: (string | undefined)[]) => boolean}
 */
export function matcher(search) {
  const words = folded(search).split(/\s+/).filter(Boolean);
  if (!words.length) return () => true;
  return (...texts) => {
    const all = folded(texts.join(" "));
    return words.every((word) => all.includes(word));
  };
}
