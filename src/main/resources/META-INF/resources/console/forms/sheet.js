/** Tasks open beside the map, not over it, so that the map can be clicked while they are open. */
/** @import * as T from "../shared/types.js" */
import { html } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { changed, notify, state } from "../live/state.js";
import { Entries } from "./entries.js";

/** @type {Element | null} */
let opener = null;

/** @param {T.Sheet} sheet */
export function openSheet(sheet) {
  if (!state.sheet) opener = document.activeElement;
  changed({ sheet });
}

export function closeSheet() {
  changed({ sheet: state.sheet?.parent });
  if (!state.sheet && opener instanceof HTMLElement) opener.focus();
}

/** @param {T.Sheet} sheet */
export const sheetView = (sheet) => html`
  <header class="panel-head">
    <h2 tabindex="-1">${sheet.title}</h2>
    <button class="plain" aria-label="Close" @click=${closeSheet}>${icon("close")}</button>
  </header>
  ${sheet.view()}
`;

/**
 * The view of a form. It closes its sheet once saved; if saving fails it says why and keeps what was typed.
 * @param {string | (() => string)} label of its button
 * @param {() => unknown} fields
 * @param {(entries: Entries) => Promise<unknown> | void} save
 */
export function form(label, fields, save) {
  let error = "";
  let busy = false;
  const submit = async (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    if (busy) return;
    const { sheet } = state;
    [error, busy] = ["", true];
    changed();
    try {
      await save(new Entries(/** @type {HTMLFormElement} */ (event.target)));
      if (state.sheet === sheet) closeSheet();
    } catch (failure) {
      error = /** @type {Error} */ (failure).message;
      if (state.sheet !== sheet) notify(error, true);
    }
    busy = false;
    changed();
  };
  return () => html`
    <form class="task" autocomplete="off" @submit=${submit}>
      <div class="scroll padded">${fields()}</div>
      <footer>
        <p class="error" role="alert">${error}</p>
        <button class="primary" aria-busy=${busy}>${typeof label === "string" ? label : label()}</button>
        <button type="button" @click=${closeSheet}>Back</button>
      </footer>
    </form>
  `;
}

/**
 * Asks before something that cannot be undone.
 * @param {string} title
 * @param {string} warning
 * @param {() => Promise<unknown>} action
 * @param {string} success
 * @returns {T.Sheet}
 */
export const confirmSheet = (title, warning, action, success) => ({
  title,
  view: form(
    title,
    () => html`<p>${warning} This cannot be undone.</p>`,
    () => action().then(() => notify(success)),
  ),
});
