/** Late arrivals and finish time against fleet size, one above the other. */
/** @import * as T from "../shared/types.js" */
import { html, nothing, svg } from "../shared/lit.js";
import { AMBER, RED } from "../shared/canvas.js";
import { clock, HOUR, hourMinute } from "../shared/time.js";
import { count, number } from "../shared/words.js";

const WIDTH = 440;
const MARGIN = 26;
const BLUE = "#2563eb";

/** @param {T.Summary[]} points the smallest fleet that leaves the least undone, and of those is the least late */
function verdict(points) {
  const best = points.reduce((a, b) => ((b.unassigned - a.unassigned || b.lateStops - a.lateStops) < 0 ? b : a));
  const late = best.lateStops ? `the fewest late stops, ${best.lateStops}` : "no late stop";
  const left = best.unassigned ? `, and ${count(best.unassigned, "request")} unassigned` : "";
  return { best, text: `Of these fleets, ${count(best.vehicles, "vehicle")} is the smallest with ${late}${left}.` };
}

/** @param {T.FleetSizes} answer */
export function fleetPlot({ like, points }) {
  if (!points.length) return nothing;

  const x = (/** @type {T.Summary} */ point) =>
    MARGIN + (points.indexOf(point) / (points.length - 1 || 1)) * (WIDTH - 2 * MARGIN);
  const { best, text } = verdict(points);

  /**
   * @param {string} title
   * @param {number} top
   * @param {string} color
   * @param {(point: T.Summary) => number} value
   * @param {(value: number) => string} show
   * @param {number} range the least that the height stands for, so that a small difference looks small
   */
  const curve = (title, top, color, value, show, range) => {
    const known = points.filter((point) => !Number.isNaN(value(point)));
    const [low, high] = [Math.min(...known.map(value)), Math.max(...known.map(value))];
    const y = (/** @type {T.Summary} */ point) => top + 104 - ((value(point) - low) / Math.max(high - low, range)) * 64;
    return svg`
      <text class="title" y=${top + 14}>${title}</text>
      <path class="axis" d="M0 ${top + 116}h${WIDTH}" />
      <polyline points=${known.map((point) => `${x(point)},${y(point)}`).join(" ")} fill="none" stroke=${color} stroke-width="2" />
      ${known.map(
        (point) => svg`
        <circle cx=${x(point)} cy=${y(point)} r="4" fill=${color} stroke="#fff" stroke-width="1.5" />
        <text class="value" x=${x(point)} y=${y(point) - 9} text-anchor="middle">${show(value(point))}</text>`,
      )}
    `;
  };
  const left = points.some(({ unassigned }) => unassigned);
  return html`
    <p class="callout">${text}</p>
    <svg
      class="chart"
      viewBox="0 0 ${WIDTH} ${left ? 312 : 280}"
      role="img"
      aria-label="Late stops and finish time against fleet size"
    >
      <rect x=${x(best) - 22} y="20" width="44" height="240" rx="6" fill="#eef4ff" />
      ${curve("Late stops", 0, AMBER, ({ lateStops }) => lateStops, number, 5)}
      ${curve("Finish time", 122, BLUE, ({ finish }) => Date.parse(finish ?? ""), hourMinute, HOUR)}
      ${points.map((point) => svg`<text class="title" x=${x(point)} y="254" text-anchor="middle">${point.vehicles}</text>`)}
      <text x=${WIDTH / 2} y="274" text-anchor="middle">vehicles, adding ones like ${like}</text>
      ${left ? points.map((point) => svg`<text x=${x(point)} y="294" text-anchor="middle" .style=${`fill: ${RED}`}>${point.unassigned}</text>`) : nothing}
      ${left ? svg`<text x=${WIDTH / 2} y="309" text-anchor="middle">requests left unassigned</text>` : nothing}
    </svg>
    <details>
      <summary>As a table</summary>
      <table>
        <thead>
          <tr>
            ${["Vehicles", "Late stops", "Unassigned", "Finish", "Cost"].map((title) => html`<th class="number">${title}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${points.map(
            ({ vehicles, lateStops, unassigned, finish, cost }) =>
              html` <tr>
                ${[vehicles, lateStops, unassigned, finish ? clock(finish) : "–", number(cost)].map((cell) => html`<td class="number">${cell}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </details>
  `;
}
