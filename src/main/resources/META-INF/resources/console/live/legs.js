/** Fetches the roads that changed routes follow, one vehicle at a time, so that a burst of revisions costs little. */
import { readLegs } from "./service.js";
import { changed, legKey, state } from "./state.js";

/** @type {Set<string>} */
const waiting = new Set();
let fetching = false;

/** @param {string[]} vehicles */
export async function refreshLegs(vehicles) {
  for (const id of vehicles) {
    if (state.operation?.profiles[state.vehicles.get(id)?.profile ?? ""]?.roads) waiting.add(id);
  }
  if (fetching) return;
  fetching = true;
  for (const id of waiting) {
    waiting.delete(id);
    if (!state.vehicles.has(id)) continue;
    const { legs } = state;
    // Without an answer the leg is drawn straight, until its next revision.
    const lines = await readLegs(id).catch(() => []);
    for (const key of legs.keys()) if (key.startsWith(legKey(id, ""))) legs.delete(key);
    for (const { properties, places } of lines) legs.set(legKey(id, properties.stop), places);
    if (waiting.size % 10 === 0) changed();
  }
  fetching = false;
}
