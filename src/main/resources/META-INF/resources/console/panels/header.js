import { html, nothing } from "../shared/lit.js";
import { brand, icon } from "../shared/icons.js";
import { signOut } from "../shared/session.js";
import { clockRate, duration, hourMinute, now, zoneName } from "../shared/time.js";
import { open } from "../live/feed.js";
import { attempt, mayWrite, state } from "../live/state.js";
import { openSheet } from "../forms/sheet.js";
import { closureSheet } from "../forms/closure.js";
import { exportSheet } from "../forms/exports.js";
import { importSheet } from "../import/sheet.js";
import { operationSheet } from "../forms/operation.js";
import { requestSheet } from "../forms/request.js";
import { whatIfSheet } from "../whatif/sheet.js";

/**
 * @param {import("../shared/icons.js").IconName} symbol
 * @param {string} label
 * @param {() => import("../shared/types.js").Sheet} sheet
 */
const action = (symbol, label, sheet, kind = "") =>
  html`<button class=${kind} title=${label} @click=${() => openSheet(sheet())}>
    ${icon(symbol)}<span>${label}</span>
  </button>`;

const actions = () =>
  mayWrite()
    ? [
        action("plus", "Add request", requestSheet, "primary"),
        action("closure", "Close road", closureSheet),
        action("branch", "What if", whatIfSheet),
        action("upload", "Import", importSheet, "minor"),
        action("download", "Export", exportSheet, "minor"),
        action("sliders", "Set up", () => operationSheet(state.id), "minor"),
      ]
    : action("download", "Export", exportSheet);

const connection = () =>
  state.connected ? html`<span class="pulse"></span>Live` : html`${icon("offline")}Disconnected`;

export const header = () => html`
  <h1>${brand()}</h1>
  ${
    state.id
      ? html`
          <select
            aria-label="Operation"
            @change=${(/** @type {Event} */ event) => open(/** @type {HTMLSelectElement} */ (event.target).value)}
          >
            ${state.operations.map((id) => html`<option .value=${id} .selected=${id === state.id}>${id}</option>`)}
          </select>
          <span class="now" title="The operation's time, in ${zoneName()}">
            ${state.operation && hourMinute(now())}
            ${clockRate() === 1 ? nothing : html`<small>×${clockRate()}</small>`}
          </span>
          <span class="connection ${state.connected ? "" : "lost"}" role="status">${connection()}</span>
        `
      : nothing
  }
  <nav aria-label="Actions">
    ${state.operation && actions()}
    ${
      state.settings.authentication && state.caller.name
        ? html`<button title="Signed in as ${state.caller.name}" @click=${() => attempt(signOut)}>Sign out</button>`
        : nothing
    }
  </nav>
  ${
    state.connected || !state.heardAt
      ? nothing
      : html`<p class="outage">
          What you see is ${duration((Date.now() - state.heardAt) / 1000)} old. Connecting again…
        </p>`
  }
`;
