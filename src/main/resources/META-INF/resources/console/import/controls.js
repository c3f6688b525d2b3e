/** Controls that show what the service last said, and act as soon as they are changed. */
import { html, nothing } from "../shared/lit.js";

/** @typedef {[value: string, label: string]} Option */

/** @param {string} text */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {Event} event */
export const valueOf = (event) => /** @type {HTMLInputElement} */ (event.target).value;

/**
 * @param {Option[]} choices
 * @param {string | undefined} value
 */
export const options = (choices, value = "") =>
  choices.map(([id, text]) => html`<option value=${id} .selected=${id === value}>${text}</option>`);

/**
 * @param {string} label
 * @param {unknown} choices the select's options
 * @param {(value: string) => unknown} onChoice
 */
export const select = (label, choices, onChoice) =>
  html`<select aria-label=${label} @change=${(/** @type {Event} */ event) => onChoice(valueOf(event))}>
    ${choices}
  </select>`;

/**
 * Enter takes the text, and does not submit the import.
 * @param {string} label
 * @param {string | number | undefined} value
 * @param {(value: string) => unknown} onText
 * @param {string} [placeholder]
 */
export const input = (label, value, onText, placeholder) =>
  html`<input
    aria-label=${label}
    placeholder=${placeholder ?? nothing}
    .value=${String(value ?? "")}
    @change=${(/** @type {Event} */ event) => onText(valueOf(event))}
    @keydown=${(/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      /** @type {HTMLElement} */ (event.target).blur();
    }}
  />`;

/**
 * @param {string} label
 * @param {unknown} control
 */
export const labeled = (label, control) => html`<label class="field">${label}${control}</label>`;

/**
 * @param {unknown} label
 * @param {() => unknown} action
 */
export const button = (label, action, kind = "") =>
  html`<button type="button" class=${kind} @click=${action}>${label}</button>`;
