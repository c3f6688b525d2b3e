/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call } from "../shared/http.js";
import { html, nothing } from "../shared/lit.js";
import { here } from "../live/service.js";
import { notify } from "../live/state.js";
import { amountFields, commodityNames, field, numberField, placeFields } from "./fields.js";
import { form } from "./sheet.js";

/**
 * Adds a depot, or edits one. The stock of one that exists changes by restocking.
 * @param {T.Depot} [known]
 * @returns {T.Sheet}
 */
export function depotSheet(known) {
  let place = known?.location;
  const fields = () => html`
    ${field("Name", "id", known?.id, { required: true, readonly: Boolean(known) })} ${placeFields("place", place)}
    ${numberField("Minutes to load", "service", known?.serviceSeconds && known.serviceSeconds / 60)}
    ${known ? nothing : amountFields("Stock (all empty: unlimited)", "stock", commodityNames(), undefined, { step: "1" })}
  `;
  const save = async (/** @type {Entries} */ entries) => {
    const id = entries.text("id") ?? "";
    /** @type {T.Operation} */
    const whole = await call("GET", here());
    const depots = whole.depots ?? [];
    const index = depots.findIndex((depot) => depot.id === id);
    if (!known && index >= 0) throw new Error(`There is a depot called ${id} already.`);
    const depot = {
      stock: entries.amounts("stock"),
      ...depots[index],
      id,
      location: entries.place("place"),
      serviceSeconds: entries.number("service", 60),
    };
    await call("PUT", here(), { ...whole, depots: index < 0 ? [...depots, depot] : depots.with(index, depot) });
    notify(`The depot ${id} is saved.`);
  };
  return {
    title: known ? "Edit depot" : "New depot",
    view: form("Save depot", fields, save),
    pick: (picked) => (place = picked),
    hint: () => "Click the map to place the depot",
    sketch: () => ({ places: place ? [place] : [] }),
  };
}
