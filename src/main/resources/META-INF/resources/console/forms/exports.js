/** @import * as T from "../shared/types.js" */
import { html, nothing } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { here } from "../live/service.js";
import { state } from "../live/state.js";

const EXPORTS = [
  ["plan", "sheet", "Route sheets", "One page a vehicle, to print"],
  ["plan", "csv", "Plan as CSV", "Every stop still to be made"],
  ["plan", "geojson", "Plan as GeoJSON", "Legs and stops, for a GIS"],
  ["history", "csv", "History as CSV", "Who delivered what, when, and how late"],
];

/** @returns {T.Sheet} */
export const exportSheet = () => ({
  title: "Export",
  view: () => html`
    <ul class="rows">
      ${EXPORTS.map(
        ([thing, format, title, note]) => html`
          <li>
            <a
              class="row"
              href="${here(thing)}?format=${format}"
              target="_blank"
              download=${format === "sheet" ? nothing : `${state.id}-${thing}.${format}`}
            >
              ${icon("download")}<span class="text"><strong>${title}</strong><small>${note}</small></span>
            </a>
          </li>
        `,
      )}
    </ul>
  `,
});
