/** @import * as T from "../shared/types.js" */
import { html } from "../shared/lit.js";
import { clock } from "../shared/time.js";
import { stopGoods, stopTitle } from "../shared/words.js";
import { here } from "../live/service.js";
import { state } from "../live/state.js";
import { emptyNote, lateBadge, matcher, searchBox } from "./parts.js";

const MOST_ROWS = 100;

/** @param {T.FinishedStop} stop */
const row = (stop) => html`
  <li>
    <time>${clock(stop.start)}</time>
    <div>
      <strong>${stopTitle(stop)}</strong>
      ${stop.status === "failed" ? html`<span class="badge bad">Failed</span>` : lateBadge(stop.lateSeconds)}
      <small
        >${[stop.vehicle, stopGoods(stop).replace(/load /g, "loaded "), stop.source === "gps" ? "seen by GPS" : "reported"].filter(Boolean).join(" · ")}</small
      >
    </div>
  </li>
`;

export function historyList() {
  const matches = matcher(state.search);
  const found = state.history.filter((stop) => matches(stopTitle(stop), stop.request, stop.vehicle, stop.address));
  return html`
    <div class="tools">
      ${searchBox("Search history", state.search)}
      <a class="button" href="${here("history")}?format=csv" download="${state.id}-history.csv">CSV</a>
    </div>
    <div class="scroll padded" tabindex="0">
      <ol class="stops">
        ${found.slice(0, MOST_ROWS).map(row)}
      </ol>
      ${found.length > MOST_ROWS ? emptyNote("These are the latest. The CSV file has them all.") : ""}
      ${found.length ? "" : emptyNote(state.history.length ? "No stop matches." : "No stop has been finished yet.")}
    </div>
  `;
}
