/** @import { Playhead } from "../playhead.js" */
/** @import { Caption } from "../../common/schema.js" */
import { el, fill, set } from "../../common/dom.js";
import { rich } from "../../common/markup.js";
import { checkbox } from "../../common/popups.js";

const EVENTS = {
  falls: "a vertex falls",
  lifted: "a vertex is lifted",
  orphaned: "an $UP$ list empties",
  unreachable: "a vertex becomes unreachable",
  waits: "an edge waits",
  "base-moves": "the $base$ moves",
  fallback: "the fallback starts",
};
const MARKS = 400; // the places on the scrubber that can be told apart

/** The frames at which to stop: by kind of event, by vertex, or by line of pseudocode. */
export class Breakpoints {
  /** @param {() => Playhead} playhead @param {() => void} onChange */
  constructor(playhead, onChange) {
    this.playhead = playhead;
    this.onChange = onChange;
    /** @type {Set<string>} */
    this.events = new Set();
    /** @type {Set<string>} */
    this.lines = new Set();
    /** @type {Set<number>} */
    this.vertices = new Set();
    /** The frames of the run that match, in order. @type {number[]} */
    this.frames = [];
    this.marks = el("div", { class: "marks", "data-testid": "marks", "aria-hidden": "true" });
    this.count = el("span", { role: "status" });
    /** @param {number} direction @param {string} title @param {string} face */
    const button = (direction, title, face) =>
      el(
        "button",
        { class: "tool break", title, "aria-label": title, onclick: () => this.run(direction) },
        face,
      );
    this.buttons = [
      button(-1, "Previous breakpoint (P)", "◂●"),
      button(1, "Next breakpoint (N)", "●▸"),
    ];
  }

  /** @template T @param {Set<T>} set @param {T} member */
  toggle(set, member) {
    if (!set.delete(member)) set.add(member);
    this.find();
    this.onChange();
  }

  /** Take up a new trace, or new breakpoints. */
  find() {
    const { run, trace } = this.playhead();
    const stops = trace.captions.map((caption) => this.#matches(caption));
    this.frames = run.track.frames.flatMap(([, caption], index) => (stops[caption] ? [index] : []));
    const places = new Set(this.frames.map((i) => Math.round((MARKS * i) / (run.length - 1))));
    fill(this.marks, ...[...places].map((at) => el("i", { style: `left:${(100 * at) / MARKS}%` })));
    const total = this.frames.length;
    this.count.textContent = `${total} ${total === 1 ? "frame matches" : "frames match"}.`;
    this.render();
  }

  /** @param {number} index */
  at(index) {
    const { frames } = this.playhead();
    return !frames.browsing && this.#matches(frames.caption(index));
  }

  /** @param {number} direction */
  run(direction) {
    const index = this.#beyond(direction);
    if (index !== undefined) this.playhead().go(index, this.playhead().run);
  }

  render() {
    this.buttons.forEach((button, i) => {
      const any = this.events.size || this.lines.size || this.vertices.size;
      set(button, "hidden", any ? null : "");
      set(button, "aria-disabled", String(this.#beyond(i ? 1 : -1) === undefined));
    });
  }

  card() {
    const { trace } = this.playhead();
    /** @template T @param {Set<T>} set @param {T} member @param {string} text */
    const box = (set, member, text) =>
      checkbox(rich(trace, text), set.has(member), () => this.toggle(set, member));
    const lines = trace.method.code.filter(({ name }) => this.lines.has(name));
    return [
      el("h3", {}, "Stop when"),
      ...Object.entries(EVENTS).map(([kind, text]) => box(this.events, kind, text)),
      ...[...this.vertices].map((v) => box(this.vertices, v, `a step is about @${v}`)),
      ...lines.map(({ name, text }) => box(this.lines, name, `the line is “${text}”`)),
      el(
        "p",
        "muted",
        "Click a line of pseudocode to stop there. For a vertex, click it and see the Vertex tab. ",
        this.count,
      ),
    ];
  }

  /** @param {number} direction */
  #beyond(direction) {
    const { index } = this.playhead().run;
    return direction > 0
      ? this.frames.find((i) => i > index)
      : this.frames.findLast((i) => i < index);
  }

  /** @param {Caption} caption */
  #matches({ kind, also, calls, vertices }) {
    return (
      [kind, ...also].some((event) => this.events.has(event)) ||
      calls.some((line) => this.lines.has(line)) ||
      vertices.some((v) => this.vertices.has(v))
    );
  }
}
