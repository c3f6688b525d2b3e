/** The operation's clock, and its times as people in its zone read and type them. All numbers are epoch milliseconds. */

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

let anchor = { operation: Date.now(), device: Date.now(), rate: 1 };
let zone = "UTC";
let fields = fieldsIn(zone);

/** @param {string} timeZone */
function fieldsIn(timeZone) {
  const two = /** @type {const} */ ("2-digit");
  const date = { year: /** @type {const} */ ("numeric"), month: two, day: two };
  return new Intl.DateTimeFormat("en-US", { timeZone, hourCycle: "h23", ...date, hour: two, minute: two, second: two });
}

/**
 * Sets the clock from a reading of the service's.
 * @param {string} reading
 * @param {number} rate
 * @param {number} [readAt] the device's time when it was read
 */
export function setClock(reading, rate, readAt = Date.now()) {
  anchor = { operation: Date.parse(reading), device: readAt, rate };
}

/** @param {string} name an IANA name or a fixed offset; one that this browser does not know reads as UTC */
export function setZone(name) {
  if (name === zone) return;
  try {
    fields = fieldsIn(name.replace(/^(UTC|GMT)(?=[+-])/, ""));
    zone = name;
  } catch {
    fields = fieldsIn("UTC");
    zone = "UTC";
  }
}

export const zoneName = () => zone;
export const clockRate = () => anchor.rate;
export const now = () => anchor.operation + (Date.now() - anchor.device) * anchor.rate;

/** @param {string | number} instant */
const millis = (instant) => (typeof instant === "string" ? Date.parse(instant) : instant);

/**
 * The local time as a `datetime-local` input holds it, to the minute.
 * @param {string | number} instant
 */
export function toLocal(instant) {
  const part = Object.fromEntries(fields.formatToParts(millis(instant)).map(({ type, value }) => [type, value]));
  return `${part.year}-${part.month}-${part.day}T${part.hour}:${part.minute}`;
}

/**
 * The instant of a local time. The second pass corrects the offset near a change to or from summer time.
 * @param {string} local
 */
export function fromLocal(local) {
  const wall = Date.parse(`${local}Z`);
  const offset = (/** @type {number} */ at) => Date.parse(`${toLocal(at)}Z`) - Math.floor(at / MINUTE) * MINUTE;
  return new Date(wall - offset(wall - offset(wall))).toISOString();
}

/** @param {string | number} instant */
export const hourMinute = (instant) => toLocal(instant).slice(11);

/**
 * "14:05", with the date before it unless that is today's.
 * @param {string | number} instant
 */
export function clock(instant) {
  const local = toLocal(instant);
  if (local.slice(0, 10) === toLocal(now()).slice(0, 10)) return local.slice(11);
  const day = new Date(`${local}Z`).toLocaleDateString("en-GB", { timeZone: "UTC", day: "numeric", month: "short" });
  return `${day} ${local.slice(11)}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds > 0 && seconds < 59.5) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}
