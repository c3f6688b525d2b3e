/** A box that finds places on the loaded map as one types. */
/** @import * as T from "../shared/types.js" */
import { randomId } from "../shared/http.js";
import { html, nothing, render } from "../shared/lit.js";
import { findPlaces } from "../live/places.js";
import { changed, state } from "../live/state.js";

const PAUSE_MILLIS = 150;

class PlaceSearch extends HTMLElement {
  /** @type {(place: T.Place, form: HTMLFormElement | null) => void} */ onChoice = () => {};
  /** @type {T.Place[]} */ #found = [];
  #list = `places-${randomId(4)}`;
  #note = "";
  #active = 0;
  #timer = 0;

  /** Counts the changes of the text, so that the answer to an earlier one is dropped. */
  #edits = 0;

  connectedCallback() {
    this.#show([]);
  }

  get #input() {
    return /** @type {HTMLInputElement} */ (this.querySelector("input"));
  }

  #typed() {
    const edit = this.#close();
    const text = this.#input.value.trim();
    if (text) this.#timer = window.setTimeout(() => this.#search(text, edit), PAUSE_MILLIS);
    else this.#show([]);
  }

  /** Stops waiting for answers, and returns the number of the next edit. */
  #close() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    return ++this.#edits;
  }

  /**
   * @param {string} text
   * @param {number} edit
   */
  async #search(text, edit) {
    const answer = await findPlaces(text, state.mapCenter).catch((/** @type {Error} */ failure) => failure);
    if (edit !== this.#edits) return;
    this.#timer = 0;
    if (answer instanceof Error) this.#show([], answer.message);
    else this.#show(answer, answer.length ? "" : "The map has no such name.");
  }

  #dismiss() {
    this.#close();
    this.#show([]);
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const count = this.#found.length;
    if (event.isComposing) return;
    if (event.key === "Enter") {
      // While an answer is due, the list still shows the places of an earlier text.
      if (count && !this.#timer) this.#choose(this.#found[this.#active]);
    } else if (count && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      this.#show(this.#found, "", (this.#active + (event.key === "ArrowDown" ? 1 : count - 1)) % count);
    } else if (event.key === "Escape" && (count || this.#note)) {
      this.#dismiss();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {T.Place} place */
  #choose(place) {
    this.#input.value = place.name;
    this.#dismiss();
    this.onChoice(place, this.closest("form"));
    changed({ found: place });
  }

  /** @param {T.Place[]} found */
  #show(found, note = "", active = 0) {
    [this.#found, this.#note, this.#active] = [found, note, active];
    const option = (/** @type {T.Place} */ place, /** @type {number} */ index) => html`
      <li
        id="${this.#list}-${index}"
        role="option"
        aria-selected=${index === active}
        @mousedown=${(/** @type {Event} */ event) => event.preventDefault()}
        @click=${() => this.#choose(place)}
      >
        <bdi>${place.name}</bdi>
        <small>${[place.kind.replaceAll("_", " "), place.address].filter(Boolean).join(" · ")}</small>
      </li>
    `;
    render(
      html`
        <input
          type="search"
          dir="auto"
          role="combobox"
          maxlength="300"
          autocomplete="off"
          aria-label="Find a place"
          placeholder="Find a town, street, address or site"
          aria-controls=${this.#list}
          aria-expanded=${found.length > 0}
          aria-activedescendant=${found.length ? `${this.#list}-${active}` : nothing}
          @input=${() => this.#typed()}
          @keydown=${(/** @type {KeyboardEvent} */ event) => this.#pressed(event)}
          @blur=${() => this.#dismiss()}
        />
        <ul id=${this.#list} role="listbox" aria-label="Places" ?hidden=${!found.length}>
          ${found.map(option)}
        </ul>
        <p role="status">${note}</p>
      `,
      this,
    );
  }
}

customElements.define("place-search", PlaceSearch);

/**
 * The search box, if a map is loaded. The map moves to the place that is chosen.
 * @param {PlaceSearch["onChoice"]} onChoice
 */
export const searchBox = (onChoice) =>
  state.settings.map ? html`<place-search .onChoice=${onChoice}></place-search>` : nothing;
