/** @import { Point } from "../common/points.js" */
/** @import { Surface, Target } from "./surface.js" */

const SLOP = 6; // pixels that a click may wander
const DOUBLE = 400; // ms

/**
 * @typedef {object} Gestures
 * @property {(target: Target, at: Point) => void} click
 * @property {(vertex: string) => void} doubleClick
 * @property {(vertex: string, at: Point, shift: boolean) => void} drag
 * @property {(vertex: string, target: Target, at: Point, shift: boolean) => void} drop
 * @property {() => void} cancel
 */

/** Turn the pointer's events, of mouse, pen or finger, into gestures. @param {Surface} surface @param {() => Gestures} tool */
export function listen(surface, tool) {
  const { svg } = surface;
  /** @type {{target: Target, x: number, y: number, shift: boolean, moved: boolean} | undefined} */
  let press;
  let last = { vertex: /** @type {string | undefined} */ (undefined), time: 0 };
  svg.addEventListener("pointerdown", (event) => {
    // Text typed elsewhere is sent as it loses the focus, and must arrive before the next edit.
    const box = document.activeElement;
    const unsent = box instanceof HTMLTextAreaElement && !surface.appliedTexts.includes(box.value);
    const target = surface.targetOf(event);
    if (event.button !== 0 || unsent) return;
    press = { target, x: event.clientX, y: event.clientY, shift: event.shiftKey, moved: false };
    svg.setPointerCapture(event.pointerId);
  });
  svg.addEventListener("pointermove", (event) => {
    if (!press) return;
    press.moved ||= Math.hypot(event.clientX - press.x, event.clientY - press.y) > SLOP;
    if (press.moved && press.target.vertex)
      tool().drag(press.target.vertex, surface.pointOf(event), press.shift);
  });
  svg.addEventListener("pointerup", (event) => {
    if (!press) return;
    const { target, moved, shift } = press;
    const { vertex } = target;
    press = undefined;
    if (moved && vertex)
      tool().drop(vertex, surface.targetOf(event), surface.pointOf(event), shift);
    else if (vertex && vertex === last.vertex && event.timeStamp - last.time < DOUBLE)
      tool().doubleClick(vertex);
    else if (!moved) tool().click(target, surface.pointOf(event));
    last = { vertex: moved ? undefined : vertex, time: event.timeStamp };
  });
  svg.addEventListener("pointercancel", () => {
    press = undefined;
    tool().cancel();
  });
}
