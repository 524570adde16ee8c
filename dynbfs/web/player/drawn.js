/** @import { Point, Trace } from "./types.js" */
import { clamp } from "../common/dom.js";
import { Geometry } from "./geometry.js";

const MARGIN = { left: 50, right: 95, y: 32 }; // the right one leaves room for an UP list

/** The vertices where the user drew them. The bands remain, to hold the queues. */
export class DrawnGeometry extends Geometry {
  /** @param {ConstructorParameters<typeof Geometry>} given */
  constructor(...given) {
    super(...given);
    const [trace, bands, width, height] = given;
    const points = (trace.positions ?? []).map(([x, y]) => ({ x, y }));
    const [xs, ys] = [extent(points, "x"), extent(points, "y")];
    const room = [width - MARGIN.left - MARGIN.right, height - 2 * MARGIN.y];
    const fit = Math.min(2, room[0] / xs.size, room[1] / ys.size);
    const widest = 2 * this.reach.reduce((a, b) => Math.max(a, b));
    const scale = clamp((widest + 12) / closest(points), fit, 4 * fit);
    this.width = xs.size * scale + MARGIN.left + MARGIN.right;
    this.top = 0;
    this.bottom = Math.max(
      ys.size * scale + 2 * MARGIN.y,
      (height * this.width) / Math.max(width, this.width),
    );
    this.whole = true;
    this.pitchX = this.pitchY = 2 * widest + 20;
    this.points = points.map(({ x, y }) => ({
      x: MARGIN.left + (x - xs.low) * scale,
      y: (this.bottom - ys.size * scale) / 2 + (y - ys.low) * scale,
    }));
    const size = this.bottom / bands.length;
    this.bands = new Map(bands.map(([band], i) => [band, { top: i * size, size }]));
  }

  /** @param {unknown} _spot @param {number} v */
  point(_spot, v) {
    return this.points[v];
  }
}

/** @param {Trace} trace */
export function canBeDrawn(trace) {
  return trace.positions !== null;
}

/** @param {Point[]} points @param {"x" | "y"} axis */
function extent(points, axis) {
  const low = points.reduce((least, point) => Math.min(least, point[axis]), Infinity);
  return { low, size: points.reduce((most, point) => Math.max(most, point[axis] - low), 1e-6) };
}

/** The least distance between two of the points. @param {Point[]} points */
function closest(points) {
  let least = Infinity;
  points.forEach((a, i) => {
    for (const b of points.slice(0, i)) least = Math.min(least, Math.hypot(a.x - b.x, a.y - b.y));
  });
  return least;
}
