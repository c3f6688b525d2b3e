/** @import * as T from "../shared/types.js" */
import { fromLocal, toLocal } from "../shared/time.js";

/** What has been typed into a form, in the API's units. An empty field reads as undefined, which JSON leaves out. */
export class Entries {
  #data;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.#data = new FormData(form);
  }

  /** @param {string} name */
  text(name) {
    return String(this.#data.get(name) ?? "").trim() || undefined;
  }

  /** @param {string} name a checkbox */
  flag(name) {
    return this.#data.has(name);
  }

  /** @param {string} name */
  number(name, factor = 1) {
    const text = this.text(name);
    return text === undefined ? undefined : Number((Number(text) * factor).toPrecision(12));
  }

  /** @param {string} name words with commas between them */
  list(name) {
    return this.text(name)
      ?.split(",")
      .map((word) => word.trim())
      .filter(Boolean);
  }

  /**
   * @param {string} name
   * @param {string} [before] kept, with its seconds, if the field was left as it was
   */
  instant(name, before) {
    const local = this.text(name);
    if (local === undefined) return undefined;
    return before && toLocal(before) === local ? before : fromLocal(local);
  }

  /**
   * @param {string} name
   * @param {T.Span} [before]
   * @returns {T.Span | undefined}
   */
  span(name, before) {
    const [from, to] = [this.instant(`${name}.from`, before?.from), this.instant(`${name}.to`, before?.to)];
    return (from ?? to) ? { from, to } : undefined;
  }

  /**
   * The filled fields of an `amountFields` group.
   * @param {string} group
   * @returns {T.Amounts | undefined}
   */
  amounts(group) {
    const filled = [...this.#data.keys()].filter((name) => name.startsWith(`${group}.`) && this.text(name));
    return filled.length
      ? Object.fromEntries(filled.map((name) => [name.slice(group.length + 1), Number(this.text(name))]))
      : undefined;
  }

  /**
   * @param {string} name
   * @returns {T.Location}
   */
  place(name) {
    return this.amounts(name) ?? {};
  }
}
