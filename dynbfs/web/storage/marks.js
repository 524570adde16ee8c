/** @import { Frame, Write } from "./types.js" */

/**
 * What the grid shows at one frame. It depends on nothing but the frames up to that one.
 * @param {Frame[]} frames
 * @param {number} index
 */
export function marksAt(frames, index) {
  /** @type {Map<number, Write>} */
  const snapshot = new Map();
  /** @type {Map<number, number>} */
  const taken = new Map();
  const past = frames.slice(0, index + 1);
  for (const frame of past) {
    for (const write of frame.writes) snapshot.set(write.vertex, write);
    for (const [vertex, step] of frame.taken) taken.set(vertex, step);
  }
  return { frame: frames[index], snapshot, taken, read: past.flatMap((frame) => frame.reads) };
}
