/** @import { Caption, Detail, Forecast, Log, Picture, State, Trace, Track } from "../common/schema.js" */

/**
 * One frame, ready to draw. Whatever is on screen is a function of this alone.
 * @typedef {object} Moment
 * @property {Trace} trace
 * @property {boolean} browsing whether this is among the snapshots, not in the run
 * @property {Forecast} forecast the one in force
 * @property {number} index
 * @property {number} step the real update, or the snapshot when browsing
 * @property {Caption} caption
 * @property {State} state
 * @property {State} before the old value of each key that this frame changed
 * @property {Picture} picture
 * @property {boolean} drawn whether the picture is the user's drawing
 * @property {Detail | undefined} detail known once the base is chosen
 */

/** @typedef {Record<string, Map<unknown, unknown>>} Tables */

/** Applies and reverts a log's changes, so a frame is the same however it is reached. */
export class Replay {
  /** @param {Log} log */
  constructor(log) {
    this.log = log;
    this.tables = this.#empty();
    this.at = -1;
    /** What each change overwrote, noted when its frame is first applied. @type {unknown[][]} */
    this.olds = [];
  }

  /** @param {number} frame */
  seek(frame) {
    const { tables, log } = this;
    while (this.at < frame - log.first) {
      const changes = log.changes[++this.at];
      this.olds[this.at] ??= changes.map(([table, key]) => tables[table].get(key));
      for (const [table, key, value] of changes) put(tables[table], key, value);
    }
    for (; this.at > frame - log.first; this.at--) {
      log.changes[this.at].forEach(([table, key], i) => {
        put(tables[table], key, this.olds[this.at][i]);
      });
    }
    return tables;
  }

  before() {
    const tables = this.#empty();
    (this.at > 0 ? this.log.changes[this.at] : []).forEach(([table, key], i) => {
      tables[table].set(key, this.olds[this.at][i]);
    });
    return tables;
  }

  /** @returns {Tables} */
  #empty() {
    return Object.fromEntries(this.log.tables.map((name) => [name, new Map()]));
  }
}

/** The frames of the run or of the snapshots, and which of them is current. */
export class Frames {
  /** @param {Trace} trace @param {Forecast} [forecast] whose snapshots these are */
  constructor(trace, forecast) {
    this.trace = trace;
    this.own = forecast;
    this.browsing = Boolean(forecast);
    /** @type {Track} */
    this.track = forecast?.snapshots ?? trace.run;
    const { frames, state, levels, drawn } = this.track;
    this.length = frames.length;
    this.index = levels.first;
    this.state = new Replay(state);
    this.pictures = [new Replay(levels), drawn && new Replay(drawn)];
    /** The first frame of each step. @type {Map<number, number>} */
    this.starts = new Map();
    frames.forEach(([step], index) => {
      if (!this.starts.has(step)) this.starts.set(step, index);
    });
  }

  /** @param {number} index */
  step(index) {
    return this.track.frames[index]?.[0];
  }

  /** The last frame of a step: of a snapshot, the finished one. @param {number} step */
  last(step) {
    return this.starts.has(step) ? (this.starts.get(step + 1) ?? this.length) - 1 : undefined;
  }

  get forecast() {
    const after = ["replan", "end"].includes(this.caption(this.index).phase);
    const { forecasts } = this.trace;
    const step = this.step(this.index) - Number(!after);
    return this.own ?? forecasts.findLast(({ origin }) => origin <= step) ?? forecasts[0];
  }

  /** @param {number} index */
  caption(index) {
    return this.trace.captions[this.track.frames[index][1]];
  }

  /** In a long run only some updates are laid out. @param {number} index */
  hasPicture(index) {
    const [first, last] = this.trace.pictured;
    return this.browsing || (first <= this.step(index) && this.step(index) <= last);
  }

  /** @param {boolean} asDrawn @returns {Moment} */
  moment(asDrawn) {
    const { trace, browsing, forecast, index, pictures } = this;
    const [step, caption] = [this.step(index), this.caption(index)];
    const drawn = Boolean(asDrawn && pictures[1]);
    const [state, before, picture] = /** @type {any[]} */ ([
      this.state.seek(index),
      this.state.before(),
      pictures[Number(drawn)]?.seek(index),
    ]);
    const detail = browsing || caption.kind === "arrives" ? undefined : trace.details[step];
    return {
      trace,
      browsing,
      forecast,
      index,
      step,
      caption,
      state,
      before,
      picture,
      drawn,
      detail,
    };
  }
}

/** @param {Map<unknown, unknown>} table @param {unknown} key @param {unknown} value */
function put(table, key, value) {
  if (value == null) table.delete(key);
  else table.set(key, value);
}
