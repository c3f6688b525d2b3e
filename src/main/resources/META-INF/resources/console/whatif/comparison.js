/** @import * as T from "../shared/types.js" */
import { html } from "../shared/lit.js";
import { clock, duration } from "../shared/time.js";
import { number } from "../shared/words.js";

/** @type {[label: string, value: (summary: T.Summary) => number, show: (value: number) => string, showGap?: (gap: number) => string][]} */
const ROWS = [
  ["Cost", ({ cost }) => Math.round(cost), number],
  ["Late stops", ({ lateStops }) => lateStops, number],
  ["Total lateness", ({ lateSeconds }) => Math.round(lateSeconds / 60) * 60, duration],
  ["Unassigned", ({ unassigned }) => unassigned, number],
  ["To carriers", ({ outsourced }) => outsourced, number],
  ["Vehicles used", ({ vehiclesUsed }) => vehiclesUsed, number],
  [
    "Finish",
    ({ finish }) => Math.floor(Date.parse(finish ?? "") / 60_000),
    (minute) => (minute ? clock(minute * 60_000) : "–"),
    (gap) => duration(gap * 60),
  ],
];

/** @param {T.Comparison} answer */
export const comparison = ({ at, current, changed }) => html`
  <table class="comparison">
    <thead>
      <tr>
        <th>As of ${clock(at)}</th>
        <th class="number">As it is</th>
        <th class="number">With changes</th>
        <th class="number">Difference</th>
      </tr>
    </thead>
    <tbody>
      ${ROWS.map(([label, value, show, showGap = show]) => {
        const [before, after] = [value(current.summary), value(changed.summary)];
        const gap = after - before;
        return html`
          <tr>
            <th scope="row">${label}</th>
            <td class="number">${show(before)}</td>
            <td class="number">${show(after)}</td>
            <td class="number">
              ${gap ? html`<span class="badge ${gap < 0 ? "good" : "late"}">${gap < 0 ? "−" : "+"}${showGap(Math.abs(gap))}</span>` : "–"}
            </td>
          </tr>
        `;
      })}
    </tbody>
  </table>
`;
