/** @import { Playhead } from "../playhead.js" */
/** @import { Moment } from "../replay.js" */
import { el, fill } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

/** Under the printed algorithm: a standing warning, and what a plain BFS says of each answer. */
export class Verdict {
  /** @param {() => Playhead} playhead */
  constructor(playhead) {
    this.playhead = playhead;
    this.element = el("div", { class: "verdict", "data-testid": "verdict" });
  }

  /** @param {Moment} moment */
  render({ trace, step, index, browsing }) {
    this.element.hidden = !trace.method.printed;
    if (this.element.hidden) return;
    const own = browsing ? undefined : trace.details[step]?.verdict;
    const first = Object.entries(trace.details).find(([, { verdict }]) => verdict?.fault != null);
    const target = own?.fault ?? first?.[1].verdict?.fault;
    const summary = first
      ? `A plain BFS checks every answer, and the first that is wrong is that to update ${first[0]}.`
      : "A plain BFS checks every answer, and finds none wrong in this case.";
    const here = index === own?.fault;
    const onclick = () => this.playhead().go(target ?? 0, this.playhead().run);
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
