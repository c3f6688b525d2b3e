/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call } from "../shared/http.js";
import { html, nothing } from "../shared/lit.js";
import { here } from "../live/service.js";
import { changed, notify, operation, state } from "../live/state.js";
import {
  amountFields,
  choiceField,
  commodityNames,
  field,
  folded,
  line,
  numberField,
  placeFields,
  timeField,
  unitNames,
} from "./fields.js";
import { limitFields, loadLimits, readLimits } from "./limits.js";
import { form } from "./sheet.js";

const COSTS = {
  fixed: "Fixed, if used",
  perKm: "Per km",
  perTravelHour: "Per hour driven",
  perHour: "Per hour paid",
  perOvertimeHour: "Per overtime hour",
};

/** Longer than any id, so that no depot can be called this. */
const ELSEWHERE = "?".repeat(129);

/**
 * Adds a vehicle, or edits one. Fields that the form does not show stay as they are.
 * @param {T.Vehicle} [known]
 * @returns {T.Sheet}
 */
export function vehicleSheet(known) {
  loadLimits();
  const depots = (operation().depots ?? []).map(({ id }) => id);
  const units = unitNames();
  let place = typeof known?.start === "object" ? known.start : undefined;
  let start = typeof known?.start === "string" ? known.start : place || !depots.length ? ELSEWHERE : depots[0];
  const endsElsewhere = typeof known?.end === "object";
  /** @type {(string | [string, string])[]} */
  const ends = [["", "At its last stop"], ...depots];
  if (endsElsewhere) ends.push([ELSEWHERE, "Where it ends now"]);
  const costs = known?.costs ?? { perTravelHour: 60 };

  const setStart = (/** @type {string} */ choice) => {
    start = choice;
    changed();
  };
  const fields = () => html`
    ${line(field("Id", "id", known?.id, { required: true, readonly: Boolean(known) }), choiceField("Profile", "profile", Object.keys(operation().profiles), known?.profile))}
    ${line(
      choiceField("Starts", "start", [...depots, [ELSEWHERE, "A place on the map"]], start, setStart),
      choiceField("Ends", "end", ends, endsElsewhere ? ELSEWHERE : String(known?.end ?? "")),
    )}
    ${start === ELSEWHERE ? placeFields("place", place) : nothing}
    ${amountFields("Capacity", "capacity", units, known?.capacity, { placeholder: "no limit" })}
    ${units.length ? nothing : line(numberField("Capacity", "amount", undefined, { placeholder: "no limit" }), field("Unit", "unit", "parcels"))}
    ${known ? nothing : amountFields("On board now", "load", commodityNames(), undefined, { step: "1" })}
    ${timeField("Shift begins", "shift.from", known?.shift?.from)}
    ${timeField("Shift ends", "shift.to", known?.shift?.to)} ${limitFields(known)}
    ${folded(
      "Costs",
      html`<div class="line amounts">
        ${Object.entries(COSTS).map(([name, label]) => numberField(label, `costs.${name}`, Number(costs[name]) || undefined))}
        ${numberField("Hours until overtime", "regular", known?.regularSeconds && known.regularSeconds / 3600)}
      </div>`,
    )}
    ${folded("Skills and trackers", field("Skills", "skills", known?.skills?.join(", ")), field("Tracker device ids", "devices", known?.devices?.join(", ")))}
  `;
  const save = async (/** @type {Entries} */ entries) => {
    const id = entries.text("id") ?? "";
    if (!known && state.vehicles.has(id)) throw new Error(`There is a vehicle called ${id} already.`);
    const [end, amount] = [entries.text("end"), entries.number("amount")];
    await call("PUT", here("vehicles", id), {
      ...known,
      id,
      profile: entries.text("profile"),
      start: start === ELSEWHERE ? entries.place("place") : start,
      end: end === ELSEWHERE ? known?.end : end,
      capacity: amount === undefined ? entries.amounts("capacity") : { [entries.text("unit") ?? "parcels"]: amount },
      load: known ? known.load : entries.amounts("load"),
      shift: entries.span("shift", known?.shift),
      ...readLimits(entries),
      regularSeconds: entries.number("regular", 3600),
      costs: { perLoadKm: costs.perLoadKm, ...entries.amounts("costs") },
      skills: entries.list("skills"),
      devices: entries.list("devices"),
    });
    notify(`${id} is saved.`);
  };
  return {
    title: known ? "Edit vehicle" : "New vehicle",
    view: form("Save vehicle", fields, save),
    pick(picked) {
      if (start === ELSEWHERE) place = picked;
    },
    hint: () => (start === ELSEWHERE ? "Click where the vehicle starts" : ""),
    sketch: () => ({ places: start === ELSEWHERE && place ? [place] : [] }),
  };
}
