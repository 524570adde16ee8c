/** @import { Geometry } from "./geometry.js" */
/** @import { Point } from "./types.js" */
import { clamp } from "../common/dom.js";
import { cubic, mix, roundCorners, trimEnd } from "./curves.js";

const CLEARANCE = 4;
const BENDS = [16, 30, 46, 66];
const SHAPES = [1, 1, -1, -1, 1, 0, -1, 0, 0, 1, 0, -1]; // pairs: the bend near each end

/** @typedef {Point & {vertex: number}} Occupant a vertex or its ghost */

/** Finds each edge a way that touches no vertex but its two ends. */
export class Router {
  /** @param {Geometry} geometry @param {Occupant[]} occupants */
  constructor(geometry, occupants) {
    this.geometry = geometry;
    /** Who stands in each row, from left to right. @type {Occupant[][]} */
    this.rows = [];
    /** The same, by half-column. @type {Occupant[][][]} */
    this.cells = [];
    for (const occupant of [...occupants].sort((a, b) => a.x - b.x)) {
      const row = this.#row(occupant);
      const cell = Math.round((2 * occupant.x) / geometry.pitchX);
      this.rows[row] ??= [];
      this.rows[row].push(occupant);
      for (const line of geometry.whole ? [row - 1, row, row + 1] : [row]) {
        this.cells[line] ??= [];
        for (const near of [cell - 1, cell, cell + 1]) {
          this.cells[line][near] ??= [];
          this.cells[line][near].push(occupant);
        }
      }
    }
  }

  /**
   * A polyline from outline to outline: straight if it can be, else a curve, else a way between
   * the vertices, which in bands always exists.
   * @param {Occupant} from @param {Occupant} to
   * @param {boolean} curved true for a same-level or back edge
   */
  route(from, to, curved) {
    const { geometry } = this;
    const path =
      this.#direct(from, to, curved) ?? (geometry.whole ? [from, to] : this.#between(from, to));
    const ended = trimEnd(path, (p) => geometry.gap(p, to, to.vertex));
    return trimEnd(ended.reverse(), (p) => geometry.gap(p, from, from.vertex)).reverse();
  }

  /** @param {Point} point @returns {number} */
  #row(point) {
    return Math.floor(point.y / this.geometry.pitchY);
  }

  /** @param {Occupant} from @param {Occupant} to @param {boolean} curved */
  #direct(from, to, curved) {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (!curved && this.#clear((t) => mix(from, to, t), length, from, to)) return [from, to];
    if (length > 900 || length === 0) return undefined;
    const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
    const level = from.y === to.y;
    // Longer edges arch higher, and an edge and its reverse differ, so that none hides another.
    const extra = (curved ? Math.min(length / 16, 22) : 0) + (from.vertex > to.vertex ? 3 : 0);
    const near = level ? Math.min(1 / 3, 30 / length) : 1 / 3;
    const control = (/** @type {number} */ t, /** @type {number} */ bend) => {
      const { x, y } = mix(from, to, t);
      return { x: x + normal.x * bend, y: y + normal.y * bend };
    };
    for (const bend of BENDS) {
      for (let i = 0; i < (level ? 4 : SHAPES.length); i += 2) {
        const [a, b] = [SHAPES[i] * (bend + extra), SHAPES[i + 1] * (bend + extra)];
        const curve = cubic(from, control(near, a), control(1 - near, b), to);
        if (this.#clear(curve, length + 2 * bend, from, to)) {
          return Array.from({ length: 25 }, (_, k) => curve(k / 24));
        }
      }
    }
    return undefined;
  }

  /** @param {(t: number) => Point} curve @param {number} length @param {Point} from @param {Point} to */
  #clear(curve, length, from, to) {
    const { geometry } = this;
    const clearance = geometry.roomy
      ? clamp(geometry.pitchY / 3 - geometry.radius, CLEARANCE, 12)
      : CLEARANCE;
    const samples = Math.ceil(length / 5);
    for (let i = 1; i < samples; i++) {
      const point = curve(i / samples);
      const { x, y } = point;
      if (x < 2 || x > geometry.width - 2 || y < geometry.top || y > geometry.bottom) return false;
      const near = this.cells[this.#row(point)]?.[Math.round((2 * point.x) / geometry.pitchX)];
      for (const other of near ?? []) {
        const own = other === from || other === to;
        if (!own && geometry.gap(point, other, other.vertex) < clearance) return false;
      }
    }
    return true;
  }

  /** Along the channels between rows, and through a gap in each. @param {Occupant} from @param {Occupant} to */
  #between(from, to) {
    const { pitchY, radius, reach } = this.geometry;
    const down = to.y >= from.y ? 1 : -1;
    const stub = radius + CLEARANCE + 1;
    const side = Math.sign(to.x - from.x) * 0.45;
    const [x0, x1] = [from.x + side * reach[from.vertex], to.x - side * reach[to.vertex]];
    if (from.y === to.y) {
      const y = from.y + clamp(stub + Math.abs(x1 - x0) / 40, stub, pitchY - stub);
      return roundCorners([from, { x: x0, y }, { x: x1, y }, to]);
    }
    const points = [from, { x: x0, y: from.y + down * stub }];
    for (let row = this.#row(from) + down; row !== this.#row(to); row += down) {
      const y = (row + 0.5) * pitchY;
      const last = points[points.length - 1];
      const x = this.#gapNear(row, last.x + ((x1 - last.x) * (y - last.y)) / (to.y - last.y));
      if (this.rows[row]) points.push({ x, y: y - down * stub }, { x, y: y + down * stub });
    }
    return roundCorners([...points, { x: x1, y: to.y - down * stub }, to]);
  }

  /** The nearest x at which a row can be crossed. @param {number} row @param {number} x */
  #gapNear(row, x) {
    for (const other of this.rows[row] ?? []) {
      const half = Math.min(this.geometry.reach[other.vertex] + 9, this.geometry.pitchX / 2);
      const left = x < other.x ? other.x - half > 2 : other.x + half > this.geometry.width - 2;
      if (Math.abs(x - other.x) < half) return other.x + (left ? -half : half);
    }
    return x;
  }
}
