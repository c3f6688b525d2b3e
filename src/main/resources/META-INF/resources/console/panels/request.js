/** @import * as T from "../shared/types.js" */
import { call } from "../shared/http.js";
import { html, nothing } from "../shared/lit.js";
import { clock } from "../shared/time.js";
import { goods, number, stopGoods } from "../shared/words.js";
import { isFinished, needOf, stopsOf } from "../live/facts.js";
import { bareRequest, here } from "../live/service.js";
import { attempt, mayWrite, state } from "../live/state.js";
import { requestSheet } from "../forms/request.js";
import { confirmSheet, openSheet } from "../forms/sheet.js";
import { priorityMark } from "../map/legend.js";
import { detailsHead, facts, lateBadge, spanText, statusBadge, vehicleLink } from "./parts.js";

/** @param {T.Site | undefined} end of a shipment */
const contact = (end) => [end?.name, end?.address, end?.phone, end?.notes].filter(Boolean).join(" · ");

/** @param {T.Site | undefined} site */
const timing = (site) =>
  [...(site?.windows ?? []).map(spanText), site?.deadline && `due by ${clock(site.deadline)}`]
    .filter(Boolean)
    .join(", ");

/** @param {T.RequestState} request */
export function requestDetails(request) {
  const visits = [...state.vehicles.values()].flatMap((vehicle) =>
    stopsOf(vehicle)
      .filter((stop) => stop.request === request.id)
      .map((stop) => ({ ...stop, vehicle: vehicle.id, status: "" })),
  );
  const past = state.history.filter((stop) => stop.request === request.id).reverse();
  const remaining = goods(request.unassigned?.remaining);
  return html`
    ${detailsHead(request.name ?? request.id, priorityMark(request.priority))}
    <div class="scroll padded">
      <p>${statusBadge(request)}</p>
      ${request.unassigned ? html`<p class="callout bad">${request.unassigned.message}</p>` : nothing}
      ${request.warnings?.map((warning) => html`<p class="callout late">${warning}</p>`)}
      ${facts([
        ["Id", request.id],
        ["Priority", request.priority ?? "C"],
        ["Needs", needOf(request)],
        ["Not planned", remaining],
        ["Delivered", goods(request.delivered)],
        ["Collected", goods(request.collected)],
        ["When", timing(request)],
        ["Pickup", timing(request.pickup)],
        ["From", contact(request.pickup)],
        ["Drop-off", timing(request.dropoff)],
        ["To", contact(request.dropoff)],
        ["Skills", request.skills?.join(", ")],
        ["Address", request.address],
        ["Phone", request.phone],
        ["Notes", request.notes],
        ["Carrier's price", request.carrierPrice !== undefined && number(request.carrierPrice)],
        ["Declined by", request.declinedBy?.join(", ")],
        ["Changed by", request.updatedBy],
      ])}
      <ol class="stops">
        ${[...past, ...visits].map(
          (stop) => html`
            <li>
              <time>${clock(stop.start)}</time>
              <div>
                ${vehicleLink(stop.vehicle)} ${stop.status && html`<span class="badge">${stop.status}</span>`}
                ${lateBadge(stop.lateSeconds)}
                <small>${stopGoods(stop) || stop.type}</small>
              </div>
            </li>
          `,
        )}
      </ol>
      ${mayWrite() && !isFinished(request) ? actions(request) : nothing}
    </div>
  `;
}

/** @param {T.RequestState} request */
function actions(request) {
  const path = here("requests", request.id);
  const title = request.name ?? request.id;
  const pin = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const vehicle = new FormData(/** @type {HTMLFormElement} */ (event.target)).get("vehicle");
    attempt(() => call("PUT", `${path}/pin`, { vehicle }), `${title} is pinned to ${vehicle}.`);
  };
  const cancel = () =>
    openSheet(
      confirmSheet(
        "Cancel request",
        `${title} will be taken off every route.`,
        () => call("DELETE", path),
        `${title} is cancelled.`,
      ),
    );
  return html`
    ${
      request.pinnedTo
        ? html`<p class="tools">
            Pinned to ${vehicleLink(request.pinnedTo)}
            <button @click=${() => attempt(() => call("DELETE", `${path}/pin`), `Any vehicle may serve ${title}.`)}>
              Unpin
            </button>
          </p>`
        : html`<form class="tools" @submit=${pin}>
            <select name="vehicle" aria-label="Pin to vehicle" required>
              <option value="">Keep on one vehicle…</option>
              ${[...state.vehicles.keys()].map((id) => html`<option .value=${id}>${id}</option>`)}
            </select>
            <button>Pin</button>
          </form>`
    }
    <div class="buttons">
      ${
        request.status === "outsourced" && !request.handedOff
          ? html`<button
              class="primary"
              @click=${() => attempt(() => call("POST", `${path}/hand-off`), `The carrier takes ${title}.`)}
            >
              Confirm hand-off
            </button>`
          : nothing
      }
      <button @click=${() => openSheet(requestSheet(bareRequest(request)))}>Amend</button>
      <button class="danger" @click=${cancel}>Cancel request</button>
    </div>
  `;
}
