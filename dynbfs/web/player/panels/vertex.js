/** @import { Breakpoints } from "../teaching/breakpoints.js" */
/** @import { Playhead } from "../playhead.js" */
/** @import { Frames } from "../replay.js" */
/** @import { Moment } from "../replay.js" */
import { clamp, classes, el, fill } from "../../common/dom.js";
import { levelLabel, rich } from "../../common/markup.js";

const SHOWN = 40;
const SUGGESTED = 30;

/** @typedef {{index: number, level: number | null}} Entry */

/** "Why is this vertex here?": each frame that changed it, as a link. */
export class VertexPanel {
  /** @param {() => Playhead} playhead @param {(v: number | undefined) => void} pick @param {Breakpoints} [breakpoints] */
  constructor(playhead, pick, breakpoints) {
    this.playhead = playhead;
    this.breakpoints = breakpoints;
    const suggestions = el("datalist", { id: "vertex-names" });
    const oninput = () => {
      const { names } = playhead().trace;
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
    /** @type {{frames: Frames, vertex: number, entries: Entry[]} | undefined} */
    this.known = undefined;
  }

  /** @param {Moment} moment @param {number | undefined} v */
  render({ trace, state, picture }, v) {
    const playhead = this.playhead();
    if (!this.search.matches(":focus")) this.search.value = v === undefined ? "" : trace.names[v];
    if (v === undefined) {
      fill(this.summary);
      return [el("p", "muted", "Click a vertex, or type its name, to see why it is where it is.")];
    }
    const { breakpoints } = this;
    const parent = state.parent.get(v);
    const where = `level ${levelLabel(state.level.get(v))}${parent === undefined ? "" : `, under @${parent}`}`;
    const pressed = String(breakpoints?.vertices.has(v));
    const onclick = () => breakpoints?.toggle(breakpoints.vertices, v);
    const stop = el("button", { class: "tool", "aria-pressed": pressed, onclick }, "● Stop on it");
    fill(
      this.summary,
      el("span", {}, ...rich(trace, where), !picture.place.has(v) && " (folded)"),
      breakpoints && stop,
    );
    const entries = this.#history(playhead.run, v);
    const latest = entries.findLastIndex(({ index }) => index <= playhead.run.index);
    const from = clamp(latest - SHOWN / 2, 0, Math.max(0, entries.length - SHOWN));
    const items = entries.slice(from, from + SHOWN).map(({ index, level }, i) => {
      const caption = playhead.run.caption(index);
      const text = index ? caption.text : `@${v} starts here.`;
      const flags = { changed: from + i === latest, muted: caption.phase === "rollback" };
      const link = {
        class: classes("event", flags),
        "data-index": index,
        onclick: () => playhead.go(index, playhead.run),
      };
      const when = el(
        "b",
        {},
        `update ${playhead.run.step(index)}`,
        el("br"),
        `level ${levelLabel(level)}`,
      );
      return el("button", link, when, el("span", {}, ...rich(trace, text)));
    });
    const part = `Changes ${from + 1} to ${from + items.length} of ${entries.length}: go to one at either end for more.`;
    return [...items, entries.length > SHOWN && el("p", "muted", part)];
  }

  /** @param {Frames} frames @param {number} vertex */
  #history(frames, vertex) {
    if (this.known?.frames !== frames || this.known.vertex !== vertex) {
      /** @type {Entry[]} */
      const entries = [];
      let level = /** @type {number | null} */ (null);
      frames.track.state.changes.forEach((changes, index) => {
        const own = changes.filter(
          ([table, key]) => key === vertex && ["level", "parent", "up"].includes(table),
        );
        for (const [table, , value] of own)
          if (table === "level") level = /** @type {number | null} */ (value);
        const { kind, vertices } = frames.caption(index);
        const told = kind === "bfs" ? vertices.includes(vertex) || level === null : true;
        if ((own.length && told) || index === 0) entries.push({ index, level });
      });
      this.known = { frames, vertex, entries };
    }
    return this.known.entries;
  }
}
