/** @import { DrawnEdge } from "./picture.js" */
/** @import { Point } from "./types.js" */

/** Vertices on their way from where they were drawn to where the frame has them. */
export class Glide {
  /** @param {() => void} draw */
  constructor(draw) {
    this.draw = draw;
    /** How far each moving vertex started from its goal. @type {Map<number, Point>} */
    this.offsets = new Map();
    /** The part of the way still to go. */
    this.left = 0;
    this.request = 0;
  }

  /** @param {Map<number, Point>} from @param {Map<number, Point>} to @param {number} duration in ms */
  start(from, to, duration) {
    /** @type {Map<number, Point>} */
    const offsets = new Map();
    for (const [v, goal] of duration > 0 ? to : []) {
      const { x, y } = this.position(v, from.get(v) ?? goal);
      if (x !== goal.x || y !== goal.y) offsets.set(v, { x: x - goal.x, y: y - goal.y });
    }
    this.stop();
    this.offsets = offsets;
    this.left = offsets.size ? 1 : 0;
    const began = performance.now();
    const tick = () => {
      const t = Math.min(1, (performance.now() - began) / duration);
      this.left = 1 - t * t * (3 - 2 * t);
      if (t < 1) this.request = requestAnimationFrame(tick);
      this.draw();
    };
    // The first step waits a frame, so that the frame's own paint is not drawn twice.
    if (this.left)
      this.request = requestAnimationFrame(() => (this.request = requestAnimationFrame(tick)));
  }

  stop() {
    cancelAnimationFrame(this.request);
  }

  /** @param {number} v @param {Point} goal */
  position(v, goal) {
    return this.#shifted(goal, this.offsets.get(v), this.left);
  }

  /** An edge whose ends follow their vertices. @param {DrawnEdge} edge @returns {DrawnEdge} */
  edge(edge) {
    const [tail, head] = [this.offsets.get(edge.tail), this.offsets.get(edge.head)];
    if (!this.left || !(tail || head)) return edge;
    const path = edge.path.map((point, i) => {
      const t = i / (edge.path.length - 1);
      return this.#shifted(this.#shifted(point, tail, this.left * (1 - t)), head, this.left * t);
    });
    return { ...edge, path };
  }

  /** @param {Point} point @param {Point | undefined} offset @param {number} part @returns {Point} */
  #shifted(point, offset, part) {
    return offset ? { x: point.x + offset.x * part, y: point.y + offset.y * part } : point;
  }
}
