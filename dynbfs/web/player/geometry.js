/** @import { Bands, Point, Spot, Trace } from "./types.js" */
import { clamp } from "../common/dom.js";
import { label } from "./rich.js";

/** Turns the layout's spots into points, spread to fill the stage. */
export class Geometry {
  /**
   * @param {Trace} trace
   * @param {Bands} bands
   * @param {number} width the room on stage
   * @param {number} height
   * @param {string} fontFamily
   */
  constructor(trace, bands, width, height, fontFamily) {
    const { columns } = trace.grid;
    const rows = bands.reduce((sum, [, count]) => sum + count, 0);
    const staggered = [...trace.grid.bands, ...bands].some(([, count]) => count > 1);
    this.roomy = !staggered && width / columns >= 70 && height / rows >= 40;
    this.radius = this.roomy ? 15 : 10;
    const context = /** @type {CanvasRenderingContext2D} */ (
      document.createElement("canvas").getContext("2d")
    );
    context.font = `600 ${this.roomy ? 16 : 12.5}px ${fontFamily}`;
    this.font = context.font;
    this.smallFont = `${this.roomy ? 13 : 11.5}px ${fontFamily}`;
    this.labels = trace.names.map((_, v) => label(trace, v));
    /** Half the width of each vertex. */
    this.reach = this.labels.map((text) =>
      Math.max(this.radius, context.measureText(text).width / 2 + this.radius * 0.4),
    );
    const widest = 2 * this.reach.reduce((a, b) => Math.max(a, b));
    const span = columns + (staggered ? 0.5 : 0) + (this.roomy ? 0.3 : 0); // room for an UP list
    this.pitchX = clamp(width / span, widest + 11, Math.max(150, widest + 60));
    this.width = span * this.pitchX;
    const shrink = Math.min(1, width / this.width);
    // The first and the last row need no room for edges on their outer side.
    const margin = this.radius + 14;
    const spread = (height / shrink - 2 * margin) / Math.max(1, rows - 1);
    this.pitchY = clamp(spread, 2 * this.radius + 14, 110 / shrink);
    this.top = Math.max(0, this.pitchY / 2 - margin);
    this.bottom = rows * this.pitchY - this.top;
    /** Whether the picture is not in rows, and so is always shown whole. */
    this.whole = false;
    /** @type {Map<number, {top: number, size: number}>} */
    this.bands = new Map();
    let top = 0;
    for (const [band, count] of bands) {
      this.bands.set(band, { top, size: count * this.pitchY });
      top += count * this.pitchY;
    }
  }

  /** @param {Spot} spot @param {number} _v @returns {Point} */
  point([band, row, column], _v) {
    const top = this.bands.get(band)?.top ?? 0;
    return { x: (column + 0.5 + (row % 2) / 2) * this.pitchX, y: top + (row + 0.5) * this.pitchY };
  }

  /**
   * How far `point` is outside the outline of vertex v, were v at `centre`.
   * @param {Point} point @param {Point} centre @param {number} v
   */
  gap(point, centre, v) {
    const dx = Math.max(0, Math.abs(point.x - centre.x) - this.reach[v] + this.radius);
    const dy = point.y - centre.y;
    return Math.sqrt(dx * dx + dy * dy) - this.radius;
  }
}
