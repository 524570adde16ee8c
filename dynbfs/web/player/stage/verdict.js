/** @import { Playhead } from "../playhead.js" */
/** @import { Moment } from "../replay.js" */
import { el, fill } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

/** What a plain BFS says of answers that may be wrong: the printed algorithm's, or a program's. */
export class Verdict {
  /** @param {() => Playhead} playhead */
  constructor(playhead) {
    this.playhead = playhead;
    this.element = el("div", { class: "verdict", "data-testid": "verdict" });
  }

  /** @param {Moment} moment */
  render({ trace, step, index, browsing }) {
    const { check } = trace;
    this.element.hidden = !check;
    if (!check) return;
    const own = browsing ? undefined : check.verdicts[step];
    const here = index === own?.fault;
    const next = check.wrong.find((it) => it > step) ?? check.wrong[0];
    const target = own?.fault != null && !here ? step : next;
    const onclick = () => {
      const [playhead, fault] = [this.playhead(), check.verdicts[target]?.fault];
      if (fault != null) playhead.go(fault, playhead.run);
      else playhead.goToPlace({ step: target, phase: target ? "answer" : "start", offset: 1 });
    };
    const leads = target !== undefined && !(here && target === step);
    fill(
      this.element,
      el("b", {}, check.heading),
      el(
        "span",
        {},
        here && trace.method.printed && el("b", "minus", "It goes wrong here. "),
        ...(own ? [...rich(trace, own.text), own.quoted] : [check.summary]),
      ),
      leads && el("button", { class: "tool", onclick }, here ? "Next fault" : "Go to the fault"),
    );
  }
}
