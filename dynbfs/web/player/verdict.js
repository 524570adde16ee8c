/** @import { Cursor } from "./cursor.js" */
/** @import { Moment } from "./types.js" */
import { el, fill } from "../common/dom.js";
import { rich } from "./rich.js";

/** Under the printed algorithm: a standing warning, and what a plain BFS says of each answer. */
export class Verdict {
  /** @param {() => Cursor} cursor */
  constructor(cursor) {
    this.cursor = cursor;
    this.element = el("div", { class: "verdict", "data-testid": "verdict" });
  }

  /** @param {Moment} moment */
  render({ trace, step, index, browsing }) {
    this.element.hidden = !trace.options.printed;
    if (this.element.hidden) return;
    const own = browsing ? undefined : trace.details[step]?.verdict;
    const first = Object.entries(trace.details).find(([, { verdict }]) => verdict?.wrong);
    const target = own?.wrong ? own.frame : first?.[1].verdict?.frame;
    const summary = first
      ? `A plain BFS checks every answer, and the first that is wrong is that to update ${first[0]}.`
      : "A plain BFS checks every answer, and finds none wrong in this case.";
    const here = own?.wrong && index === own.frame;
    const onclick = () => this.cursor().go(target ?? 0, this.cursor().run);
    fill(
      this.element,
      el("b", {}, "Algorithm 5 as printed"),
      el(
        "span",
        {},
        here && el("b", "minus", "It goes wrong here. "),
        ...rich(trace, own?.text ?? summary),
      ),
      target != null && !here && el("button", { class: "tool", onclick }, "Go to the fault"),
    );
  }
}
