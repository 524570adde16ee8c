/** @import { Breakpoints } from "./breakpoints.js" */
/** @import { Cursor } from "./cursor.js" */
/** @import { Reel } from "./reel.js" */
/** @import { Moment } from "./types.js" */
import { clamp, classes, el, fill } from "../common/dom.js";
import { levelLabel, rich } from "./rich.js";

const SHOWN = 40;
const SUGGESTED = 30;

/** @typedef {{index: number, level: number | null}} Entry */

/** "Why is this vertex here?": each frame that changed it, as a link. */
export class VertexPanel {
  /** @param {() => Cursor} cursor @param {(v: number | undefined) => void} pick @param {Breakpoints} [breakpoints] */
  constructor(cursor, pick, breakpoints) {
    this.cursor = cursor;
    this.breakpoints = breakpoints;
    const suggestions = el("datalist", { id: "vertex-names" });
    const oninput = () => {
      const { names } = cursor().trace;
      const typed = this.search.value.toLowerCase();
      const near = names.filter((name) => name.toLowerCase().includes(typed)).slice(0, SUGGESTED);
      fill(suggestions, ...near.map((value) => el("option", { value })));
      const exact = names.indexOf(this.search.value);
      const v = exact < 0 ? names.findIndex((name) => name.toLowerCase() === typed) : exact;
      pick(v < 0 ? undefined : v);
    };
    const attributes = {
      type: "search",
      list: "vertex-names",
      placeholder: "find by name",
      "aria-label": "Find a vertex",
    };
    this.search = el("input", { ...attributes, oninput, onfocus: () => this.search.select() });
    this.summary = el("span");
    this.head = el("div", "vertex-head", this.search, suggestions, this.summary);
    /** @type {{reel: Reel, vertex: number, entries: Entry[]} | undefined} */
    this.known = undefined;
  }

  /** @param {Moment} moment @param {number | undefined} v */
  render({ trace, tables }, v) {
    const cursor = this.cursor();
    if (!this.search.matches(":focus")) this.search.value = v === undefined ? "" : trace.names[v];
    if (v === undefined) {
      fill(this.summary);
      return [el("p", "muted", "Click a vertex, or type its name, to see why it is where it is.")];
    }
    const { breakpoints } = this;
    const parent = tables.parent.get(v);
    const where = `level ${levelLabel(tables.level.get(v))}${parent === undefined ? "" : `, under @${parent}`}`;
    const pressed = String(breakpoints?.vertices.has(v));
    const onclick = () => breakpoints?.toggle(breakpoints.vertices, v);
    const stop = el("button", { class: "tool", "aria-pressed": pressed, onclick }, "● Stop on it");
    fill(
      this.summary,
      el("span", {}, ...rich(trace, where), !tables.spot.has(v) && " (not shown)"),
      breakpoints && stop,
    );
    const entries = this.#history(cursor.run, v);
    const latest = entries.findLastIndex(({ index }) => index <= cursor.run.index);
    const from = clamp(latest - SHOWN / 2, 0, Math.max(0, entries.length - SHOWN));
    const items = entries.slice(from, from + SHOWN).map(({ index, level }, i) => {
      const caption = cursor.run.caption(index);
      const text = index ? caption.text : `@${v} starts here.`;
      const flags = { changed: from + i === latest, muted: caption.phase === "rollback" };
      const link = { class: classes("event", flags), onclick: () => cursor.go(index, cursor.run) };
      const when = el(
        "b",
        {},
        `update ${cursor.run.frames[index][0]}`,
        el("br"),
        `level ${levelLabel(level)}`,
      );
      return el("button", link, when, el("span", {}, ...rich(trace, text)));
    });
    const part = `Changes ${from + 1} to ${from + items.length} of ${entries.length}: go to one at either end for more.`;
    return [...items, entries.length > SHOWN && el("p", "muted", part)];
  }

  /** @param {Reel} reel @param {number} vertex */
  #history(reel, vertex) {
    if (this.known?.reel !== reel || this.known.vertex !== vertex) {
      /** @type {Entry[]} */
      const entries = [];
      let level = /** @type {number | null} */ (null);
      reel.frames.forEach(([, , changes], index) => {
        const own = changes.filter(
          ([table, key]) => key === vertex && ["level", "parent", "up"].includes(table),
        );
        for (const [table, , value] of own)
          if (table === "level") level = /** @type {number | null} */ (value);
        const { kind, vertices } = reel.caption(index);
        const told = kind === "bfs" ? vertices.includes(vertex) || level === null : true;
        if ((own.length && told) || index === 0) entries.push({ index, level });
      });
      this.known = { reel, vertex, entries };
    }
    return this.known.entries;
  }
}
