/** @import { Forecast, Picture, Trace } from "../../common/schema.js" */
import { svg } from "../../common/dom.js";
import { Frames } from "../replay.js";

const SIZE = { width: 120, height: 100, margin: 8 };
const LABELLED = 14; // vertices

/** @type {WeakMap<Forecast, {frames: Frames, made: Map<number, SVGElement>}>} */
const KNOWN = new WeakMap();

/** A snapshot's own picture, small: its tree and nothing else.
 * @param {Trace} trace @param {Forecast} forecast @param {number} k */
export function thumbnail(trace, forecast, k) {
  const known = KNOWN.get(forecast) ?? { frames: new Frames(trace, forecast), made: new Map() };
  KNOWN.set(forecast, known);
  const { frames, made } = known;
  if (!made.has(k)) {
    const index = frames.last(k);
    frames.index = index ?? frames.index;
    const parts = index === undefined ? [] : shapes(trace, frames.moment(false).picture);
    const viewBox = `0 0 ${SIZE.width} ${SIZE.height}`;
    made.set(k, svg("svg", { viewBox, "aria-hidden": "true" }, ...parts));
  }
  return /** @type {SVGElement} */ (made.get(k)?.cloneNode(true));
}

/** @param {Trace} trace @param {Picture} picture */
function shapes({ pens, labels }, { place, line, node }) {
  const { width, height, margin } = SIZE;
  const points = [...place].filter(([key]) => !node.get(key)?.[2].includes("ghost"));
  const [xs, ys] = [0, 1].map((axis) => points.map(([, at]) => at[axis]));
  const [left, right, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys)];
  const across = Math.min(0.3, (width - 2 * margin) / (right - left || 1));
  const down = Math.min(0.45, (height - 2 * margin) / (Math.max(...ys) - top || 1));
  const at = (/** @type {number} */ key) => {
    const [x, y] = place.get(key) ?? [0, 0];
    return [width / 2 + (x - (left + right) / 2) * across, margin + (y - top) * down].map(
      Math.round,
    );
  };
  const edges = [...line]
    .sort(([a], [b]) => a - b)
    .filter(([, [, , , pen]]) => ["tree", "folded"].includes(pens[pen].kind))
    .map(([, [tail, head]]) => `M${at(tail)}L${at(head)}`);
  const named = points.length <= LABELLED && labels.every((label) => label.length <= 2);
  const dots = points
    .sort(([a], [b]) => a - b)
    .flatMap(([key]) => {
      const [x, y] = at(key);
      const dot = svg("circle", { cx: x, cy: y, r: named ? 5.5 : 2.2 });
      return named ? [dot, svg("text", { x, y: y + 2.6 }, labels[key])] : [dot];
    });
  return [svg("path", { d: edges.join("") }), ...dots];
}
