/** @import { Duty } from "./duty.js" */
import { call, pathOf } from "../shared/http.js";
import { clockRate, now } from "../shared/time.js";
import { keep, recall } from "./shelf.js";

const EVERY_MILLIS = 5000;

/** About an hour of fixes is held through a gap in coverage, so that visits made in it still count. */
const MOST_HELD = 720;

/** Sends the phone's position while the driver wants that and the page is open. */
export class Sharing {
  trouble = "";
  #duty;
  /** @type {number | undefined} */ #watch;
  /** @type {object[]} */ #held = [];
  #takenAt = 0;
  #sending = false;

  /** @param {Duty} duty */
  constructor(duty) {
    this.#duty = duty;
    if (recall(`sharing ${duty.path}`)) this.set(true);
  }

  get on() {
    return this.#watch !== undefined;
  }

  /** @param {boolean} on */
  set(on) {
    if (this.#watch !== undefined) navigator.geolocation.clearWatch(this.#watch);
    this.trouble =
      on && !isSecureContext ? "Browsers give a position only to pages served over HTTPS. Use a tracker app." : "";
    this.#watch =
      on && isSecureContext
        ? navigator.geolocation.watchPosition(
            (fix) => this.#take(fix),
            (error) => this.#failed(error),
            { enableHighAccuracy: true },
          )
        : undefined;
    if (!on) this.#held = [];
    keep(`sharing ${this.#duty.path}`, this.on);
  }

  /** @param {GeolocationPositionError} error */
  #failed(error) {
    const denied = error.code === error.PERMISSION_DENIED;
    if (denied) this.set(false);
    this.trouble = denied
      ? "Allow this page to use your location, in the browser's settings."
      : "Waiting for a GPS signal.";
    this.#duty.changed();
  }

  /** @param {GeolocationPosition} fix */
  #take({ coords, timestamp }) {
    if (timestamp - this.#takenAt < EVERY_MILLIS) return;
    this.#takenAt = timestamp;
    this.#held.push({
      vehicle: this.#duty.id,
      at: new Date(now() - (Date.now() - timestamp) * clockRate()).toISOString(),
      location: { lat: coords.latitude, lon: coords.longitude },
      speedKph: coords.speed === null ? undefined : coords.speed * 3.6,
      accuracyMeters: coords.accuracy,
    });
    this.#held = this.#held.slice(-MOST_HELD);
    this.flush();
  }

  async flush() {
    if (this.#sending || !this.#held.length) return;
    this.#sending = true;
    const batch = this.#held.splice(0);
    try {
      await call("POST", pathOf(this.#duty.operation, "positions"), batch);
      this.trouble = "";
    } catch (error) {
      const failure = /** @type {import("../shared/http.js").Failure} */ (error);
      if (failure.passing && this.on) this.#held.unshift(...batch);
      else this.trouble = failure.message;
    }
    this.#sending = false;
    this.#duty.changed();
  }
}
