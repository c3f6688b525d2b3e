const RETRY_MILLIS = 2000;

/**
 * Listens to server-sent events and connects again for ever. A browser gives up after an error status, and does not
 * notice a network that has gone quiet, so this does both itself.
 * @param {string} path
 * @param {Record<string, (data: any) => void>} handlers by event name
 * @param {() => void} onLost
 * @param {number} silenceMillis how long without an event counts as lost
 * @returns {() => void} stops listening
 */
export function listen(path, handlers, onLost, silenceMillis) {
  /** @type {EventSource} */
  let source;
  let timer = 0;
  const after = (/** @type {number} */ millis, /** @type {() => void} */ action) => {
    clearTimeout(timer);
    timer = setTimeout(action, millis);
  };
  const lose = () => {
    source.close();
    after(RETRY_MILLIS, connect);
    onLost();
  };
  const connect = () => {
    source = new EventSource(path);
    source.onerror = lose;
    after(silenceMillis, lose);
    for (const [name, handler] of Object.entries(handlers)) {
      source.addEventListener(name, ({ data }) => {
        after(silenceMillis, lose);
        handler(data ? JSON.parse(data) : undefined);
      });
    }
  };
  connect();
  addEventListener("offline", lose);
  return () => {
    removeEventListener("offline", lose);
    clearTimeout(timer);
    source.close();
  };
}
