/** @import { Reel } from "../player/reel.js" */
/** @import { Frame, Trace } from "../player/types.js" */

/**
 * Line two runs up. Within an update they advance together, phase by phase and level by level,
 * and the one that is ahead waits for the other.
 * @param {Reel[]} reels
 * @returns {{trace: Trace, indices: number[][]}} a trace that has only captions, and the frame of
 *   each run at each of its frames
 */
export function lockstep(reels) {
  const steps = [...reels[0].starts.keys()].filter((step) => reels[1].starts.has(step));
  /** @type {number[][]} */
  const indices = [];
  /** @type {Frame[]} */
  const run = [];
  const captions = reels.flatMap(({ trace }) => trace.captions);
  const offsets = [0, reels[0].trace.captions.length];
  for (const step of steps) {
    const next = reels.map(({ starts }) => starts.get(step) ?? 0);
    let at = next.slice();
    const ranks = () => reels.map((reel, side) => rank(reel, next[side], step));
    for (let now = ranks(); Math.min(...now) < Infinity; now = ranks()) {
      const moving = now.map((own) => own === Math.min(...now));
      at = at.map((index, side) => (moving[side] ? next[side]++ : index));
      const leader = moving.indexOf(true);
      indices.push(at);
      run.push([step, offsets[leader] + reels[leader].frames[at[leader]][1], []]);
    }
  }
  return { trace: { ...reels[0].trace, run, captions, snapshots: run.slice(0, 1) }, indices };
}

/** @type {Record<string, number>} */
const RANKS = {
  start: 0,
  arrive: 1,
  base: 1,
  load: 2,
  batch: 3,
  sweep: 4,
  rebuild: 5,
  answer: 6,
  end: 8,
};

/** How far into its update a frame is. @param {Reel} reel @param {number} index @param {number} step */
function rank(reel, index, step) {
  if (reel.frames[index]?.[0] !== step) return Infinity;
  const rollback = reel.trace.options.strategy === "resume" ? 2 : 7; // before its load, or last
  const { phase, level } = reel.caption(index);
  return (RANKS[phase] ?? rollback) + (phase === "sweep" ? 1 - 1 / (level ?? 1) : 0);
}
