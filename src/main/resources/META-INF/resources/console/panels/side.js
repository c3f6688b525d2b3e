/** The side panel: the open task, else the selected thing, else the lists. */
import { html, keyed } from "../shared/lit.js";
import { changed, requestById, state } from "../live/state.js";
import { sheetView } from "../forms/sheet.js";
import { fleetList } from "./fleet.js";
import { historyList } from "./history.js";
import { requestDetails } from "./request.js";
import { requestList } from "./requests.js";
import { supplyPanel } from "./supply.js";
import { vehicleDetails } from "./vehicle.js";

const TABS = [
  { id: "requests", label: "Requests", view: requestList },
  { id: "fleet", label: "Fleet", view: fleetList },
  { id: "supply", label: "Stock & cost", view: supplyPanel },
  { id: "history", label: "History", view: historyList },
];

/** @param {KeyboardEvent} event */
function moveTab(event) {
  const step = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[event.key];
  if (!step) return;
  const { id } = TABS[(TABS.findIndex((tab) => tab.id === state.tab) + step) % TABS.length];
  changed({ tab: id, search: "" });
  document.getElementById(`tab-${id}`)?.focus();
}

export function side() {
  const { sheet, selection } = state;
  if (sheet) return keyed(sheet, sheetView(sheet));
  if (!state.operation) return "";
  const vehicle = selection?.kind === "vehicle" && state.vehicles.get(selection.id);
  if (vehicle) return keyed(vehicle.id, vehicleDetails(vehicle));
  const request = selection?.kind === "request" && requestById(selection.id);
  if (request) return keyed(request.id, requestDetails(request));
  return html`
    <div class="tabs" role="tablist" @keydown=${moveTab}>
      ${TABS.map(
        ({ id, label }) => html`
          <button
            role="tab"
            id="tab-${id}"
            aria-selected=${id === state.tab}
            tabindex=${id === state.tab ? 0 : -1}
            @click=${() => changed({ tab: id, search: "" })}
          >
            ${label}
          </button>
        `,
      )}
    </div>
    <div class="tab-body" role="tabpanel" aria-labelledby="tab-${state.tab}">
      ${TABS.find(({ id }) => id === state.tab)?.view()}
    </div>
  `;
}
