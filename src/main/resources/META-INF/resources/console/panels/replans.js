/** @import * as T from "../shared/types.js" */
/** @import { IconName } from "../shared/icons.js" */
import { html, repeat } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { hourMinute } from "../shared/time.js";
import { spaced } from "../shared/words.js";
import { changed, requestById, state } from "../live/state.js";
import { emptyNote, vehicleLink } from "./parts.js";

const MOST_VEHICLES = 2;

/** @type {Record<string, [label: string, icon: IconName]>} */
const CAUSES = {
  request: ["Request came in", "pin"],
  cancel: ["Request cancelled", "close"],
  travelChange: ["Roads changed", "closure"],
  improvement: ["Better plan found", "spark"],
  vehicle: ["Fleet changed", "truck"],
  adjustment: ["Stock changed", "box"],
  drift: ["Arrival time moved", "clock"],
  travelTimes: ["Road times refined", "clock"],
  operation: ["Settings changed", "sliders"],
  retry: ["Planned again", "branch"],
  windDown: ["Heading home", "navigate"],
  departure: ["Vehicle set off", "navigate"],
  report: ["Driver's report", "check"],
  gps: ["Progress seen by GPS", "check"],
};

/**
 * What a re-plan did.
 * @param {T.Replan} replan
 */
function effect({ cause, revisions, gained }) {
  const [first] = gained;
  if (cause === "request" && gained.size === 1) return `${requestById(first)?.name ?? first} fitted in`;
  const verb = cause === "improvement" ? "moved" : "placed";
  const kept = revisions.reduce((sum, { unchangedLegs }) => sum + unchangedLegs, 0) / revisions.length;
  return `${gained.size ? `${gained.size} ${verb},  ` : ""}${Math.round(kept * 100)}% of legs kept`;
}

/** @param {T.Replan} replan */
function entry(replan) {
  const [label, symbol] = CAUSES[replan.cause] ?? [spaced(replan.cause), "branch"];
  const vehicles = [...new Set(replan.revisions.map(({ vehicle }) => vehicle))];
  return html`
    <li class=${replan.progress ? "routine" : replan.cause}>
      ${icon(symbol)}
      <div>
        <p><strong>${label}</strong><time>${hourMinute(replan.at)}</time></p>
        ${replan.progress ? "" : html`<small>${effect(replan)}</small>`}
        <p class="who">
          ${vehicles.slice(0, MOST_VEHICLES).map(vehicleLink)}
          ${vehicles.length > MOST_VEHICLES ? `+${vehicles.length - MOST_VEHICLES}` : ""}
        </p>
      </div>
    </li>
  `;
}

export function replans() {
  const shown = state.replans.filter(({ progress }) => state.showProgress || !progress);
  return html`
    <header class="panel-head">
      <h2>Route revisions</h2>
      <label class="check muted" title="Also list departures, finished stops and moved arrival times">
        <input type="checkbox" @change=${() => changed({ showProgress: !state.showProgress })} />Progress
      </label>
    </header>
    <div class="scroll" tabindex="0">
      <ol class="replans">
        ${repeat(shown, (replan) => replan, entry)}
      </ol>
      ${shown.length ? "" : emptyNote("Each change to a route appears here as it happens, with its cause.")}
    </div>
  `;
}
