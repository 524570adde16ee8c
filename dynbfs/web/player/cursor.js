/** @import { Trace } from "./types.js" */
import { clamp } from "../common/dom.js";
import { Reel } from "./reel.js";

export const STEP_SIZES = ["line", "level", "phase", "update"];

/**
 * A place in a run that outlives a change of options. The phase "browse" is a predicted snapshot.
 * @typedef {{step: number, phase: string, offset: number}} Place
 */

/** The current frame, of the run or of the predicted snapshots, and the ways to move it. */
export class Cursor {
  /**
   * @param {Trace} trace
   * @param {() => void} onMove
   * @param {(place: Place) => void} onMissing told of a place that is not filmed
   */
  constructor(trace, onMove, onMissing) {
    this.trace = trace;
    this.run = new Reel(trace, false);
    this.snapshots = new Reel(trace, true);
    this.reel = this.run;
    this.onMove = onMove;
    this.onMissing = onMissing;
    /** Whether a larger step must stop at a frame. @type {(index: number, direction: number) => boolean} */
    this.halts = () => false;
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

  /** @param {number} step @param {Reel} reel @param {string} phase */
  goToStep(step, reel = this.run, phase = "") {
    this.goToPlace({ step, phase: reel.browsing ? "browse" : phase, offset: 0 });
  }

  /** @param {number} direction */
  goToEnd(direction) {
    if (direction < 0) this.goToStep(0, this.reel);
    else this.goToStep(this.lastStep, this.reel, "end");
  }

  /**
   * @param {number} direction +1 or −1 @param {string} size one of STEP_SIZES
   * @param {(index: number) => boolean} [early] a further reason to stop
   */
  move(direction, size, early) {
    const { frames } = this.reel;
    let index = this.reel.index + direction;
    if (frames[index]) {
      const passes = (/** @type {number} */ i) =>
        !this.#stopsAt(i, size) && !this.halts(i, direction) && !early?.(i);
      while (frames[index + direction] && passes(index)) index += direction;
      this.go(index);
    } else if (this.canMove(direction)) {
      this.goToStep(
        this.step + direction,
        this.reel,
        direction < 0 || size === "update" ? "answer" : "",
      );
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
    const { step, reel } = this;
    const { phase } = reel.caption(reel.index);
    return { step, phase, offset: reel.index - (this.phases(step).get(phase) ?? reel.index) };
  }

  /**
   * Go to the frame that best matches `place`, within its update: a phase that the update lacks
   * gives its answer, and no phase its first frame.
   * @param {Place} place
   */
  goToPlace(place) {
    const { step, phase, offset } = place;
    const reel = phase === "browse" ? this.snapshots : this.run;
    let index = reel.starts.get(step);
    if (index === undefined) {
      const { predicted, real } = this.trace;
      if (step <= (reel.browsing ? predicted : real).length) this.onMissing(place);
      return;
    }
    if (phase && !reel.browsing) {
      const phases = this.phases(step);
      index = phases.get(phase) ?? phases.get("answer") ?? index;
      const same = (/** @type {number} */ i) =>
        reel.frames[i]?.[0] === step && reel.caption(i).phase === phase;
      for (let left = offset; left > 0 && same(index + 1); left--) index++;
    }
    this.go(index, reel);
  }

  /** A larger step stops where its unit is complete. @param {number} index @param {string} size */
  #stopsAt(index, size) {
    if (size === "line" || this.reel.browsing) return true;
    const [here, next] = [this.reel.caption(index), this.reel.caption(index + 1)];
    if (size === "update") return here.phase === "answer";
    return here.phase !== next.phase || (size === "level" && here.level !== next.level);
  }
}
