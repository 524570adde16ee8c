/** @typedef {{x: number, y: number}} Point */

/** The point a fraction t of the way from a to b. @param {Point} a @param {Point} b @param {number} t */
export function mix(a, b, t) {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(b.x - a.x, b.y - a.y);
}
