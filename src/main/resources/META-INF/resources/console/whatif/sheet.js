/** Gathers changes, plans a copy of the live state with and without them, and applies them only when asked. */
/** @import * as T from "../shared/types.js" */
import { call, randomId } from "../shared/http.js";
import { html, nothing } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { count } from "../shared/words.js";
import { describeChange, needOf, placesOf } from "../live/facts.js";
import { bareVehicle, here } from "../live/service.js";
import { changed, notify, state } from "../live/state.js";
import { closureSheet } from "../forms/closure.js";
import { choiceField } from "../forms/fields.js";
import { requestSheet } from "../forms/request.js";
import { closeSheet, openSheet } from "../forms/sheet.js";
import { comparison } from "./comparison.js";
import { fleetPlot } from "./plot.js";

/** @param {T.Change} change */
function describe({ vehicle, retire, travelChange, request }) {
  if (vehicle) return `Add ${vehicle.id}`;
  if (travelChange) return `${travelChange.id}: ${describeChange(travelChange)}`;
  if (request) return `Request ${request.name ?? request.id}: ${needOf(request)}`;
  return `Remove ${retire?.vehicle}`;
}

class WhatIf {
  title = "What if";
  wide = true;
  /** @type {T.Change[]} */ #changes = [];
  /** @type {T.Comparison | undefined} */ #compared;
  /** @type {T.FleetSizes | undefined} */ #sizes;
  #vehicle = [...state.vehicles.keys()][0] ?? "";
  #busy = "";
  #error = "";
  #key = randomId();

  sketch() {
    return {
      changes: this.#changes.flatMap(({ travelChange }) => travelChange ?? []),
      places: this.#changes.flatMap(({ request }) => (request ? placesOf(request) : [])),
    };
  }

  /** @param {T.Change[]} changes */
  #set(changes) {
    [this.#changes, this.#compared, this.#sizes, this.#error, this.#key] = [
      changes,
      undefined,
      undefined,
      "",
      randomId(),
    ];
    changed();
  }

  /** @param {T.Change} change */
  #add = (change) => this.#set([...this.#changes, change]);

  #addVehicle() {
    const like = state.vehicles.get(this.#vehicle);
    if (!like) return;
    const taken = new Set([...state.vehicles.keys(), ...this.#changes.map(({ vehicle }) => vehicle?.id)]);
    let serial = 1;
    while (taken.has(`extra-${serial}`)) serial++;
    // It comes empty: goods that a copy had on board would be goods that nobody has.
    this.#add({
      type: "vehicle",
      vehicle: { ...bareVehicle(like), id: `extra-${serial}`, status: undefined, load: undefined, devices: undefined },
    });
  }

  #removeVehicle() {
    const vehicle = this.#vehicle;
    if (vehicle && !this.#changes.some(({ retire }) => retire?.vehicle === vehicle))
      this.#add({ type: "retire", retire: { vehicle } });
  }

  /**
   * Posts to the service, and drops the answer if the changes were edited meanwhile.
   * @param {string} busy what to say while waiting
   * @param {() => Promise<any>} post
   * @param {(answer: any) => void} take
   */
  async #run(busy, post, take) {
    if (this.#busy) return;
    const changes = this.#changes;
    [this.#busy, this.#error] = [busy, ""];
    changed();
    try {
      const answer = await post();
      if (changes === this.#changes) take(answer);
    } catch (error) {
      this.#error = /** @type {Error} */ (error).message;
    }
    this.#busy = "";
    changed();
  }

  #compare() {
    this.#run(
      "Planning both…",
      () => call("POST", here("what-if"), { changes: this.#changes }),
      (answer) => ([this.#compared, this.#sizes] = [answer, undefined]),
    );
  }

  #plot() {
    const body = {
      changes: this.#changes,
      like: this.#changes.some(({ retire }) => retire?.vehicle === this.#vehicle)
        ? undefined
        : this.#vehicle || undefined,
    };
    this.#run(
      "Planning each fleet size…",
      () => call("POST", here("what-if", "fleet-sizes"), body),
      (answer) => ([this.#sizes, this.#compared] = [answer, undefined]),
    );
  }

  #apply() {
    const changes = this.#changes;
    this.#run(
      "Applying…",
      () => call("POST", here("events"), changes, { headers: { "Idempotency-Key": this.#key } }),
      () => {
        notify(`Applied ${count(changes.length, "change")} to the live plan.`);
        if (state.sheet === this) closeSheet();
      },
    );
  }

  view() {
    const idle = !this.#changes.length;
    const child = (/** @type {T.Sheet} */ sheet) => openSheet({ ...sheet, parent: this });
    return html`
      <div class="task">
        <div class="scroll padded">
          <p class="muted">Try changes on a copy. No driver sees them until you apply them.</p>
          <div class="line ends">
            ${choiceField("Vehicle", "vehicle", [...state.vehicles.keys()], this.#vehicle, (id) => (this.#vehicle = id))}
            <button @click=${() => this.#addVehicle()}>${icon("plus")}Add one like it</button>
            <button @click=${() => this.#removeVehicle()}>${icon("minus")}Remove it</button>
          </div>
          <div class="buttons">
            <button
              @click=${() => child(closureSheet((travelChange) => this.#add({ type: "travelChange", travelChange })))}
            >
              ${icon("closure")}Try a closure
            </button>
            <button
              @click=${() => child(requestSheet(undefined, (request) => this.#add({ type: "request", request })))}
            >
              ${icon("pin")}Try a request
            </button>
            <button @click=${() => this.#plot()}>${icon("chart")}How many vehicles?</button>
          </div>
          <ul class="changes">
            ${this.#changes.map(
              (change) =>
                html`<li>
                  ${describe(change)}
                  <button
                    class="plain"
                    aria-label="Undo: ${describe(change)}"
                    @click=${() => this.#set(this.#changes.filter((other) => other !== change))}
                  >
                    ${icon("close")}
                  </button>
                </li>`,
            )}
          </ul>
          <div role="status">
            ${this.#busy ? html`<p class="working">${this.#busy}</p>` : nothing}
            ${this.#compared && comparison(this.#compared)} ${this.#sizes && fleetPlot(this.#sizes)}
          </div>
        </div>
        <footer>
          <p class="error" role="alert">${this.#error}</p>
          <button class=${this.#compared ? "" : "primary"} ?disabled=${idle} @click=${() => this.#compare()}>
            Compare
          </button>
          <button class=${this.#compared ? "primary" : ""} ?disabled=${!this.#compared} @click=${() => this.#apply()}>
            Apply
          </button>
          <button @click=${closeSheet}>Discard</button>
        </footer>
      </div>
    `;
  }
}

/** @returns {T.Sheet} */
export const whatIfSheet = () => new WhatIf();
