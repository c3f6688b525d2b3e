import { DomUtil } from "/webjars/leaflet/1.9.4/dist/leaflet-src.esm.js";
import { Viewport } from "./projection.js";
import { blank } from "../shared/canvas.js";

/** A canvas that covers the map, slides with it while it is dragged, and is painted afresh on demand. */
export class Surface {
  /**
   * @param {import("leaflet").Map} map
   * @param {(pen: CanvasRenderingContext2D, view: Viewport) => void} painter
   */
  constructor(map, painter) {
    this.map = map;
    this.painter = painter;
    this.canvas = DomUtil.create("canvas", "surface", map.getPanes().overlayPane);
  }

  paint() {
    const view = new Viewport(this.map);
    DomUtil.setPosition(this.canvas, this.map.containerPointToLayerPoint([0, 0]));
    this.painter(blank(this.canvas, view.width, view.height), view);
  }
}
