/**
 * One plane for every kind of operation. World units are Web Mercator meters; a planar operation's meters are taken as
 * they are, so its shapes and distances stay exact.
 */
/** @import * as T from "../shared/types.js" */
import { CRS, point } from "/webjars/leaflet/1.9.4/dist/leaflet-src.esm.js";
import { state } from "../live/state.js";
import { isFinished, placesOf } from "../live/facts.js";

const RADIUS = 6_378_137;
const DEGREE = Math.PI / 180;

/** The width and height of the whole world. */
export const WORLD_UNITS = 2 * Math.PI * RADIUS;

/** @typedef {[x: number, y: number]} Point */

/**
 * @param {T.Location | undefined} location
 * @returns {Point | undefined} nothing for a matrix index without coordinates
 */
export function toWorld(location) {
  if (location?.x !== undefined && location.y !== undefined) return [location.x, location.y];
  if (location?.lat === undefined || location.lon === undefined) return undefined;
  const lat = Math.max(-85, Math.min(85, location.lat));
  return [RADIUS * location.lon * DEGREE, RADIUS * Math.atanh(Math.sin(lat * DEGREE))];
}

/** @param {Point} world */
export const toLatLng = ([x, y]) => CRS.EPSG3857.unproject(point(x, y));

/** Every place that the operation names. */
export const knownPlaces = () => [
  ...(state.operation?.depots ?? []).map((depot) => depot.location),
  ...[...state.vehicles.values()].map((vehicle) => vehicle.location),
  ...[...state.requests.values()].filter((request) => !isFinished(request)).flatMap(placesOf),
];

/** How the operation writes its places. One that has none yet uses latitude and longitude. */
export function placeKind() {
  const sample = state.operation?.depots?.[0]?.location ?? state.vehicles.values().next().value?.location;
  if (sample?.index !== undefined) return "indexed";
  return sample?.x === undefined ? "geo" : "planar";
}

/**
 * @param {import("leaflet").LatLng} latLng
 * @returns {T.Location}
 */
export function toLocation(latLng) {
  if (placeKind() === "planar") {
    const { x, y } = CRS.EPSG3857.project(latLng);
    return { x: Math.round(x), y: Math.round(y) };
  }
  const { lat, lng } = latLng.wrap();
  return { lat: Number(lat.toFixed(6)), lon: Number(lng.toFixed(6)) };
}

/** @param {number} y how far north, in world units */
export const metersPerUnit = (y) => (placeKind() === "planar" ? 1 : 1 / Math.cosh(y / RADIUS));

/**
 * @param {T.Location} from
 * @param {T.Location} to
 */
export function metersBetween(from, to) {
  const [a, b] = [toWorld(from), toWorld(to)];
  return a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) * metersPerUnit((a[1] + b[1]) / 2) : 0;
}

/** The part of the world that a map shows, in its pixels. */
export class Viewport {
  /** @param {import("leaflet").Map} map */
  constructor(map) {
    const corner = CRS.EPSG3857.project(map.containerPointToLatLng([0, 0]));
    this.left = corner.x;
    this.top = corner.y;
    this.zoom = map.getZoom();
    /** Pixels to a world unit. */
    this.scale = (256 * 2 ** this.zoom) / WORLD_UNITS;
    this.width = map.getSize().x;
    this.height = map.getSize().y;
  }

  /**
   * @param {Point} world
   * @returns {Point}
   */
  pixel([x, y]) {
    return [(x - this.left) * this.scale, (this.top - y) * this.scale];
  }

  /** @param {T.Location | undefined} location */
  place(location) {
    const world = toWorld(location);
    return world && this.pixel(world);
  }

  /** @param {Point} pixel */
  shows([x, y]) {
    return x > -30 && y > -30 && x < this.width + 30 && y < this.height + 30;
  }

  metersPerPixel() {
    return metersPerUnit(this.top - this.height / 2 / this.scale) / this.scale;
  }
}
