/** Lets the driver's page open with no network: its own files come from the network if it answers, else from a copy. */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const CACHE = "sortie-driver-1";
const PATIENCE_MILLIS = 4000;

/** @param {string} address */
async function fetchAndKeep(address) {
  const cache = await caches.open(CACHE);
  try {
    const response = await fetch(address, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MILLIS) });
    if (!response.ok) return (await cache.match(address)) ?? response;
    await cache.put(address, response.clone());
    return response;
  } catch {
    return (await cache.match(address)) ?? Response.error();
  }
}

/** @param {URL} url */
const isOwnFile = (url) =>
  url.origin === location.origin && /^\/(driver\.html$|console\/|webjars\/)/.test(url.pathname);

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

// The page names the files that it loaded before this worker was there to see them.
worker.addEventListener("message", (event) => {
  const urls = /** @type {string[]} */ (event.data).map((address) => new URL(address)).filter(isOwnFile);
  event.waitUntil(Promise.all(urls.map(({ pathname }) => fetchAndKeep(pathname))));
});

worker.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  if (event.request.method === "GET" && isOwnFile(url)) event.respondWith(fetchAndKeep(url.pathname));
});
