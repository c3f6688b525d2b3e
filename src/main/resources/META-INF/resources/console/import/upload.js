/** One file on its way in: what the coordinator has said about it, and what the service makes of that. */
/** @import * as T from "../shared/types.js" */
/** @import * as I from "./types.js" */
import { call, Failure } from "../shared/http.js";
import { placesOf } from "../live/facts.js";
import { here } from "../live/service.js";
import { changed } from "../live/state.js";
import { recall, remember } from "./memory.js";

/** @returns {I.Mapping} */
const emptyMapping = () => ({ columns: {}, everyRow: {}, cells: {}, places: {}, leaveOut: [] });

/** A date or a time that was given for every row belongs to that day's file. */
const DATED = /date|deadline|window|shift|break/;

/** Looking up thousands of addresses takes minutes. */
const PATIENCE_MILLIS = 600_000;

/** @param {Blob} file */
const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",").at(-1));
    reader.onerror = () => reject(new Error("The file could not be read. Choose it again."));
    reader.readAsDataURL(file);
  });

/**
 * The service's sentences end with the option that a program would send. Here a control takes its place.
 * @param {string} sentence
 */
export const plainly = (sentence) => sentence.replace(/ \((such as )?\w+=[^)]*\)/g, "");

/** @param {I.Item} item */
export const placesIn = (item) => (typeof item.start === "object" ? [item.start] : placesOf(item));

export class Upload {
  /** A copy, so that what was previewed is what is imported even if the file changes on disk. @type {File | undefined} */
  file;
  mapping = emptyMapping();
  /** The options in the URL. @type {Record<string, string>} */ options = {};
  /** @type {I.Preview | undefined} */ preview;
  /** Every fault, up to a hundred. @type {I.Fault[]} */ faults = [];
  /** Why there is no preview. */ failure = "";
  reading = false;
  recalled = false;
  step = "rows";
  /** The status of the rows on show, or empty for all. */ filter = "";
  /** How many pages of rows are on show. */ pages = 1;
  /** The row whose cells are open for editing. */ editing = 0;
  /** The stop that a click on the map will place. @type {{row: number, place: string} | undefined} */ picking;
  /** Rises with every change, so that the views need not be redrawn for the live feed. */ version = 0;
  #turn = 0;

  /** @param {string} kind "requests" or "vehicles", until the file's columns say */
  constructor(kind) {
    this.kind = kind;
  }

  /** The table's own columns. */
  get columns() {
    return this.preview?.columns?.filter((column) => !column.everyRow) ?? [];
  }

  /** Whether no row can be imported, because no column gives places. */
  get unplaced() {
    const placed = this.columns.some(({ meaning }) => /lat$|coordinates|address|place|postcode|x$|index/.test(meaning));
    return this.kind === "requests" && !placed && Boolean(this.preview?.rows.length) && !this.preview?.items.length;
  }

  get questions() {
    return this.preview?.columns?.filter((column) => column.question) ?? [];
  }

  /** @param {(row: I.Row) => unknown} test */
  rows(test) {
    return this.preview?.rows.filter(test) ?? [];
  }

  /** @param {Partial<Upload>} [patch] */
  show(patch) {
    Object.assign(this, patch);
    this.version++;
    changed();
  }

  /** @param {File} chosen */
  async open(chosen) {
    const bytes = await chosen.arrayBuffer().catch(() => undefined);
    const file = bytes ? new File([bytes], chosen.name) : chosen;
    this.show({ file, mapping: emptyMapping(), options: {}, preview: undefined, faults: [], picking: undefined });
    await this.#begin(true);
    // On a phone the panel lies below the map.
    document.getElementById("side")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} kind */
  async insist(kind) {
    this.show({
      kind,
      mapping: { ...emptyMapping(), holds: kind },
      options: { ...this.options, known: "", finished: "" },
    });
    await this.#begin(false);
    this.#remember();
  }

  /**
   * Changes how the file is read. Another sheet or encoding gives other columns and rows.
   * @param {string} name
   * @param {string} value
   */
  async setOption(name, value) {
    this.options[name] = value;
    if (name !== "sheet" && name !== "encoding") return this.revise(() => {});
    this.mapping = emptyMapping();
    await this.#begin(true);
  }

