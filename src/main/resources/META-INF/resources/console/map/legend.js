import { html, svg } from "../shared/lit.js";
import { AMBER, INK, RED } from "../shared/canvas.js";
import { priorities } from "../live/facts.js";
import { GLYPHS, SHAPES } from "./symbols.js";

const SLATE = "#475569";

/** @param {unknown} drawing */
const symbol = (drawing) => html`<svg class="symbol" viewBox="-12 -12 24 24" aria-hidden="true">${drawing}</svg>`;

/**
 * A priority's shape, as the map draws it.
 * @param {string} [priority]
 */
export const priorityMark = (priority = "C", color = SLATE) =>
  symbol(svg`<path d=${SHAPES[Math.min(priorities().indexOf(priority), 2)] ?? SHAPES[2]} fill=${color} />`);

export const vehicleMark = (color = SLATE) =>
  symbol(svg`<circle r="11" fill=${color} /><path d=${GLYPHS.vehicle} fill="#fff" transform="rotate(-45)" />`);

const KEYS = /** @type {const} */ ([
  ["Depot", svg`<path d=${GLYPHS.depot} fill=${INK} />`],
  ["Committed", svg`<circle r="10" fill="#fff" stroke=${SLATE} stroke-width="2" /><circle r="5" fill=${SLATE} />`],
  [
    "Done",
    svg`<circle r="8" fill="#fff" stroke="#cbd5e1" /><path d=${GLYPHS.done} fill="none" stroke=${SLATE} stroke-width="2" />`,
  ],
  ["Late", svg`<circle r="9" fill=${AMBER} /><path d="M0 -5v5l4 2" fill="none" stroke="#fff" stroke-width="2" />`],
  ["Unassigned", svg`<circle r="9" fill=${RED} /><path d="M0 -5v6M0 3v2.5" stroke="#fff" stroke-width="2.5" />`],
]);

export const legend = () => html`
  <ul class="legend" aria-label="Key to the map">
    <li>${vehicleMark()} Vehicle</li>
    <li>
      Open stop:
      ${priorities()
        .slice(0, 3)
        .map((name) => html`<span>${priorityMark(name)}${name}</span>`)}
    </li>
    ${KEYS.map(([name, drawing]) => html`<li>${symbol(drawing)} ${name}</li>`)}
  </ul>
`;
