/** Calls about the operation on show. */
/** @import * as T from "../shared/types.js" */
import { call, pathOf } from "../shared/http.js";
import { state } from "./state.js";

const REQUEST_STATE = [
  "status",
  "vehicle",
  "eta",
  "lateSeconds",
  "delivered",
  "collected",
  "unassigned",
  "handedOff",
  "declinedBy",
  "warnings",
  "updatedAt",
  "updatedBy",
];
const VEHICLE_STATE = [
  "initialLoad",
  "position",
  "location",
  "shipments",
  "arrived",
  "stale",
  "stuck",
  "warnings",
  "route",
  "updatedBy",
];

/** @param {string[]} parts */
export const here = (...parts) => pathOf(state.id, ...parts);

/**
 * @param {object} thing
 * @param {string[]} names
 * @returns {any}
 */
const without = (thing, names) => Object.fromEntries(Object.entries(thing).filter(([name]) => !names.includes(name)));

/**
 * A request as it can be sent back.
 * @param {T.RequestState} request
 * @returns {T.Request}
 */
export const bareRequest = (request) => without(request, REQUEST_STATE);

/**
 * A vehicle as it can be sent back.
 * @param {T.VehicleState} vehicle
 * @returns {T.Vehicle}
 */
export const bareVehicle = (vehicle) => ({ ...without(vehicle, VEHICLE_STATE), load: vehicle.initialLoad });

/**
 * The lines of a GeoJSON answer.
 * @param {string} path
 * @returns {Promise<{properties: Record<string, string>, places: T.Location[]}[]>}
 */
async function readLines(path) {
  /** @type {{features: {properties: Record<string, string>, geometry?: {type: string, coordinates: number[][]}}[]}} */
  const { features } = await call("GET", path);
  return features.flatMap(({ properties, geometry }) =>
    geometry?.type === "LineString"
      ? [{ properties, places: geometry.coordinates.map(([lon, lat]) => ({ lon, lat })) }]
      : [],
  );
}

/** @param {string} vehicle */
export const readLegs = (vehicle) => readLines(`${here("vehicles", vehicle, "route")}?format=geojson`);
