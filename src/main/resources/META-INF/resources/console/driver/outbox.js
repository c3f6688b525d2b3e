/** @import * as T from "../shared/types.js" */
import { call, Failure, randomId } from "../shared/http.js";
import { keep, recall } from "./shelf.js";

const PATIENCE_MILLIS = 15_000;

/**
 * @typedef {object} Entry
 * @property {string} key the same on every attempt, so that the service counts the report once
 * @property {T.Report} report
 * @property {string} title of its stop
 * @property {number} [sentAt] the device's time when the service took it
 * @property {string} [refusal] why the service never will
 */

/** Reports wait here, on the phone, and leave in the order in which they were made. */
export class Outbox {
  #path;
  #sending = false;

  /** @param {string} path where reports are posted */
  constructor(path, /** @type {string} */ vehicle) {
    this.#path = path;
    this.shelf = `outbox ${path} ${vehicle}`;
  }

  /** Read afresh each time, because another tab may share them. @returns {Entry[]} */
  entries() {
    return recall(this.shelf) ?? [];
  }

  waiting() {
    return this.entries().filter(({ sentAt, refusal }) => !sentAt && !refusal);
  }

  /**
   * @param {T.Report} report
   * @param {string} title
   */
  add(report, title) {
    keep(this.shelf, [...this.entries(), { key: randomId(), report, title }]);
  }

  /** @param {(entry: Entry) => boolean} test */
  drop(test) {
    keep(
      this.shelf,
      this.entries().filter((entry) => !test(entry)),
    );
  }

  /**
   * Sends what is waiting.
   * @throws {Failure} if the rest must wait for another try
   */
  async flush() {
    if (this.#sending) return;
    this.#sending = true;
    try {
      for (let [next] = this.waiting(); next; [next] = this.waiting()) {
        const { key } = next;
        const outcome = await this.#send(next);
        keep(
          this.shelf,
          this.entries().map((entry) => (entry.key === key ? { ...entry, ...outcome } : entry)),
        );
      }
    } finally {
      this.#sending = false;
    }
  }

  /** @param {Entry} entry */
  async #send({ key, report }) {
    try {
      await call("POST", this.#path, report, { headers: { "Idempotency-Key": key }, patience: PATIENCE_MILLIS });
      return { sentAt: Date.now() };
    } catch (error) {
      if (error instanceof Failure && !error.passing) return { refusal: error.message };
      throw error;
    }
  }
}
