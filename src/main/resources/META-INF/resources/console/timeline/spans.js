/** @import * as T from "../shared/types.js" */
import { stopsOf } from "../live/facts.js";
import { requestById } from "../live/state.js";

/** @typedef {{kind: "driving" | "waiting" | "service" | "overtime", from: number, to: number, stop?: T.Stop, done?: boolean}} Span */

/**
 * How long the work at a stop takes. The rest of the time until its departure is waiting.
 * @param {T.Stop} stop
 */
function serviceMillis(stop) {
  if (stop.type === "wait") return 0;
  const request = requestById(stop.request);
  const site = stop.type === "pickup" ? request?.pickup : stop.type === "dropoff" ? request?.dropoff : request;
  return site ? (site.serviceSeconds ?? 0) * 1000 : Infinity;
}

/**
 * How a vehicle has spent and will spend its time, in epoch milliseconds.
 * @param {T.VehicleState} vehicle
 * @param {T.FinishedStop[]} past its finished stops, oldest first
 * @returns {Span[]}
 */
export function spansOf(vehicle, past) {
  /** @type {Span[]} */
  const spans = past.map((stop) => ({
    kind: "service",
    from: Date.parse(stop.start),
    to: Date.parse(stop.departure),
    stop,
    done: true,
  }));
  const stops = stopsOf(vehicle);
  let left = Date.parse(vehicle.route?.departure ?? "");
  for (const stop of stops) {
    const [arrival, start, departure] = [stop.arrival, stop.start, stop.departure].map(Date.parse);
    const served = Math.min(departure, start + serviceMillis(stop));
    spans.push({ kind: "driving", from: left, to: arrival, stop });
    spans.push(
      { kind: "waiting", from: arrival, to: start, stop },
      { kind: "waiting", from: served, to: departure, stop },
    );
    if (stop.type !== "wait" && stop.type !== "end") spans.push({ kind: "service", from: start, to: served, stop });
    left = departure;
  }
  if (stops.length && vehicle.shift?.from && vehicle.regularSeconds !== undefined) {
    spans.unshift({ kind: "overtime", from: Date.parse(vehicle.shift.from) + vehicle.regularSeconds * 1000, to: left });
  }
  return spans.filter(({ kind, from, to }) => to > from || kind === "service");
}
