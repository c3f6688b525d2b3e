import { html, nothing } from "../shared/lit.js";
import { mayWrite, state } from "../live/state.js";
import { depotSheet } from "../forms/depot.js";
import { operationSheet } from "../forms/operation.js";
import { openSheet } from "../forms/sheet.js";
import { vehicleSheet } from "../forms/vehicle.js";

/** The next step, for as long as there is no fleet to show. */
export function welcome() {
  if (state.sheet || state.vehicles.size || (state.id && !state.operation)) return nothing;
  if (state.operation) {
    const depots = state.operation.depots?.length;
    return mayWrite()
      ? html`<div class="welcome">
          <h2>${depots ? "Add the fleet" : "Where do vehicles start?"}</h2>
          <p>Vehicles load at depots. Add them one by one, or drop a spreadsheet of vehicles here.</p>
          <div class="buttons">
            <button class=${depots ? "" : "primary"} @click=${() => openSheet(depotSheet())}>Add depot</button>
            <button class=${depots ? "primary" : ""} @click=${() => openSheet(vehicleSheet())}>Add vehicle</button>
          </div>
        </div>`
      : nothing;
  }
  return html`
    <div class="welcome">
      <h2>Live dispatch for relief and courier fleets</h2>
      <p>
        Sortie decides which vehicle goes where, and decides again whenever a request comes in, a road closes or a
        driver runs late.
      </p>
      ${
        state.caller.grants.some(({ role }) => role === "coordinator")
          ? html`<button class="primary" @click=${() => openSheet(operationSheet())}>Set up an operation</button>`
          : html`<p>There is no operation for you to see yet.</p>`
      }
      <p class="muted">To watch one first, run <code>sortie demo</code>.</p>
    </div>
  `;
}
