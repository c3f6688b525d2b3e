/** @import * as T from "../shared/types.js" */
import { call } from "../shared/http.js";
import { html, nothing, svg } from "../shared/lit.js";
import { clock } from "../shared/time.js";
import { goods, number, stopGoods, stopTitle } from "../shared/words.js";
import { activityOf, colorOf, stopsOf } from "../live/facts.js";
import { loadsAlong } from "../live/load.js";
import { bareVehicle, here } from "../live/service.js";
import { attempt, mayWrite, select, state } from "../live/state.js";
import { adjustmentSheet } from "../forms/adjustment.js";
import { confirmSheet, openSheet } from "../forms/sheet.js";
import { vehicleSheet } from "../forms/vehicle.js";
import { vehicleMark } from "../map/legend.js";
import { detailsHead, facts, lateBadge, spanText } from "./parts.js";

/** @param {T.VehicleState} vehicle */
export function vehicleDetails(vehicle) {
  const { id, shift, position } = vehicle;
  const loads = loadsAlong(vehicle);
  const units = [...new Set(loads.flatMap(Object.keys))];
  return html`
    ${detailsHead(id, vehicleMark(colorOf(id)))}
    <div class="scroll padded">
      ${vehicle.stuck ? html`<p class="callout bad">${vehicle.stuck.message}</p>` : nothing}
      ${vehicle.stale ? html`<p class="callout late">No signal${position && ` since ${clock(position.at)}`}. New work prefers other vehicles.</p>` : nothing}
      ${facts([
        ["Status", activityOf(vehicle)],
        ["On board", [goods(vehicle.load), vehicle.shipments?.join(", ")].filter(Boolean).join(", ") || "Nothing"],
        ["Shift", spanText(shift)],
        ["Skills", vehicle.skills?.join(", ")],
        [
          "Links",
          html` <a href="/driver.html?${new URLSearchParams({ operation: state.id, vehicle: id })}" target="_blank"
              >Driver's page</a
            >
            · <a href="${here("vehicles", id, "route")}?format=sheet" target="_blank">Route sheet</a>`,
        ],
      ])}
      ${mayWrite() ? actions(vehicle) : nothing}
      ${units.map((unit) =>
        loadChart(
          vehicle,
          unit,
          loads.map((load) => Math.max(0, load[unit] ?? 0)),
        ),
      )}
      <h3>Route</h3>
      <ol class="stops">
        ${stopsOf(vehicle).map(stopRow)}
      </ol>
      ${stopsOf(vehicle).length ? nothing : html`<p class="muted">No stops are planned.</p>`}
    </div>
  `;
}

/** @param {T.Stop} stop */
const stopRow = (stop) => html`
  <li>
    <time>${clock(stop.start)}</time>
    <div>
      ${
        stop.request
          ? html`<button class="link" @click=${() => select("request", stop.request ?? "")}>${stopTitle(stop)}</button>`
          : html`<strong>${stopTitle(stop)}</strong>`
      }
      ${stop.critical ? html`<span class="badge active">Committed</span>` : nothing} ${lateBadge(stop.lateSeconds)}
      ${stop.violates ? html`<span class="badge bad">Past its limit</span>` : nothing}
      <small>${stopGoods(stop)}</small>
    </div>
  </li>
`;

/**
 * One bar for now and one for after each stop, under the line of the capacity.
 * @param {T.VehicleState} vehicle
 * @param {string} unit
 * @param {number[]} amounts
 */
function loadChart(vehicle, unit, amounts) {
  const capacity = vehicle.capacity?.[unit];
  const peak = Math.max(...amounts);
  const top = Math.max(peak, capacity ?? 0) || 1;
  const width = 300 / Math.max(amounts.length, 6);
  const bars = amounts.map((amount, index) => {
    const height = Math.max(1, (amount / top) * 50);
    const when = index ? `After ${stopTitle(stopsOf(vehicle)[index - 1])}` : "Now";
    return svg`
      <rect x=${index * width} y=${66 - height} width=${width * 0.9} height=${height} rx="2" fill=${colorOf(vehicle.id)} opacity=${index ? 0.55 : 1}>
        <title>${when}: ${number(amount)} ${unit}</title>
      </rect>
      ${width > 22 ? svg`<text x=${(index + 0.45) * width} y="79" text-anchor="middle">${number(amount)}</text>` : nothing}`;
  });
  return html`
    <h3>Load along the route, ${unit}</h3>
    <svg
      class="chart"
      viewBox="0 0 300 82"
      role="img"
      aria-label="Now, then after each stop: ${amounts.map(number).join(", ")}"
    >
      ${bars}
      ${capacity === undefined ? nothing : svg`<path class="limit" d="M0 ${66 - (capacity / top) * 50}h300" /><text x="300" y="11" text-anchor="end">capacity ${number(capacity)}</text>`}
      <text y="11">now ${number(amounts[0])}, at most ${number(peak)}</text>
    </svg>
  `;
}

/** @param {T.VehicleState} vehicle */
function actions(vehicle) {
  const { id } = vehicle;
  const out = vehicle.status === "outOfService";
  const toggle = () =>
    attempt(
      () => call("PUT", here("vehicles", id, "status"), { status: out ? "available" : "outOfService" }),
      out ? `${id} is back in service.` : `${id} is out of service. Its stops go to other vehicles.`,
    );
  const retire = () =>
    openSheet(
      confirmSheet(
        "Retire vehicle",
        `${id} will leave the fleet for good.`,
        () => call("DELETE", here("vehicles", id)),
        `${id} is retired.`,
      ),
    );
  return html`
    <div class="buttons even">
      <button @click=${toggle}>${out ? "Put back in service" : "Take out of service"}</button>
      <button @click=${() => openSheet(vehicleSheet(bareVehicle(vehicle)))}>Edit</button>
      ${Object.keys(state.operation?.commodities ?? {}).length ? html`<button @click=${() => openSheet(adjustmentSheet("vehicle", id))}>Recount</button>` : nothing}
      <button class="danger" @click=${retire}>Retire</button>
    </div>
  `;
}
