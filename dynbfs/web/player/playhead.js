/** @import { Place, Trace, Window } from "../common/schema.js" */
import { clamp } from "../common/dom.js";
import { Frames } from "./replay.js";

export const STEP_SIZES = ["line", "level", "phase", "update"];

/** The current frame, of the run or of the predicted snapshots, and the ways to move it. */
export class Playhead {
  /**
   * @param {Trace} trace
   * @param {(place: Place, window: Omit<Window, "brief">) => void} onMissing told of a place that the trace lacks
   */
  constructor(trace, onMissing) {
    this.trace = trace;
    this.run = new Frames(trace);
    /** The snapshots that were last looked at. */
    this.ahead = new Frames(trace, trace.forecasts[0]);
    this.frames = this.run;
    this.onMove = () => {};
    this.onMissing = onMissing;
    /** Whether a larger step must stop at a frame. @type {(index: number, direction: number) => boolean} */
    this.halts = () => false;
  }

  /** Those of the forecast that is in force. */
  get snapshots() {
    const { forecast } = this.frames;
    if (this.ahead.own !== forecast) this.ahead = new Frames(this.trace, forecast);
    return this.ahead;
  }

  get index() {
    return this.frames.index;
  }

  get length() {
    return this.frames.length;
  }

  get step() {
    return this.frames.step(this.index);
  }

  get lastStep() {
    const { own, length } = this.frames;
    if (!own) return this.trace.real.length;
    return own.origin ? this.frames.step(length - 1) : own.updates.length;
  }

  get position() {
    return `${this.frames.browsing ? "snapshot" : "update"} ${this.step} of ${this.lastStep}`;
  }

  /** Whether there is anything further in this direction. @param {number} direction */
  canMove(direction) {
    if (this.frames.step(this.index + direction) !== undefined) return true;
    return direction < 0 ? this.step > this.#firstStep : this.step < this.lastStep;
  }

  /** @param {number} wanted @param {Frames} frames */
  go(wanted, frames = this.frames) {
    const index = clamp(wanted, 0, frames.length - 1);
    if (frames.hasPicture(index)) {
      this.frames = frames;
      frames.index = index;
      this.onMove();
    } else {
      const place = this.place(index, frames);
      this.onMissing(place, { first: this.trace.window.first, at: place.step, ahead: 1 });
    }
  }

  /** @param {number} step @param {Frames} frames @param {string} phase */
  goToStep(step, frames = this.run, phase = "") {
    this.goToPlace(
      frames.own
        ? { step, phase: "browse", offset: frames.own.origin }
        : { step, phase, offset: 0 },
    );
  }

  /** @param {number} direction */
  goToEnd(direction) {
    if (direction < 0) this.goToStep(this.#firstStep, this.frames);
    else this.goToStep(this.lastStep, this.frames, "end");
  }

  /**
   * @param {number} direction +1 or −1 @param {string} size one of STEP_SIZES
   * @param {(index: number) => boolean} [early] a further reason to stop
   */
  move(direction, size, early) {
    const exists = (/** @type {number} */ i) => i >= 0 && i < this.length;
    const passes = (/** @type {number} */ i) =>
      !this.#stopsAt(i, size) && !this.halts(i, direction) && !early?.(i);
    let index = this.index + direction;
    if (exists(index)) {
      while (exists(index + direction) && passes(index)) index += direction;
      const enters =
        direction > 0 && size !== "update" && this.#lacksMaking(this.frames.step(index));
      if (enters && this.frames.browsing)
        this.goToPlace({ step: this.step + 1, phase: "prepare", offset: 0 });
      else this.go(index);
    } else if (this.canMove(direction)) {
      const phase = direction < 0 || size === "update" ? "answer" : "";
      this.goToStep(this.step + direction, this.frames, phase);
    }
  }

  /** The first frame of each phase that a real update has. @param {number} step */
  phases(step) {
    /** @type {Map<string, number>} */
    const found = new Map();
    const { run } = this;
    for (let i = run.starts.get(step) ?? -1; run.step(i) === step; i++) {
      if (!found.has(run.caption(i).phase)) found.set(run.caption(i).phase, i);
    }
    return found;
  }

  /** @param {number} index @param {Frames} frames @returns {Place} */
  place(index = this.index, frames = this.frames) {
    const [step, { phase }] = [frames.step(index), frames.caption(index)];
    if (phase === "browse") return { step, phase, offset: frames.forecast.origin };
    if (frames.browsing)
      return { step, phase: "prepare", offset: index - (frames.starts.get(step) ?? 0) };
    return { step, phase, offset: index - (this.phases(step).get(phase) ?? index) };
  }

  /**
   * Go to the frame that best matches `place`, within its update: a phase that the update lacks
   * gives its answer, and no phase its first frame.
   * @param {Place} place
   */
  goToPlace(place) {
    const { step, phase, offset } = place;
    const { run, trace } = this;
    let index = run.starts.get(step);
    if (phase === "browse" || phase === "prepare") return this.#goAhead(place);
    if (index === undefined) {
      if (step <= trace.real.length) this.onMissing(place, { first: step, at: step, ahead: 0 });
      return;
    }
    if (phase) {
      const phases = this.phases(step);
      index = phases.get(phase) ?? phases.get("answer") ?? index;
      const same = (/** @type {number} */ i) =>
        run.step(i) === step && run.caption(i).phase === phase;
      for (let left = offset; left > 0 && same(index + 1); left--) index++;
    }
    this.go(index, run);
  }

  /** To a snapshot, or to a frame of its making. @param {Place} place */
  #goAhead(place) {
    const { step, phase, offset } = place;
    const { forecasts, window } = this.trace;
    const origin = phase === "browse" ? offset : 0;
    const forecast = forecasts.find((it) => it.origin === origin) ?? forecasts[0];
    if (this.ahead.own !== forecast) this.ahead = new Frames(this.trace, forecast);
    const [first, last] = [this.ahead.starts.get(step), this.ahead.last(step)];
    const unrecorded = last === undefined || (phase === "prepare" && this.#lacksMaking(step));
    if (unrecorded && !forecast.origin && step <= forecast.updates.length && window.ahead !== step)
      this.onMissing(place, { first: window.first, at: window.at, ahead: step });
    else if (first !== undefined && last !== undefined)
      this.go(phase === "browse" ? last : Math.min(last, first + offset), this.ahead);
  }

  /** @param {number} step a snapshot */
  #lacksMaking(step) {
    const { origin, prepared } = this.ahead.forecast;
    return this.trace.method.prepares && !origin && !(prepared[0] <= step && step <= prepared[1]);
  }

  get #firstStep() {
    return this.frames.own?.origin ?? 0;
  }

  /** A larger step stops where its unit is complete. @param {number} index @param {string} size */
  #stopsAt(index, size) {
    if (size === "line") return true;
    const here = this.frames.caption(index);
    if (size === "update") return here.phase === "answer" || here.phase === "browse";
    const next = this.frames.caption(Math.min(index + 1, this.length - 1));
    return here.phase !== next.phase || (size === "level" && here.level !== next.level);
  }
}
