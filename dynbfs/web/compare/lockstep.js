/** @import { Frames } from "../player/replay.js" */
/** @import { Trace, Track } from "../common/schema.js" */

/**
 * Line two runs up. Within an update they advance together, phase by phase and level by level,
 * and the one that is ahead waits for the other.
 * @param {Frames[]} runs
 * @returns {{trace: Trace, indices: number[][]}} a trace that has only captions, and the frame of
 *   each run at each of its frames
 */
export function lockstep(runs) {
  const steps = [...runs[0].starts.keys()].filter((step) => runs[1].starts.has(step));
  /** @type {number[][]} */
  const indices = [];
  /** @type {Track["frames"]} */
  const run = [];
  const captions = runs.flatMap(({ trace }) => trace.captions);
  const offsets = [0, runs[0].trace.captions.length];
  for (const step of steps) {
    const next = runs.map(({ starts }) => starts.get(step) ?? 0);
    let at = next.slice();
    const ranks = () => runs.map((frames, side) => rank(frames, next[side], step));
    for (let now = ranks(); Math.min(...now) < Infinity; now = ranks()) {
      const moving = now.map((own) => own === Math.min(...now));
      at = at.map((index, side) => (moving[side] ? next[side]++ : index));
      const leader = moving.indexOf(true);
      indices.push(at);
      run.push([step, offsets[leader] + runs[leader].track.frames[at[leader]][1]]);
    }
  }
  const { trace } = runs[0];
  const first = Math.max(
    0,
    run.findIndex(([step]) => step >= trace.pictured[0]),
  );
  const track = { ...trace.run, frames: run, levels: { ...trace.run.levels, first } };
  return { trace: { ...trace, run: track, captions }, indices };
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
  replan: 7.5,
  end: 8,
};

/** How far into its update a frame is. @param {Frames} frames @param {number} index @param {number} step */
function rank(frames, index, step) {
  if (frames.step(index) !== step) return Infinity;
  const rollback = frames.trace.method.rolls_back ? 7 : 2; // last, or before its load
  const { phase, level } = frames.caption(index);
  return (RANKS[phase] ?? rollback) + (phase === "sweep" ? 1 - 1 / (level ?? 1) : 0);
}
