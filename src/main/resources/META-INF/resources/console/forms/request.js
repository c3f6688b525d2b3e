/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call, randomId } from "../shared/http.js";
import { html, keyed, nothing } from "../shared/lit.js";
import { clock } from "../shared/time.js";
import { priorities } from "../live/facts.js";
import { here } from "../live/service.js";
import { changed, notify, select } from "../live/state.js";
import {
  amountFields,
  checkField,
  choiceField,
  commodityNames,
  field,
  folded,
  forgetFoundAddress,
  group,
  line,
  numberField,
  placeFields,
  timeField,
  unitNames,
} from "./fields.js";
import { form } from "./sheet.js";

/**
 * Adds a request, or amends one. Fields that the form does not show stay as they are.
 * @param {T.Request} [known]
 * @param {(request: T.Request) => void} [take] takes it in place of the service
 * @returns {T.Sheet}
 */
export function requestSheet(known, take) {
  // Made once, so that sending again after a lost answer adds nothing twice.
  const before = known ?? { id: `r-${randomId(4)}` };
  let shipment = known ? Boolean(known.pickup) : !commodityNames().length;
  const places = [before.location ?? before.pickup?.location, before.dropoff?.location];
  let picking = 0;

  const setKind = (/** @type {string} */ kind) => {
    [shipment, picking] = [kind === "shipment", 0];
    changed();
  };
  const fields = () => html`
    ${line(field("Name", "name", before.name), choiceField("Priority", "priority", priorities(), before.priority ?? "C"))}
    ${
      known
        ? nothing
        : choiceField(
            "Kind",
            "kind",
            [
              ["need", "Goods for one site"],
              ["shipment", "Shipment from place to place"],
            ],
            shipment ? "shipment" : "need",
            setKind,
          )
    }
    ${keyed(shipment, shipment ? shipmentFields(before, places) : needFields(before, places[0], !known))}
    ${folded(
      "Contact and more",
      field("Address", "address", before.address),
      field("Phone", "phone", before.phone, { type: "tel" }),
      field("Notes for the driver", "notes", before.notes),
      line(
        field("Skills needed", "skills", before.skills?.join(", ")),
        numberField("Carrier's price", "carrierPrice", before.carrierPrice),
      ),
      field("Id", "id", before.id, { readonly: Boolean(known) }),
    )}
  `;
  const save = async (/** @type {Entries} */ entries) => {
    const request = read(entries, before, shipment);
    if (take) return take(request);
    const answer = await (known
      ? call("PUT", here("requests", request.id), request)
      : call("POST", here("requests"), request));
    notify(outcome(request, answer));
    select("request", request.id);
  };
  return {
    title: known ? "Amend request" : "New request",
    view: form(take ? "Try it" : known ? "Save" : "Dispatch", fields, save),
    pick(place, { field: end }) {
      if (end) picking = end === "dropoff" ? 1 : 0;
      else forgetFoundAddress(shipment ? ["pickup", "dropoff"][picking] : "site");
      places[picking] = place;
      picking = shipment ? 1 - picking : 0;
    },
    hint: () => `Click the map to place the ${shipment ? ["pickup", "drop-off"][picking] : "request"}`,
    sketch: () => ({ places: places.slice(0, shipment ? 2 : 1).filter((place) => place !== undefined) }),
  };
}

/**
 * @param {T.Request} request
 * @param {T.RequestState} answer
 */
function outcome(request, { vehicle, eta, unassigned }) {
  const title = request.name ?? request.id;
  if (vehicle && eta) return `${vehicle} will be at ${title} at ${clock(eta)}.`;
  return `${title} is saved. ${unassigned?.message ?? ""}`;
}

/**
 * @param {string} name
 * @param {T.Site | undefined} site
 */
const timingFields = (name, site) => [
  html`<div class="line uneven">
    ${timeField("Due by", `${name}-deadline`, site?.deadline)}
    ${numberField("Minutes there", `${name}-service`, site?.serviceSeconds && site.serviceSeconds / 60)}
  </div>`,
  folded(
    "Opening hours",
    timeField("Not before", `${name}-window.from`, site?.windows?.[0]?.from),
    timeField("Not after", `${name}-window.to`, site?.windows?.[0]?.to),
  ),
];

/**
 * @param {T.Request} request
 * @param {T.Location | undefined} place
 * @param {boolean} fresh
 */
const needFields = (request, place, fresh) => html`
  ${placeFields("site", place)} ${amountFields("Deliver", "deliver", commodityNames(), request.deliver, { step: "1" })}
  ${amountFields("Collect", "collect", commodityNames(), request.collect, { step: "1" })}
  ${checkField("May be served in parts", "splittable", request.splittable ?? fresh)} ${timingFields("site", request)}
`;

const CONTACT = ["name", "address", "phone", "notes"];

/**
 * @param {string} name
 * @param {T.Site | undefined} end
 */
const contactFields = (name, end) =>
  folded(
    "Contact here",
    line(
      field("Contact's name", `${name}-name`, end?.name),
      field("Contact's phone", `${name}-phone`, end?.phone, { type: "tel" }),
    ),
    field("Street and number", `${name}-address`, end?.address),
    field("Notes for this stop", `${name}-notes`, end?.notes),
  );

/**
 * @param {T.Request} request
 * @param {(T.Location | undefined)[]} places
 */
const shipmentFields = (request, places) => html`
  ${amountFields("Size", "size", [...new Set([...unitNames(), ...Object.keys(request.size ?? {})])], request.size)}
  ${group("Pickup", placeFields("pickup", places[0]), timingFields("pickup", request.pickup), contactFields("pickup", request.pickup))}
  ${group("Drop-off", placeFields("dropoff", places[1]), timingFields("dropoff", request.dropoff), contactFields("dropoff", request.dropoff))}
`;

/**
 * @param {Entries} entries
 * @param {string} name
 * @param {T.Site | undefined} before
 * @returns {T.Site}
 */
function readSite(entries, name, before) {
  const [first, ...later] = before?.windows ?? [];
  const windows = [entries.span(`${name}-window`, first), ...later].filter((window) => window !== undefined);
  return {
    ...before,
    location: entries.place(name),
    deadline: entries.instant(`${name}-deadline`, before?.deadline),
    serviceSeconds: entries.number(`${name}-service`, 60),
    windows: windows.length ? windows : undefined,
  };
}

/**
 * @param {Entries} entries
 * @param {string} name
 * @param {T.Site | undefined} before
 * @returns {T.Site}
 */
const readEnd = (entries, name, before) => ({
  ...readSite(entries, name, before),
  ...Object.fromEntries(CONTACT.map((part) => [part, entries.text(`${name}-${part}`)])),
});

/**
 * @param {Entries} entries
 * @param {T.Request} before
 * @param {boolean} shipment
 * @returns {T.Request}
 */
function read(entries, before, shipment) {
  const work = shipment
    ? {
        size: entries.amounts("size"),
        pickup: readEnd(entries, "pickup", before.pickup),
        dropoff: readEnd(entries, "dropoff", before.dropoff),
      }
    : {
        ...readSite(entries, "site", before),
        deliver: entries.amounts("deliver"),
        collect: entries.amounts("collect"),
        splittable: entries.flag("splittable"),
      };
  return {
    ...before,
    ...work,
    ...Object.fromEntries(["name", "address", "phone", "notes", "priority"].map((name) => [name, entries.text(name)])),
    id: entries.text("id") ?? before.id,
    skills: entries.list("skills"),
    carrierPrice: entries.number("carrierPrice"),
  };
}