  /**
   * Changes the mapping, and reads the file again.
   * @param {(mapping: I.Mapping) => void} change
   */
  async revise(change) {
    change(this.mapping);
    const wasEmpty = !this.preview?.items.length;
    if (!(await this.#read())) return;
    this.#remember();
    if (wasEmpty) this.showOnMap();
  }

  /**
   * @param {string} column
   * @param {I.Entry} entry
   */
  setColumn(column, entry) {
    return this.revise(({ columns }) => (columns[column] = entry));
  }

  /**
   * @param {number} row
   * @param {string} place
   * @param {T.Location} location
   */
  place(row, place, location) {
    this.picking = undefined;
    return this.revise(({ places }) => (places[row] = { ...places[row], [place]: location }));
  }

  forget() {
    remember(this.#headings(), undefined);
    this.show({ mapping: emptyMapping(), options: { ...this.options, dates: "", decimal: "" } });
    return this.#begin(true);
  }

  showOnMap() {
    changed({ show: this.preview?.items.flatMap(placesIn) });
  }

  /** Imports what the preview shows. If the operation has moved on since, it shows the new preview and throws. */
  async send() {
    try {
      return await this.#call({ expect: this.preview?.digest ?? "" });
    } catch (failure) {
      if (failure instanceof Failure && failure.status) await this.#read();
      throw new Error(plainly(/** @type {Error} */ (failure).message), { cause: failure });
    }
  }

  /** Reads the file afresh. With `detect`, its headings choose its kind and bring back the choices made for them. */
  async #begin(/** @type {boolean} */ detect) {
    this.show({ recalled: false, filter: "", pages: 1, editing: 0 });
    if (!this.file || !(await this.#read())) return;
    const memory = detect && this.columns.length ? recall(this.#headings()) : undefined;
    const kind = memory?.kind ?? (detect ? this.preview?.looksLike : undefined) ?? this.kind;
    if (memory || kind !== this.kind) {
      const options = { ...this.options, ...memory?.options, known: "", finished: "" };
      this.show({ kind, options, mapping: { ...emptyMapping(), ...memory?.mapping }, recalled: Boolean(memory) });
      if (!(await this.#read())) return;
    }

    this.show({ step: this.columns.length && (this.questions.length || this.unplaced) ? "columns" : "rows" });
    this.showOnMap();
  }

  /** Returns false if a later reading has overtaken this one. */
  async #read() {
    const turn = ++this.#turn;
    this.show({ reading: true });
    const answer = await this.#call({ preview: "true" }).catch((/** @type {Error} */ failure) => failure);
    if (turn !== this.#turn) return false;
    const problem = answer instanceof Failure ? answer.problem : {};
    const preview = answer instanceof Error ? problem.preview : answer;
    this.show({
      reading: false,
      preview,
      faults: problem.errors ?? [],
      failure: preview
        ? ""
        : plainly(answer.message)
            .replace(/^The body/, "The file")
            .replace("large bodies", "large files"),
    });
    return true;
  }

  /** @param {Record<string, string>} more */
  async #call(more) {
    const file = /** @type {File} */ (this.file);
    const defaults = this.kind === "requests" && !this.options.finished ? { finished: "skip" } : {};
    const given = Object.entries({ ...this.options, ...defaults, ...more }).filter(([, value]) => value);
    const path = `${here(this.kind)}?${new URLSearchParams(given)}`;
    if (JSON.stringify(this.mapping) !== JSON.stringify(emptyMapping()))
      return call("POST", path, { table: await base64(file), mapping: this.mapping }, { patience: PATIENCE_MILLIS });
    // Browsers name a file's type by what is installed, and the service goes by its content.
    return call("POST", path, file, {
      headers: { "Content-Type": "application/octet-stream" },
      patience: PATIENCE_MILLIS,
    });
  }

  #headings() {
    return this.columns.map(({ column }) => column);
  }

  #remember() {
    const { columns, holds } = this.mapping;
    const everyRow = Object.fromEntries(
      Object.entries(this.mapping.everyRow).filter(([meaning]) => !DATED.test(meaning)),
    );
    const { dates = "", decimal = "" } = this.options;
    const said = Object.keys({ ...columns, ...everyRow }).length || holds || dates || decimal;
    remember(
      this.#headings(),
      said ? { kind: this.kind, mapping: { columns, everyRow, holds }, options: { dates, decimal } } : undefined,
    );
  }
}
