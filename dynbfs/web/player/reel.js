/** @import { Frame, Moment, Tables, Trace } from "./types.js" */

const TABLES = [
  ..."level parent up cursor was spot ghost unreached wrong".split(" "),
  ..."L R journal edge mark waiting status".split(" "),
];

/** @returns {Tables} */
function emptyTables() {
  return /** @type {any} */ (Object.fromEntries(TABLES.map((name) => [name, new Map()])));
}

/** @param {Map<any, any>} table @param {unknown} key @param {unknown} value */
function put(table, key, value) {
  if (value == null) table.delete(key);
  else table.set(key, value);
}

/** Applies and reverts recorded changes, so a frame is the same however it is reached. */
export class Reel {
  /** @param {Trace} trace @param {boolean} browsing */
  constructor(trace, browsing) {
    this.trace = trace;
    this.browsing = browsing;
    /** @type {Frame[]} */
    this.frames = browsing ? trace.snapshots : trace.run;
    this.tables = emptyTables();
    this.index = -1;
    /** What each change overwrote, noted when its frame is first applied. @type {unknown[][]} */
    this.olds = [];
    /** The first frame of each step. @type {Map<number, number>} */
    this.starts = new Map();
    this.frames.forEach(([step], index) => {
      if (!this.starts.has(step)) this.starts.set(step, index);
    });
    this.seek(0);
  }

  /** @param {number} index */
  caption(index) {
    return this.trace.captions[this.frames[index][1]];
  }

  /** @param {number} index */
  seek(index) {
    const tables = /** @type {Record<string, Map<unknown, unknown>>} */ (this.tables);
    while (this.index < index) {
      const changes = this.frames[++this.index][2];
      this.olds[this.index] ??= changes.map(([table, key]) => tables[table].get(key));
      for (const [table, key, value] of changes) put(tables[table], key, value);
    }
    for (; this.index > index; this.index--) {
      const olds = this.olds[this.index];
      this.frames[this.index][2].forEach(([table, key], i) => {
        put(tables[table], key, olds[i]);
      });
    }
  }

  /** @returns {Moment} */
  moment() {
    const { trace, browsing, index, tables } = this;
    const [step, , changes] = this.frames[index];
    const caption = this.caption(index);
    const before = emptyTables();
    if (index > 0) {
      changes.forEach(([table, key], i) => {
        /** @type {Map<unknown, unknown>} */ (before[table]).set(key, this.olds[index][i]);
      });
    }
    const detail = browsing || caption.kind === "arrives" ? undefined : trace.details[step];
    return { trace, browsing, index, step, caption, tables, before, detail };
  }
}
