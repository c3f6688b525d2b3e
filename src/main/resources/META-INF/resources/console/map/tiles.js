/** Fetches the tiles of the loaded map, and keeps them ready to draw. */
/** @import { Point, Viewport } from "./projection.js" */
import { call } from "../shared/http.js";
import { WORLD_UNITS } from "./projection.js";

const DEEPEST_ZOOM = 14;
const KEPT_TILES = 200;
const RETRY_MILLIS = 3000;

/** @typedef {{kind: string, name?: string, structure?: string, parts: number[][]}} Shape */

/**
 * @typedef {object} Tile
 * @property {Point} corner its upper left corner in the world
 * @property {number} unit the world units in one unit of its parts
 * @property {Map<string, Path2D>} paths by kind, followed by the structure if there is one
 * @property {Shape[]} named
 */

/** @typedef {[zoom: number, column: number, row: number]} Address */

export class Tiles {
  /** The most recently used come last. @type {Map<string, Tile>} */ #loaded = new Map();
  /** @type {Set<string>} */ #asked = new Set();
  #onLoad;

  /** @param {() => void} onLoad */
  constructor(onLoad) {
    this.#onLoad = onLoad;
  }

  /**
   * The tiles that cover a view. One that has not come yet is asked for, and those of another zoom stand in for it.
   * @param {Viewport} view
   */
  covering(view) {
    const zoom = Math.max(0, Math.min(DEEPEST_ZOOM, Math.floor(view.zoom) - 1));
    const index = (/** @type {number} */ units) =>
      Math.max(0, Math.min(2 ** zoom - 1, Math.floor((units / WORLD_UNITS + 0.5) * 2 ** zoom)));
    /** @type {Set<Tile>} */
    const tiles = new Set();
    for (let row = index(-view.top); row <= index(view.height / view.scale - view.top); row++) {
      for (let column = index(view.left); column <= index(view.left + view.width / view.scale); column++) {
        const tile = this.#get([zoom, column, row]);
        if (!tile) void this.#load([zoom, column, row]);
        for (const shown of tile ? [tile] : this.#standIns([zoom, column, row])) tiles.add(shown);
      }
    }
    return [...tiles];
  }

  /** @param {Address} address */
  #get(address) {
    const key = address.join("/");
    const tile = this.#loaded.get(key);
    if (tile) {
      this.#loaded.delete(key);
      this.#loaded.set(key, tile);
    }
    return tile;
  }

  /** @param {Address} address */
  #standIns([zoom, column, row]) {
    const parent = [1, 2, 3].map((up) => this.#get([zoom - up, column >> up, row >> up])).find(Boolean);
    const children = [0, 1, 2, 3].map((i) => this.#get([zoom + 1, 2 * column + (i & 1), 2 * row + (i >> 1)]));
    return parent ? [parent] : children.filter((tile) => tile !== undefined);
  }

  /** @param {Address} address */
  async #load(address) {
    const key = address.join("/");
    if (this.#asked.has(key)) return;
    this.#asked.add(key);
    try {
      this.#loaded.set(key, prepare(address, await call("GET", `/v1/map/tiles/${key}`)));
      for (const old of [...this.#loaded.keys()].slice(0, -KEPT_TILES)) this.#loaded.delete(old);
    } catch {
      // The header already shows a lost connection. The tile is asked for again if it is still in view.
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
    }
    this.#asked.delete(key);
    this.#onLoad();
  }
}

/**
 * @param {Address} address
 * @param {{extent: number, shapes: Shape[]}} answer
 * @returns {Tile}
 */
function prepare([zoom, column, row], { extent, shapes }) {
  const size = WORLD_UNITS / 2 ** zoom;
  /** @type {Tile["paths"]} */
  const paths = new Map();
  for (const { kind, structure, parts } of shapes) {
    const key = structure ? `${kind} ${structure}` : kind;
    const path = paths.get(key) ?? new Path2D();
    paths.set(key, path);
    for (const part of parts) {
      for (let i = 0; i < part.length; i += 2) path[i ? "lineTo" : "moveTo"](part[i], part[i + 1]);
    }
  }
  const named = shapes.filter(({ name }) => name);
  return { corner: [column * size - WORLD_UNITS / 2, WORLD_UNITS / 2 - row * size], unit: size / extent, paths, named };
}
