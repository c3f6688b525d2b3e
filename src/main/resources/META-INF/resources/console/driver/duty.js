/** One vehicle's route as its driver should see it: the last word of the service, with the driver's own reports on top. */
/** @import * as T from "../shared/types.js" */
import { call, Failure, pathOf } from "../shared/http.js";
import { signIn } from "../shared/session.js";
import { now, setClock, setZone } from "../shared/time.js";
import { stopTitle } from "../shared/words.js";
import { Outbox } from "./outbox.js";
import { keep, recall } from "./shelf.js";

const PATIENCE_MILLIS = 15_000;
const FINAL = ["done", "failed", "declined"];

/** A write that the service has taken shows in its reads within moments. Until then the phone remembers it. */
const SETTLE_MILLIS = 10_000;

export class Duty {
  /** @type {T.VehicleState | undefined} */ vehicle;
  online = true;
  /** Why the route cannot be had, other than the network. */ trouble = "";
  #syncing = false;
  #again = false;

  /**
   * @param {string} operation
   * @param {string} id of the vehicle
   * @param {() => void} changed
   */
  constructor(operation, id, changed) {
    this.operation = operation;
    this.id = id;
    this.changed = changed;
    this.path = pathOf(operation, "vehicles", id);
    this.outbox = new Outbox(pathOf(operation, "reports"), id);
    const last = recall(this.path);
    if (last) this.#take(last);
  }

  /** @param {{vehicle: T.VehicleState, clock: T.Clock, readAt: number}} reading */
  #take({ vehicle, clock, readAt }) {
    this.vehicle = vehicle;
    setClock(clock.now, clock.rate, readAt);
    setZone(clock.timeZone);
  }

  /** @param {T.Stop} stop */
  #said(stop) {
    return this.outbox
      .entries()
      .filter(({ report, refusal }) => report.stop === stop.id && !refusal)
      .map(({ report }) => report.status);
  }

  stops() {
    return (this.vehicle?.route?.stops ?? []).filter(
      (stop) => !this.#said(stop).some((status) => FINAL.includes(status)),
    );
  }

  /**
   * @param {T.Stop} stop
   * @returns {"ahead" | "departed" | "arrived"}
   */
  phase(stop) {
    const said = this.#said(stop);
    if (said.includes("arrived") || (this.vehicle?.arrived && this.vehicle.route?.stops[0]?.id === stop.id))
      return "arrived";
    return said.includes("departed") || stop.critical ? "departed" : "ahead";
  }

  /**
   * @param {T.Stop} stop
   * @param {string} status
   * @param {{unloaded?: T.Amounts, loaded?: T.Amounts}} [amounts]
   */
  report(stop, status, amounts) {
    this.outbox.add(
      { vehicle: this.id, stop: stop.id, status, at: new Date(now()).toISOString(), ...amounts },
      stopTitle(stop),
    );
    this.changed();
    this.sync();
  }

  /** Sends the waiting reports, then reads the route. */
  async sync() {
    this.#again = true;
    if (this.#syncing) return;
    this.#syncing = true;
    while (this.#again) {
      this.#again = false;
      await this.#exchange().catch((error) => this.#failed(error));
      this.changed();
    }
    this.#syncing = false;
  }

  async #exchange() {
    await this.outbox.flush();
    const read = (/** @type {string} */ path) => call("GET", path, undefined, { patience: PATIENCE_MILLIS });
    const [vehicle, clock] = await Promise.all([read(this.path), read(pathOf(this.operation, "clock"))]);
    const reading = { vehicle, clock, readAt: Date.now() };
    keep(this.path, reading);
    this.#take(reading);
    const listed = (/** @type {string} */ id) => this.vehicle?.route?.stops.some((stop) => stop.id === id);
    this.outbox.drop(
      ({ sentAt, report }) => sentAt !== undefined && (!listed(report.stop) || Date.now() - sentAt > SETTLE_MILLIS),
    );
    [this.online, this.trouble] = [true, ""];
  }

  /** @param {Error} error */
  async #failed(error) {
    const status = error instanceof Failure ? error.status : 0;
    this.online = status > 0 && status < 500;
    this.trouble = this.online && status !== 401 ? error.message : "";
    if (status !== 401) return;
    await call("GET", "/v1/settings")
      .then(signIn)
      .then(
        () => (this.#again = true),
        () => {},
      );
  }
}
