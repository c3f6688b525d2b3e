/** The live map: Leaflet pans, zooms and shows tiles, and three canvases hold everything else. */
/** @import * as T from "../shared/types.js" */
/** @import { Target } from "./plan.js" */

import { latLngBounds, map as createMap, tileLayer } from "/webjars/leaflet/1.9.4/dist/leaflet-src.esm.js";
import { html, nothing, render } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { searchBox } from "../forms/search.js";
import { nearestName } from "../live/places.js";
import { changed, onChange, onTick, requestById, state } from "../live/state.js";
import { placesOf, stopsOf } from "../live/facts.js";
import { fleetIsMoving, forgetFleet, paintFleet, steerFleet } from "./fleet.js";
import { paintBaseMap } from "./basemap.js";
import { paintGrid } from "./ground.js";
import { legend } from "./legend.js";
import { paintPlan } from "./plan.js";
import { knownPlaces, placeKind, toLatLng, toLocation, toWorld, Viewport } from "./projection.js";
import { Surface } from "./surface.js";
import { Tiles } from "./tiles.js";

const REACH_PIXELS = 14;
const FRAME_MILLIS = 30;
const STREET_ZOOM = 17;
const TOWN_ZOOM = 14;

/** Whether the loaded map lies under this operation. One in x and y has none. */
const onLoadedMap = () => Boolean(state.settings.map) && placeKind() !== "planar";

export class LiveMap {
  /** @type {ReturnType<typeof paintPlan> | undefined} */ #painted;
  /** @type {Target[]} */ #vehicles = [];
  /** A point that was clicked or found, and its name if that is known. @type {{location: T.Location, name?: string} | undefined} */
  #marked;
  /** @type {T.Place | undefined} */ #found;
  #baseTiles = new Tiles(() => this.#paintGroundSoon());
  #groundDue = false;
  /** @type {{at: [number, number], lines: string[]} | undefined} */ #tip;
  /** @type {T.Selection | undefined} */ #revealed;
  #fitted = "";
  #animating = false;
  #map;
  #tiles;
  #ground;
  #plan;
  #fleet;
  #controls;

