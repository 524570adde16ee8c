/** How a picture is scaled to the stage. Vertices keep their shape; the room between them stretches. */
/** @import { Point } from "../../common/points.js" */
/** @import { Point as EdgePoint } from "../../common/schema.js" */
import { clamp } from "../../common/dom.js";

const LEGIBLE = 0.62; // past this scale a wide picture is followed, not shrunk
const SMALLEST = 0.4; // unless what the frame is about would not fit
const STRETCH = { x: 2.1, y: 2.8 };
export const ZOOM = { least: 0.3, most: 4 };

/**
 * @typedef {object} Fit
 * @property {number} scale
 * @property {Point} stretch
 * @property {Point} centre of the view, in the stretched picture
 */

/**
 * @param {Point} size of the picture @param {Point} room on the stage
 * @param {{left: number, right: number, y: number}} subject what the frame is about
 * @param {number} largest scale @param {boolean} stretches
 * @returns {Fit}
 */
export function fit(size, room, subject, largest, stretches) {
  const across = Math.max(SMALLEST, room.x / (subject.right - subject.left));
  const wide = Math.max(room.x / size.x, Math.min(LEGIBLE, across));
  const scale = Math.min(largest, wide, Math.max(SMALLEST, room.y / size.y));
  const [x, y] = /** @type {const} */ (["x", "y"]).map((axis) =>
    stretches ? clamp(room[axis] / scale / size[axis], 1, STRETCH[axis]) : 1,
  );
  const slack = (/** @type {number} */ length, /** @type {number} */ seen) =>
    Math.max(0, length - seen / scale) / 2;
  const [dx, dy, middle] = [slack(size.x, room.x), slack(size.y, room.y), (size.y * y) / 2];
  const centre = {
    x: clamp((subject.left + subject.right) / 2, -dx, dx) + 0,
    y: clamp(subject.y, middle - dy, middle + dy),
  };
  return { scale, stretch: { x, y }, centre };
}

/** A mouse wheel's notch zooms by a fifth, and a trackpad's small movements by as little as they are.
 * @param {{deltaY: number, deltaMode: number, ctrlKey: boolean}} wheel a pinch comes with `ctrlKey` */
export function zoomFactor({ deltaY, deltaMode, ctrlKey }) {
  const pixels = deltaY * [1, 33, 400][deltaMode] * (ctrlKey ? 5 : 1);
  return Math.exp(-clamp(pixels, -200, 200) / 550);
}

/** @param {EdgePoint} point @param {Point} tail @param {Point} head @param {Point} stretch */
export function locate([tx, ty, dx, dy, ox, oy], tail, head, stretch) {
  return {
    x: tail.x + (head.x - tail.x) * tx + dx * stretch.x + ox,
    y: tail.y + (head.y - tail.y) * ty + dy * stretch.y + oy,
  };
}
