/** @import * as T from "../shared/types.js" */
import { call, randomId } from "../shared/http.js";
import { here } from "../live/service.js";
import { notify } from "../live/state.js";
import { amountFields, commodityNames } from "./fields.js";
import { form } from "./sheet.js";

/**
 * Restocks or recounts a depot or a vehicle.
 * @param {"depot" | "vehicle"} kind
 * @param {string} id
 * @returns {T.Sheet}
 */
export function adjustmentSheet(kind, id) {
  const key = randomId();
  const fields = () =>
    amountFields("Add, or with a minus sign take away", "change", commodityNames(), undefined, {
      min: -1e12,
      step: "1",
    });
  return {
    title: `${kind === "depot" ? "Restock" : "Recount"} ${id}`,
    view: form("Save", fields, async (entries) => {
      const change = entries.amounts("change");
      if (!change) throw new Error("Enter at least one amount.");
      await call("POST", here("adjustments"), { [kind]: id, change }, { headers: { "Idempotency-Key": key } });
      notify(`The goods of ${id} are adjusted.`);
    }),
  };
}