  /**
   * @param {HTMLElement} element
   * @param {HTMLElement} controls lies over the map
   */
  constructor(element, controls) {
    this.#controls = controls;
    const options = {
      zoomControl: false,
      attributionControl: false,
      zoomAnimation: false,
      zoomSnap: 0.25,
      maxZoom: 19,
    };
    const map = (this.#map = createMap(element, options).setView([20, 0], 2));
    this.#tiles = state.settings.tiles && tileLayer(state.settings.tiles.url, { maxZoom: 19 });
    this.#ground = new Surface(map, (pen, view) =>
      onLoadedMap() ? paintBaseMap(pen, view, this.#baseTiles.covering(view)) : paintGrid(pen, view),
    );
    // Under the tiles, so that it shows wherever they fail to load.
    map.createPane("ground").append(this.#ground.canvas);
    this.#plan = new Surface(map, (pen, view) => (this.#painted = paintPlan(pen, view)));
    this.#fleet = new Surface(map, (pen, view) => (this.#vehicles = paintFleet(pen, view, this.#painted?.captions)));

    map.on("moveend", () => this.#moved());
    map.on("move", () => this.#marked && this.#showControls());
    map.on("mousemove", ({ containerPoint }) => this.#hover(this.#targetAt(containerPoint)));
    map.on("mouseout movestart", () => this.#hover(undefined));
    map.on("click", ({ latlng, containerPoint }) => this.#choose(latlng, containerPoint));
    element.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.#choose(map.getCenter(), map.getSize().divideBy(2));
    });
    new ResizeObserver(() => map.invalidateSize()).observe(element);
    onChange(() => this.#update());
    onTick(() => {
      steerFleet();
      this.#animate();
    });
    if (state.settings.map) {
      const [west, south, east, north] = state.settings.map.bounds;
      map.fitBounds([
        [south, west],
        [north, east],
      ]);
    }
  }

  #update() {
    const picking = Boolean(state.sheet?.pick);
    this.#map.getContainer().classList.toggle("picking", picking);
    this.#map.doubleClickZoom[picking ? "disable" : "enable"]();
    if (state.operation && this.#fitted !== state.id && knownPlaces().length) {
      this.#fitted = state.id;
      this.#marked = undefined;
      this.#paintGroundSoon();
      forgetFleet();
      if (placeKind() === "planar") this.#tiles?.remove();
      else this.#tiles?.addTo(this.#map);
      this.#fit(knownPlaces());
    }
    if (!this.#fitted) this.#tiles?.addTo(this.#map);
    if (state.selection !== this.#revealed) this.#reveal();
    if (state.show) this.#fit(state.show);
    state.show = undefined;
    if (state.found !== this.#found) this.#goTo((this.#found = state.found));
    steerFleet();
    this.#plan.paint();
    this.#fleet.paint();
    this.#animate();
    this.#showControls();
  }

  #animate() {
    if (this.#animating) return;
    this.#animating = true;
    let painted = 0;
    const frame = (/** @type {number} */ time) => {
      this.#animating = fleetIsMoving();
      if (time - painted >= FRAME_MILLIS || !this.#animating) {
        painted = time;
        this.#fleet.paint();
      }
      if (this.#animating) requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }

  #moved() {
    for (const surface of [this.#ground, this.#plan, this.#fleet]) surface.paint();
    state.mapCenter = onLoadedMap() ? toLocation(this.#map.getCenter()) : undefined;
  }

  /** Tiles come in bursts, and each burst is painted once. */
  #paintGroundSoon() {
    if (this.#groundDue) return;
    this.#groundDue = true;
    setTimeout(() => {
      this.#groundDue = false;
      this.#ground.paint();
    }, 2 * FRAME_MILLIS);
  }

  /** @param {T.Place | undefined} place */
  #goTo(place) {
    const world = toWorld(place?.location);
    if (!place || !world) return;
    const zoom = /^(city|town|village|suburb)$/.test(place.kind) ? TOWN_ZOOM : STREET_ZOOM;
    this.#map.setView(toLatLng(world), zoom, { animate: false });
  }

  /** @param {T.Location[]} places */
  #boundsOf(places) {
    const points = places.map(toWorld).filter((at) => at !== undefined);
    return points.length ? latLngBounds(points.map(toLatLng)) : undefined;
  }

  /** @param {T.Location[]} places */
  #fit(places) {
    const bounds = this.#boundsOf(places);
    this.#map.invalidateSize();
    const maxZoom = places.length > 2 ? 17 : 13;
    if (bounds)
      this.#map.fitBounds(bounds, { paddingTopLeft: [36, 36], paddingBottomRight: [36, 80], maxZoom, animate: false });
  }

  /** Brings what has just been selected into view. */
  #reveal() {
    const selection = (this.#revealed = state.selection);
    const vehicle = selection?.kind === "vehicle" ? state.vehicles.get(selection.id) : undefined;
    const request = selection?.kind === "request" ? requestById(selection.id) : undefined;
    const places = vehicle
      ? [vehicle.location, ...stopsOf(vehicle).map((stop) => stop.location)]
      : request
        ? placesOf(request)
        : [];
    const bounds = this.#boundsOf(places);
    if (bounds && !this.#map.getBounds().contains(bounds)) this.#fit(places);
  }

  /** @param {{x: number, y: number}} pixel */
  #targetAt({ x, y }) {
    const gap = (/** @type {Target} */ { at }) => Math.hypot(at[0] - x, at[1] - y);
    const near = [...this.#vehicles, ...(this.#painted?.targets ?? []).toReversed()].filter(
      (target) => gap(target) <= REACH_PIXELS,
    );
    return near.sort((a, b) => gap(a) - gap(b)).at(0);
  }

  /**
   * @param {import("leaflet").LatLng} latLng
   * @param {{x: number, y: number}} pixel
   */
  #choose(latLng, pixel) {
    const location = toLocation(latLng);
    const target = this.#targetAt(pixel);
    const reachMeters = REACH_PIXELS * new Viewport(this.#map).metersPerPixel();
    if (state.sheet?.pick) state.sheet.pick(location, { reachMeters });
    else if (!state.sheet) state.selection = this.#revealed = target?.selection;
    this.#marked = target || state.sheet?.pick ? undefined : { location };
    changed();
  }

  /** @param {Target | undefined} target */
  #hover(target) {
    if (!target && !this.#tip) return;
    this.#tip = target && { at: target.at, lines: target.lines().filter(Boolean) };
    this.#map.getContainer().classList.toggle("pointing", Boolean(target?.selection));
    this.#showControls();
  }

  #showControls() {
    const tip = this.#tip;
    const hint = state.sheet?.hint?.();
    const marked = state.sheet?.pick ? undefined : this.#marked;
    const name = marked?.name ?? nearestName(marked?.location);
    const at = name && new Viewport(this.#map).place(marked?.location);
    const credit =
      placeKind() === "planar"
        ? ""
        : (state.settings.tiles?.attribution ?? (state.settings.map ? "© OpenStreetMap contributors" : ""));
    render(
      html`
        ${onLoadedMap() && !state.sheet?.pick ? searchBox((place) => (this.#marked = place)) : nothing}
        ${at ? html`<p class="mark" role="status" .style=${`left: ${at[0]}px; top: ${at[1]}px`}>${marked?.name ? "" : "Near "}<bdi>${name}</bdi></p>` : nothing}
        <div class="zoom">
          <button aria-label="Zoom in" @click=${() => this.#map.zoomIn()}>${icon("plus")}</button>
          <button aria-label="Zoom out" @click=${() => this.#map.zoomOut()}>${icon("minus")}</button>
          <button aria-label="Show everything" @click=${() => this.#fit(knownPlaces())}>${icon("fit")}</button>
        </div>
        ${legend()} <small class="credit">${credit}</small>
        ${hint && html`<p class="map-hint">${hint}</p>`}
        ${tip && html`<div class="tip" .style=${`left: ${tip.at[0]}px; top: ${tip.at[1]}px`}>${tip.lines.map((line) => html`<div>${line}</div>`)}</div>`}
      `,
      this.#controls,
    );
  }
}
