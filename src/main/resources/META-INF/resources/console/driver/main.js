/** @import * as T from "../shared/types.js" */
import { call, list, pathOf } from "../shared/http.js";
import { html, render } from "../shared/lit.js";
import { signIn } from "../shared/session.js";
import { listen } from "../shared/stream.js";
import { byId } from "../shared/words.js";
import { Duty } from "./duty.js";
import { chooser, page } from "./page.js";
import { Sharing } from "./sharing.js";
import { keep, recall } from "./shelf.js";

const SYNC_MILLIS = 10_000;
const SILENCE_MILLIS = 120_000;

const root = /** @type {HTMLElement} */ (document.getElementById("page"));

/** @param {{operation: string, vehicle: string}} choice */
function drive({ operation, vehicle }) {
  keep("choice", { operation, vehicle });
  document.title = `${vehicle} · Sortie`;
  let signedIn = false;
  const show = () => render(page(duty, sharing, signedIn), root);
  const duty = new Duty(operation, vehicle, show);
  const sharing = new Sharing(duty);
  const sync = () => {
    duty.sync();
    sharing.flush();
  };
  show();
  sync();
  listen(
    `${pathOf(operation, "route-updates")}?vehicle=${encodeURIComponent(vehicle)}`,
    { message: sync },
    sync,
    SILENCE_MILLIS,
  );
  setInterval(sync, SYNC_MILLIS);
  addEventListener("online", sync);
  document.addEventListener("visibilitychange", sync);
  call("GET", "/v1/settings").then(
    ({ authentication }) => (signedIn = authentication),
    () => {},
  );
}

/** The vehicles that the caller may drive: a driver's own, or else every one. */
async function choices() {
  const { grants } = await signIn(await call("GET", "/v1/settings"));
  const own = grants.flatMap(({ operation, vehicle }) =>
    vehicle && operation !== "*" ? [{ operation, vehicle }] : [],
  );
  if (own.length) return own;
  const fleets = (await list("/v1/operations")).map(async (/** @type {T.Operation} */ { id: operation }) =>
    (await list(pathOf(operation, "vehicles"))).sort(byId).map(({ id }) => ({ operation, vehicle: id })),
  );
  return (await Promise.all(fleets)).flat();
}

async function start() {
  const query = new URLSearchParams(location.search);
  const [operation, vehicle] = [query.get("operation"), query.get("vehicle")];
  if (operation && vehicle) return drive({ operation, vehicle });
  try {
    const all = await choices();
    const last = query.has("choose") ? undefined : recall("choice");
    const choice =
      all.length === 1 ? all[0] : all.find((one) => one.operation === last?.operation && one.vehicle === last?.vehicle);
    if (choice) drive(choice);
    else render(chooser(all), root);
  } catch (error) {
    if (recall("choice")) return drive(recall("choice"));
    render(html`<main><p class="callout bad">${/** @type {Error} */ (error).message}</p></main>`, root);
    setTimeout(start, SYNC_MILLIS);
  }
}

/** Browsers allow a worker only on HTTPS and localhost. Elsewhere the page works offline for as long as it stays open. */
async function keepForOffline() {
  await navigator.serviceWorker.register("/driver-worker.js", { scope: "/driver.html" });
  const files = performance.getEntriesByType("resource").map(({ name }) => name);
  (await navigator.serviceWorker.ready).active?.postMessage([
    location.href,
    new URL("/console/logo.svg", location.href).href,
    ...files,
  ]);
}

start();
keepForOffline().catch(() => {});
