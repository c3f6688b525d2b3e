/** @import * as T from "../shared/types.js" */
/** @import { IconName } from "../shared/icons.js" */
import { html, repeat } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { hourMinute } from "../shared/time.js";
import { count, spaced } from "../shared/words.js";
import { state } from "../live/state.js";
import { emptyNote, vehicleLink } from "./parts.js";

const MOST_VEHICLES = 3;

/** @type {Record<string, [label: string, icon: IconName]>} */
const CAUSES = {
  request: ["New or amended request", "pin"],
  cancel: ["Request cancelled", "close"],
  travelChange: ["Roads changed", "closure"],
  improvement: ["Better plan found", "spark"],
  vehicle: ["Fleet changed", "truck"],
  adjustment: ["Stock changed", "box"],
  drift: ["Arrival time moved", "clock"],
  departure: ["Vehicle set off", "navigate"],
  report: ["Driver's report", "check"],
  gps: ["Progress seen by GPS", "check"],
};

/** Causes that only move a route on, without deciding anything anew. */
const ROUTINE = ["departure", "report", "gps"];

/** @param {T.Replan} replan */
function entry({ cause, at, revisions }) {
  const [label, symbol] = CAUSES[cause] ?? [spaced(cause), "branch"];
  const vehicles = [...new Set(revisions.map(({ vehicle }) => vehicle))];
  const kept = revisions.reduce((sum, { unchangedLegs }) => sum + unchangedLegs, 0) / revisions.length;
  const routine = ROUTINE.includes(cause);
  return html`
    <li class=${routine ? "routine" : cause}>
      ${icon(symbol)}
      <div>
        <p><strong>${label}</strong><time>${hourMinute(at)}</time></p>
        <p class="who">
          ${vehicles.slice(0, MOST_VEHICLES).map(vehicleLink)}
          ${vehicles.length > MOST_VEHICLES ? `+${vehicles.length - MOST_VEHICLES}` : ""}
        </p>
        ${routine ? "" : html`<small>${count(vehicles.length, "route")} revised, ${Math.round(kept * 100)}% of legs kept</small>`}
      </div>
    </li>
  `;
}

export const replans = () => html`
  <header class="panel-head"><h2>Route revisions</h2></header>
  <div class="scroll" tabindex="0">
    <ol class="replans">
      ${repeat(state.replans, (replan) => replan, entry)}
    </ol>
    ${state.replans.length ? "" : emptyNote("Each change to a route appears here as it happens, with its cause.")}
  </div>
`;
