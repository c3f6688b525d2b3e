const PATIENCE_MILLIS = 60_000;

/** @type {(warnings: string[]) => void} */
let warn = () => {};

/** @param {typeof warn} listener is told the warnings in the answer to each write */
export function onWarnings(listener) {
  warn = listener;
}

/** A call that failed. Status 0 means that no answer came, so a write may or may not have happened. */
export class Failure extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {any} [problem] the whole problem detail, which for a table lists its faults
   */
  constructor(status, message, problem = {}) {
    super(message);
    this.status = status;
    this.problem = problem;
  }

  /** Whether sending the same again later may succeed. */
  get passing() {
    return this.status === 0 || this.status >= 500 || [401, 408, 429].includes(this.status);
  }
}

/**
 * The path of something in an operation.
 * @param {string} operation
 * @param {string[]} parts
 */
export const pathOf = (operation, ...parts) =>
  `/v1/operations/${[operation, ...parts].map(encodeURIComponent).join("/")}`;

/**
 * Calls the service, and gives its JSON answer, if it has one.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body] sent as JSON, unless it is a file
 * @param {{headers?: Record<string, string>, patience?: number, onHeaders?: (headers: Headers) => void}} [options]
 * @returns {Promise<any>}
 * @throws {Failure}
 */
export async function call(method, path, body, { headers = {}, patience = PATIENCE_MILLIS, onHeaders } = {}) {
  let response, text;
  try {
    response = await fetch(path, {
      method,
      headers: { ...(body !== undefined && { "Content-Type": "application/json" }), ...headers },
      body: body instanceof Blob ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(patience),
      cache: "no-store",
    });
    text = await response.text();
  } catch {
    throw new Failure(0, "Sortie does not answer. Check the connection and try again.");
  }
  onHeaders?.(response.headers);
  const json = text && response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : undefined;
  // A network's sign-in page answers 200 with HTML. That must not pass for an acknowledgement.
  if (response.ok && text && json === undefined) throw new Failure(0, "Something other than Sortie answered.");
  if (response.ok && method !== "GET" && !path.includes("preview=") && json?.warnings?.length) warn(json.warnings);
  if (response.ok) return json;
  throw new Failure(response.status, json?.detail ?? `Sortie answered with status ${response.status}.`, json);
}

/**
 * Reads a paged list to its end.
 * @param {string} path
 * @returns {Promise<any[]>}
 */
export async function list(path) {
  const items = [];
  let page = await call("GET", path);
  items.push(...page.items);
  while (page.next) {
    page = await call("GET", `${path}?after=${encodeURIComponent(page.next)}`);
    items.push(...page.items);
  }
  return items;
}

/** Random hex digits. `randomUUID` is missing on plain HTTP, which a field network often is. */
export const randomId = (bytes = 16) =>
  Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, "0")).join("");
