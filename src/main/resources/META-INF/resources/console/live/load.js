/** @import * as T from "../shared/types.js" */
import { operation, requestById } from "./state.js";
import { stopsOf } from "./facts.js";

/**
 * What a vehicle holds, by capacity unit: now, and then after each of its stops.
 * @param {T.VehicleState} vehicle
 * @returns {T.Amounts[]}
 */
export function loadsAlong(vehicle) {
  /** @type {T.Amounts} */
  const held = {};
  const add = (/** @type {T.Amounts | undefined} */ size, /** @type {number} */ times) => {
    for (const [unit, amount] of Object.entries(size ?? {})) held[unit] = (held[unit] ?? 0) + amount * times;
  };
  const addGoods = (/** @type {T.Amounts | undefined} */ amounts, /** @type {number} */ sign) => {
    for (const [name, quantity] of Object.entries(amounts ?? {}))
      add(operation().commodities?.[name]?.size, sign * quantity);
  };
  addGoods(vehicle.load, 1);
  for (const id of vehicle.shipments ?? []) add(requestById(id)?.size, 1);
  const loads = [{ ...held }];
  for (const stop of stopsOf(vehicle)) {
    addGoods(stop.unloaded, -1);
    addGoods(stop.loaded, 1);
    if (stop.type === "pickup") add(requestById(stop.request)?.size, 1);
    if (stop.type === "dropoff") add(requestById(stop.request)?.size, -1);
    for (const id of stop.meeting?.items ?? []) add(requestById(id)?.size, stop.type === "takeOver" ? 1 : -1);
    loads.push({ ...held });
  }
  return loads;
}
