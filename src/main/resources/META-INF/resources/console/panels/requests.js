/** @import * as T from "../shared/types.js" */
import { html, repeat } from "../shared/lit.js";
import { RED } from "../shared/canvas.js";
import { number } from "../shared/words.js";
import { colorOf, isFinished, isLate, isUnassigned, needOf } from "../live/facts.js";
import { changed, select, state } from "../live/state.js";
import { priorityMark } from "../map/legend.js";
import { emptyNote, matcher, searchBox, statusBadge } from "./parts.js";

const MOST_ROWS = 60;

/** @type {Record<string, [label: string, test: (request: T.RequestState) => boolean]>} */
const FILTERS = {
  open: ["Open", (request) => !isFinished(request)],
  late: ["Late", isLate],
  unassigned: ["Unassigned", isUnassigned],
  carrier: ["Carrier", ({ status }) => status === "outsourced"],
  finished: ["Finished", isFinished],
  all: ["All", () => true],
};

/** @param {T.RequestState} request what needs a coordinator comes first, then what is served soonest */
function urgency(request) {
  if (isFinished(request)) return 1e16 - Date.parse(request.updatedAt ?? "0");
  const rank = isUnassigned(request) ? 0 : isLate(request) ? 1 : 2;
  return rank * 1e14 + (request.eta ? Date.parse(request.eta) : 0);
}

/** @param {T.RequestState} request */
const row = (request) => html`
  <li>
    <button class="row" data-id=${request.id} @click=${() => select("request", request.id)}>
      <span class="priority">
        ${priorityMark(request.priority, isUnassigned(request) ? RED : request.vehicle && colorOf(request.vehicle))}${request.priority ?? "C"}
      </span>
      <span class="text">
        <strong>${request.name ?? request.id}</strong>
        <small>${request.vehicle && `${request.vehicle} · `}${needOf(request)}</small>
      </span>
      ${statusBadge(request)}
    </button>
  </li>
`;

export function requestList() {
  const matches = matcher(state.search);
  const found = [...state.requests.values()]
    .filter(FILTERS[state.filter][1])
    .filter((request) =>
      matches(
        request.id,
        request.vehicle,
        ...[request, request.pickup, request.dropoff].flatMap((part) => [
          part?.name,
          part?.address,
          part?.phone,
          part?.notes,
        ]),
      ),
    )
    .map((request) => ({ request, order: urgency(request) }))
    .sort((a, b) => a.order - b.order);
  const shown = found.slice(0, MOST_ROWS).map(({ request }) => request);
  return html`
    <div class="tools">
      ${searchBox("Search requests", state.search)}
      <select
        aria-label="Show"
        @change=${(/** @type {Event} */ event) => changed({ filter: /** @type {HTMLSelectElement} */ (event.target).value })}
      >
        ${Object.entries(FILTERS).map(([id, [label]]) => html`<option value=${id} .selected=${id === state.filter}>${label}</option>`)}
      </select>
    </div>
    <div class="scroll">
      <ul class="rows">
        ${repeat(shown, ({ id }) => id, row)}
      </ul>
      ${found.length > MOST_ROWS ? emptyNote(`${number(found.length - MOST_ROWS)} more. Search to find one.`) : ""}
      ${found.length ? "" : emptyNote(state.requests.size ? "No request matches." : "No requests yet. Add one, or drop a spreadsheet here.")}
    </div>
  `;
}
