/** Keeps the state in step with one operation's live stream. */
/** @import * as T from "../shared/types.js" */
import { call, Failure, list } from "../shared/http.js";
import { signIn } from "../shared/session.js";
import { listen } from "../shared/stream.js";
import { setClock, setZone } from "../shared/time.js";
import { byId } from "../shared/words.js";
import { colorOf, forgetColors } from "./facts.js";
import { refreshLegs } from "./legs.js";
import { record } from "./replans.js";
import { here } from "./service.js";
import { changed, notify, state, ticked } from "./state.js";

const SILENCE_MILLIS = 15_000;

const HISTORY_KEPT = 5000;

let stopListening = () => {};
let signingIn = false;

const empty = () => ({
  vehicles: new Map(),
  requests: new Map(),
  legs: new Map(),
  history: [],
  travelChanges: [],
  stock: {},
  cost: {},
});

/** Reads which operations there are, and opens one if none is on show. */
export async function findOperations(wanted = state.id) {
  const operations = (await list("/v1/operations")).map(({ id }) => id);
  if (String(operations) !== String(state.operations)) changed({ operations });
  const id = operations.includes(wanted) ? wanted : (operations[0] ?? "");
  if (id !== state.id) open(id);
}

/** @param {string} id empty for none */
export function open(id) {
  stopListening();
  forgetColors();
  changed({
    ...empty(),
    id,
    operation: undefined,
    replans: [],
    selection: undefined,
    sheet: undefined,
    connected: true,
  });
  history.replaceState(null, "", id ? `?operation=${encodeURIComponent(id)}` : location.pathname);
  document.title = id ? `${id} · Sortie` : "Sortie";
  if (!id) return;
  const snapshot = (/** @type {T.Update} */ whole) => {
    changed(empty());
    apply(whole);
  };
  const closed = () => {
    notify(`The operation ${id} has been closed.`);
    open("");
  };
  stopListening = listen(here("live"), { snapshot, update: apply, closed }, lost, SILENCE_MILLIS);
}

/** A stream does not say why it failed, so ask whether the sign-in has lapsed. */
async function lost() {
  changed({ connected: false });
  if (signingIn) return;
  signingIn = true;
  const refusal = await call("GET", here("clock")).then(
    () => undefined,
    (error) => error,
  );
  if (refusal instanceof Failure && refusal.status === 401) {
    await signIn(state.settings).then(
      (caller) => changed({ caller }),
      () => {},
    );
  }
  signingIn = false;
}

/** @param {T.Update} update */
function apply({ clock, positions = [], ...rest }) {
  setClock(clock.now, clock.rate);
  setZone(clock.timeZone);
  state.heardAt = Date.now();
  state.operation = rest.operation ?? state.operation;
  state.travelChanges = rest.travelChanges ?? state.travelChanges;
  state.stock = rest.stock ?? state.stock;
  state.cost = rest.plan?.cost ?? state.cost;
  for (const request of rest.requests ?? []) state.requests.set(request.id, request);
  if (rest.history?.length) state.history = [...rest.history.toReversed(), ...state.history].slice(0, HISTORY_KEPT);
  for (const revision of rest.revisions ?? []) record(revision);
  putVehicles(rest.vehicles ?? []);
  for (const id of rest.retired ?? []) state.vehicles.delete(id);
  for (const revision of rest.revisions ?? []) revise(revision);
  for (const { vehicle: id, location, ...position } of positions) {
    const vehicle = state.vehicles.get(id);
    if (vehicle) Object.assign(vehicle, { location, position });
  }
  const rerouted =
    rest.operation || rest.travelChanges
      ? [...state.vehicles.keys()]
      : (rest.revisions ?? []).map(({ vehicle }) => vehicle);
  refreshLegs(rerouted);

  const onlyMoved = Object.values(rest).every((part) => Array.isArray(part) && !part.length) && !rest.travelChanges;
  if (onlyMoved && state.connected) ticked();
  else changed({ connected: true });
}

/** @param {T.VehicleState[]} vehicles */
function putVehicles(vehicles) {
  const known = state.vehicles.size;
  for (const vehicle of vehicles) state.vehicles.set(vehicle.id, vehicle);
  if (state.vehicles.size === known) return;
  state.vehicles = new Map([...state.vehicles.values()].sort(byId).map((vehicle) => [vehicle.id, vehicle]));
  for (const id of state.vehicles.keys()) colorOf(id);
}

/** @param {T.Revision} revision */
function revise(revision) {
  const vehicle = state.vehicles.get(revision.vehicle);
  if (vehicle && revision.version >= (vehicle.route?.version ?? 0)) vehicle.route = revision;
}
