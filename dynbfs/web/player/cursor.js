/** @import { Trace } from "./types.js" */
import { clamp } from "../common/dom.js";
import { Reel } from "./reel.js";

export const STEP_SIZES = ["line", "level", "phase", "update"];

/**
 * A place in a run that outlives a change of options.
 * @typedef {{step: number, phase: string, offset: number}} Place
 */

/** The current frame, of the run or of the predicted snapshots, and the ways to move it. */
export class Cursor {
  /**
   * @param {Trace} trace
   * @param {() => void} onMove
   * @param {(step: number, browsing: boolean) => void} onMissing a step that is not filmed
   */
  constructor(trace, onMove, onMissing) {
    this.trace = trace;
    this.run = new Reel(trace, false);
    this.snapshots = new Reel(trace, true);
    this.reel = this.run;
    this.onMove = onMove;
    this.onMissing = onMissing;
  }

  get step() {
    return this.reel.frames[this.reel.index][0];
  }

  get lastStep() {
    return (this.reel.browsing ? this.trace.predicted : this.trace.real).length;
  }

  /** Whether there is anything further in this direction. @param {number} direction */
  canMove(direction) {
    const { index, frames } = this.reel;
    if (frames[index + direction]) return true;
    return direction < 0 ? this.step > 0 : this.step < this.lastStep;
  }

  /** @param {number} index @param {Reel} reel */
  go(index, reel = this.reel) {
    this.reel = reel;
    reel.seek(clamp(index, 0, reel.frames.length - 1));
    this.onMove();
  }

  /** @param {number} step @param {Reel} reel */
  goToStep(step, reel = this.run) {
    const start = reel.starts.get(step);
    if (start === undefined) this.onMissing(step, reel.browsing);
    else this.go(start, reel);
  }

  /** @param {number} direction */
  goToEnd(direction) {
    const step = direction < 0 ? 0 : this.lastStep;
    if (!this.reel.starts.has(step)) this.onMissing(step, this.reel.browsing);
    else this.go(direction < 0 ? 0 : this.reel.frames.length);
  }

  /** @param {number} direction +1 or −1 @param {string} size one of STEP_SIZES */
  move(direction, size) {
    const { frames } = this.reel;
    let index = this.reel.index + direction;
    if (frames[index]) {
      while (frames[index + direction] && !this.#stopsAt(index, size)) index += direction;
      this.go(index);
    } else if (this.canMove(direction)) {
      this.onMissing(this.step + direction, this.reel.browsing);
    }
  }

  /** Go to the first frame of a phase of the current update. @param {string} phase */
  goToPhase(phase) {
    const index = this.phases(this.step).get(phase);
    if (index !== undefined) this.go(index, this.run);
  }

  /** The first frame of each phase that a real update has. @param {number} step */
  phases(step) {
    /** @type {Map<string, number>} */
    const found = new Map();
    const { run } = this;
    for (let i = run.starts.get(step) ?? -1; run.frames[i]?.[0] === step; i++) {
      if (!found.has(run.caption(i).phase)) found.set(run.caption(i).phase, i);
    }
    return found;
  }

  /** @returns {Place} */
  place() {
    const { index, frames } = this.run;
    const step = frames[index][0];
    const { phase } = this.run.caption(index);
    return { step, phase, offset: index - (this.phases(step).get(phase) ?? index) };
  }

  /** The frame of the run that best matches `place`, within its update. @param {Place} place */
  find({ step, phase, offset }) {
    const phases = this.phases(step);
    let index = phases.get(phase) ?? phases.get("answer") ?? 0;
    const same = (/** @type {number} */ i) =>
      this.run.frames[i]?.[0] === step && this.run.caption(i).phase === phase;
    for (let left = offset; left > 0 && same(index + 1); left--) index++;
    return index;
  }

  /** A larger step stops where its unit is complete. @param {number} index @param {string} size */
  #stopsAt(index, size) {
    if (size === "line" || this.reel.browsing) return true;
    const [here, next] = [this.reel.caption(index), this.reel.caption(index + 1)];
    if (size === "update") return here.phase === "answer";
    return here.phase !== next.phase || (size === "level" && here.level !== next.level);
  }
}
