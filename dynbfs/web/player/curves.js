/** @import { Point } from "./types.js" */

/** The point a fraction t of the way from a to b. @param {Point} a @param {Point} b @param {number} t */
export function mix(a, b, t) {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** A Bézier curve. @param {Point} a @param {Point} b @param {Point} c @param {Point} d */
export function cubic(a, b, c, d) {
  return (/** @type {number} */ t) => {
    const s = 1 - t;
    const [wa, wb, wc, wd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
    return {
      x: wa * a.x + wb * b.x + wc * c.x + wd * d.x,
      y: wa * a.y + wb * b.y + wc * c.y + wd * d.y,
    };
  };
}

/** @param {Point[]} points */
export function roundCorners(points) {
  return points.flatMap((corner, i) => {
    if (i === 0 || i === points.length - 1) return [corner];
    const toward = (/** @type {Point} */ other) =>
      mix(corner, other, Math.min(0.5, 6 / distance(corner, other)));
    const [a, b] = [toward(points[i - 1]), toward(points[i + 1])];
    return [a, mix(corner, mix(a, b, 0.5), 0.5), b];
  });
}

/**
 * Cut a polyline where it enters the shape in which it ends.
 * @param {Point[]} points
 * @param {(point: Point) => number} gap the distance to the shape, negative inside
 */
export function trimEnd(points, gap) {
  let last = points.length - 1;
  while (last > 1 && gap(points[last - 1]) < 0) last--;
  let [outside, inside] = [points[last - 1], points[last]];
  for (let i = 0; i < 11; i++) {
    const middle = mix(outside, inside, 0.5);
    if (gap(middle) < 0) inside = middle;
    else outside = middle;
  }
  return [...points.slice(0, last), outside];
}

/** The point at `length` along a polyline, or half-way. @param {Point[]} points @param {number} [length] */
export function along(points, length) {
  const parts = points.slice(1).map((point, i) => distance(points[i], point));
  let left = length ?? parts.reduce((a, b) => a + b) / 2;
  for (const [i, part] of parts.entries()) {
    if (left < part) return mix(points[i], points[i + 1], left / part);
    left -= part;
  }
  return points[points.length - 1];
}
