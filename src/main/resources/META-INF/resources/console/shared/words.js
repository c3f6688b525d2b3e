/** The contract's names as a coordinator or a driver would say them. */
/** @import { Amounts, Stop } from "./types.js" */

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const DECIMAL = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const IDS = new Intl.Collator("en", { numeric: true });

/** @param {number} value */
export const number = (value) => (Math.abs(value) < 100 ? DECIMAL : WHOLE).format(value);

/** Orders ids as people count: truck-2 before truck-10. */
export const byId = (/** @type {{id: string}} */ a, /** @type {{id: string}} */ b) => IDS.compare(a.id, b.id);

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/**
 * "15 water, 4 tents"
 * @param {Amounts | undefined} amounts
 */
export const goods = (amounts) =>
  Object.entries(amounts ?? {})
    .filter(([, amount]) => amount > 0)
    .map(([name, amount]) => `${number(amount)} ${name}`)
    .join(", ");

/**
 * "outOfService" as "Out of service".
 * @param {string} name
 */
export const spaced = (name) =>
  name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** @type {Record<string, string>} */
const REASONS = { window: "Window missed", noSkill: "Skill missing" };

/** @param {string} name why a request is unassigned */
export const reason = (name) => REASONS[name] ?? spaced(name);

/** @param {Stop} stop */
export function stopTitle(stop) {
  const place = stop.name ?? stop.request ?? stop.depot;
  switch (stop.type) {
    case "load":
      if (stop.depot?.startsWith("vehicle:"))
        return `${goods(stop.loaded) ? "Load from" : "Unload to"} ${stop.depot.slice("vehicle:".length)}`;
      return `${goods(stop.loaded) ? "Load" : "Unload"} at ${place}`;
    case "pickup":
      return `Pick up ${place}`;
    case "dropoff":
      return `Drop off ${place}`;
    case "wait":
      return "Stand by";
    case "end":
      return stop.depot ? `Return to ${stop.depot}` : "End of route";
    case "break":
      return "Break";
    case "handOver":
      return `${stop.meeting?.rides ? "Ride back with" : "Hand over to"} ${stop.meeting?.partner}`;
    case "takeOver":
      return `Meet ${stop.meeting?.partner}`;
    default:
      return place ?? spaced(stop.type);
  }
}

/**
 * What changes hands at a stop.
 * @param {Stop} stop
 */
export const stopGoods = (stop) =>
  [
    goods(stop.unloaded) && `unload ${goods(stop.unloaded)}`,
    goods(stop.loaded) && `load ${goods(stop.loaded)}`,
    stop.meeting?.items?.join(", "),
  ]
    .filter(Boolean)
    .join(" · ");
