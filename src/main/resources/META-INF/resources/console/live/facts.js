/** What several views derive from the state. */
/** @import * as T from "../shared/types.js" */
import { state } from "./state.js";
import { clock, now } from "../shared/time.js";
import { goods, stopTitle } from "../shared/words.js";

// Red and amber are left out: they mean unassigned and late.
const COLORS = [
  "#2563eb",
  "#0d9488",
  "#7c3aed",
  "#c026a3",
  "#4d7c0f",
  "#0284c7",
  "#8a5a2b",
  "#4338ca",
  "#047857",
  "#475569",
];

/** @type {Map<string, string>} */
const colors = new Map();

/** @param {string} vehicle keeps its color for as long as the operation is on show */
export function colorOf(vehicle) {
  const color = colors.get(vehicle) ?? COLORS[colors.size % COLORS.length];
  colors.set(vehicle, color);
  return color;
}

export const forgetColors = () => colors.clear();

/** The operation's priorities, highest first. */
export function priorities() {
  const defaults = { A: { unserved: 100_000 }, B: { unserved: 50_000 }, C: { unserved: 10_000 } };
  return Object.entries({ ...defaults, ...state.operation?.priorities })
    .sort(([, a], [, b]) => b.unserved - a.unserved)
    .map(([name]) => name);
}

/** @param {T.RequestState} request */
export const isLate = (request) => (request.lateSeconds ?? 0) > 0 && !isFinished(request);

/** @param {T.RequestState} request all or part of it has no route */
export const isUnassigned = (request) =>
  request.status === "unassigned" || (Boolean(request.unassigned) && !isFinished(request));

/** @param {T.RequestState} request */
export const isFinished = (request) => request.status === "done" || request.status === "cancelled";

/** @param {T.Request} request */
export const placesOf = (request) =>
  [request.location, request.pickup?.location, request.dropoff?.location].filter((place) => place !== undefined);

/** @param {T.Request} request */
export const needOf = (request) =>
  request.pickup
    ? `Shipment${goods(request.size) && `, ${goods(request.size)}`}`
    : [goods(request.deliver), goods(request.collect) && `collect ${goods(request.collect)}`]
        .filter(Boolean)
        .join(" · ") || "Visit";

/** @param {T.VehicleState} vehicle */
export const stopsOf = (vehicle) => vehicle.route?.stops ?? [];

/** @param {T.VehicleState} vehicle */
export const isWorking = (vehicle) => stopsOf(vehicle).some((stop) => stop.type !== "wait" && stop.type !== "end");

/**
 * What a vehicle is doing, in a few words.
 * @param {T.VehicleState} vehicle
 */
export function activityOf(vehicle) {
  const [next] = stopsOf(vehicle);
  if (vehicle.status === "outOfService") return "Out of service";
  if (!next || !vehicle.route) return "Idle";
  if (!isWorking(vehicle)) return stopTitle(next);
  if (vehicle.arrived) return `Now: ${stopTitle(next)}`;
  const waiting = !next.critical && Date.parse(vehicle.route.departure) > now();
  return waiting ? `Leaves ${clock(vehicle.route.departure)}: ${stopTitle(next)}` : `Next: ${stopTitle(next)}`;
}

/** @param {T.TravelChange} change */
export function describeChange(change) {
  const effect = change.speedFactor === 0 ? "Closed" : `${Math.round(change.speedFactor * 100)}% speed`;
  const from = change.from && Date.parse(change.from) > now() ? ` from ${clock(change.from)}` : "";
  return `${effect}${from}${change.until ? ` until ${clock(change.until)}` : ""}${change.observed ? " (observed)" : ""}`;
}

/** The travel changes in force or announced. */
export const currentChanges = () => state.travelChanges.filter(({ until }) => !until || Date.parse(until) > now());
