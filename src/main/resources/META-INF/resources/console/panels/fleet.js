/** @import * as T from "../shared/types.js" */
import { call } from "../shared/http.js";
import { html, nothing, repeat } from "../shared/lit.js";
import { GREY } from "../shared/canvas.js";
import { icon } from "../shared/icons.js";
import { count } from "../shared/words.js";
import { activityOf, colorOf, currentChanges, describeChange, stopsOf } from "../live/facts.js";
import { here } from "../live/service.js";
import { attempt, mayWrite, select, state } from "../live/state.js";
import { openSheet } from "../forms/sheet.js";
import { vehicleSheet } from "../forms/vehicle.js";
import { vehicleMark } from "../map/legend.js";
import { emptyNote, matcher, searchBox } from "./parts.js";

/** @param {T.VehicleState} vehicle */
const row = (vehicle) => html`
  <li>
    <button class="row" data-id=${vehicle.id} @click=${() => select("vehicle", vehicle.id)}>
      ${vehicleMark(vehicle.status === "outOfService" ? GREY : colorOf(vehicle.id))}
      <span class="text"><strong>${vehicle.id}</strong><small>${activityOf(vehicle)}</small></span>
      ${
        vehicle.stuck
          ? html`<span class="badge bad">Stuck</span>`
          : vehicle.stale
            ? html`<span class="badge late">${icon("offline")}No signal</span>`
            : html`<span class="time">${count(stopsOf(vehicle).length, "stop")}</span>`
      }
    </button>
  </li>
`;

/** @param {T.TravelChange} change */
const changeRow = (change) => html`
  <li class="row">
    ${icon("closure")}
    <span class="text"
      ><strong>${change.id}</strong><small>${describeChange(change)}${change.area ? "" : ", everywhere"}</small></span
    >
    ${
      mayWrite()
        ? html`<button
            aria-label="Lift ${change.id}"
            @click=${() => attempt(() => call("DELETE", here("travel-changes", change.id)), `${change.id} is lifted.`)}
          >
            Lift
          </button>`
        : nothing
    }
  </li>
`;

export function fleetList() {
  const matches = matcher(state.search);
  const vehicles = [...state.vehicles.values()].filter(({ id, profile }) => matches(id, profile));
  const changes = currentChanges();
  return html`
    <div class="tools">
      ${searchBox("Search vehicles", state.search)}
      ${mayWrite() ? html`<button @click=${() => openSheet(vehicleSheet())}>Add vehicle</button>` : nothing}
    </div>
    <div class="scroll">
      ${
        changes.length
          ? html`<h3>Closures and slowdowns</h3>
              <ul class="rows">
                ${repeat(changes, ({ id }) => id, changeRow)}
              </ul>
              <h3>Vehicles</h3>`
          : nothing
      }
      <ul class="rows">
        ${repeat(vehicles, ({ id }) => id, row)}
      </ul>
      ${vehicles.length ? nothing : emptyNote(state.vehicles.size ? "No vehicle matches." : "No vehicles yet. Add one, or import a spreadsheet.")}
    </div>
  `;
}
