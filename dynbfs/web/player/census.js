/** @import { Moment } from "./types.js" */
import { classes, el, fill } from "../common/dom.js";
import { levelLabel } from "./rich.js";
import { UNREACHABLE } from "./types.js";

const MOST_LEVELS = 150;

/** Where only part of a large graph is shown: how many more vertices each level has. */
export class Census {
  constructor() {
    this.total = el("span");
    this.levels = el("div", {
      tabindex: 0,
      role: "group",
      "aria-label": "Vertices not shown, by level",
    });
    this.element = el("div", { class: "census", "data-testid": "census" }, this.total, this.levels);
    this.shown = "";
  }

  /** @param {Moment} moment */
  render({ trace, tables }) {
    const hidden = trace.names.length - tables.spot.size;
    this.element.hidden = hidden === 0;
    if (hidden === 0) return;
    /** @type {number[]} */
    const counts = [];
    let reachable = 0;
    for (const [v, level] of tables.level) {
      counts[level] ??= 0;
      if (tables.spot.has(v)) continue;
      counts[level]++;
      reachable++;
    }
    /** @type {number[]} */
    const bands = tables.status.get("bands").map((/** @type {number[]} */ [band]) => band);
    const state = [hidden, counts, bands].join(";");
    if (state === this.shown) return;
    this.shown = state;
    const first = Math.max(0, bands[0] - MOST_LEVELS / 3);
    const pairs = [...counts.entries()].slice(first, first + MOST_LEVELS);
    const cells = [...pairs, [UNREACHABLE, hidden - reachable]].map(([level, count]) =>
      el(
        "span",
        classes("", { near: bands.includes(level) }),
        el("small", {}, `level ${levelLabel(level)}`),
        count ?? 0,
      ),
    );
    fill(
      this.total,
      el("b", {}, `${tables.spot.size} of ${trace.names.length.toLocaleString("en")} shown`),
      "the rest:",
    );
    fill(this.levels, ...cells);
    const near = cells.find((cell) => cell.matches(".near"));
    this.levels.scrollLeft = (near?.offsetLeft ?? 0) - 60;
  }
}
