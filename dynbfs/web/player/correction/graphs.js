/** @import { NetworkData, Update } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { el, fill, set } from "../../common/dom.js";
import { NetworkView } from "../../common/network.js";

/** "Snapshot | real": both graphs side by side, with their differences marked. */
export class Graphs {
  /** @param {() => void} onToggle */
  constructor(onToggle) {
    this.on = false;
    /** The host builds it when it is first wanted. @type {NetworkData | null} */
    this.data = null;
    const onclick = () => {
      this.on = !this.on;
      onToggle();
    };
    const title = "Show the snapshot's graph beside the real one (G)";
    this.button = el("button", { class: "tool", title, onclick }, "Snapshot | real");
    this.sides = ["The snapshot's graph", "The real graph"].map((label) => ({
      view: new NetworkView(label),
      caption: el("figcaption"),
    }));
    this.note = el("p", "muted");
    const figures = this.sides.map(({ view, caption }) => el("figure", {}, caption, view.element));
    const attributes = { class: "graphs", "data-testid": "graphs", hidden: true };
    this.element = el("div", attributes, ...figures, this.note);
    this.shown = "";
  }

  /** @param {Moment} moment @param {number} realStep */
  render({ trace, forecast, step, browsing, caption }, realStep) {
    const { data, on } = this;
    set(this.button, "aria-pressed", String(on));
    set(this.element, "hidden", on ? null : "");
    const base = trace.results[step - 1]?.base ?? forecast.origin;
    const k = browsing || caption.kind === "replanned" ? step : base;
    const content = [on, Boolean(data), k, realStep, forecast.origin].join();
    if (content === this.shown) return;
    this.shown = content;
    if (!on) return;
    const lit = "A yellow vertex is on another level in the two.";
    fill(this.note, data ? data.problem || lit : "The graphs are being built…");
    if (!data || data.problem) return;
    const { origin, updates } = forecast;
    const snapshot = edgesAfter(trace.initial, [
      ...trace.real.slice(0, origin),
      ...updates.slice(0, k - origin),
    ]);
    const real = edgesAfter(trace.initial, trace.real.slice(0, realStep));
    const isBase = k === trace.results[realStep - 1]?.base;
    const wrong = new Set(isBase ? trace.details[realStep]?.corrected.shares.map(([v]) => v) : []);
    if (!wrong.size) fill(this.note);
    const sides = /** @type {const} */ ([
      [`snapshot ${k}`, snapshot, real, "deleted", "minus"],
      [
        realStep ? `real, after update ${realStep}` : "real, at the start",
        real,
        snapshot,
        "inserted",
        "plus",
      ],
    ]);
    sides.forEach(([name, own, other, mark, colour], side) => {
      const only = [...own].filter((edge) => !other.has(edge)).length;
      const count = el(
        "span",
        only ? colour : "muted",
        `${only || "no"} edge${only === 1 ? "" : "s"} only here`,
      );
      fill(this.sides[side].caption, el("b", {}, name), ": ", count);
      const state = (/** @type {number} */ edge) =>
        own.has(edge) ? (other.has(edge) ? "plain" : mark) : "absent";
      this.sides[side].view.render(data, state, wrong);
    });
  }

  destroy() {
    for (const { view } of this.sides) view.destroy();
  }
}

/** @param {number} initial @param {Update[]} updates */
function edgesAfter(initial, updates) {
  const edges = new Set(Array(initial).keys());
  for (const [, , , , edge] of updates) if (edge !== null && !edges.delete(edge)) edges.add(edge);
  return edges;
}
