/** @import * as T from "../shared/types.js" */
import { stopsOf } from "./facts.js";
import { state } from "./state.js";

const KEPT = 40;

/** Causes that only move a route on, and decide nothing anew. */
const PROGRESS = ["departure", "report", "gps", "drift", "travelTimes", "windDown"];

/**
 * Adds a revision to the feed. Call it while the vehicle still has its earlier route.
 * @param {T.Revision} revision
 */
export function record(revision) {
  const { cause, at } = revision;
  let replan = state.replans.find((other) => other.at === at && other.cause === cause);
  if (!replan) {
    const progress = PROGRESS.includes(cause);
    replan = { cause, at, progress, revisions: [], gained: new Set() };
    // Each kind has its own room, so that a stream of progress does not push the decisions out.
    const oldest = state.replans.filter((other) => other.progress === progress).at(KEPT - 1);
    state.replans = [replan, ...state.replans.filter((other) => other !== oldest)].sort(
      (a, b) => Date.parse(b.at) - Date.parse(a.at),
    );
  }
  // A snapshot repeats the last revision of each route.
  if (replan.revisions.some(({ vehicle, version }) => vehicle === revision.vehicle && version === revision.version))
    return;
  replan.revisions.push(revision);
  const vehicle = state.vehicles.get(revision.vehicle);
  if (!vehicle) return;
  const before = new Set(stopsOf(vehicle).map((stop) => stop.request));
  for (const { request } of revision.stops) if (request && !before.has(request)) replan.gained.add(request);
}
