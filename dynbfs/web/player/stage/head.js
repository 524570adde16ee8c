/** @import { Trace } from "../../common/schema.js" */
/** @import { Playhead } from "../playhead.js" */
/** @import { Moment } from "../replay.js" */
import { el, fill, patch, set } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

/** Above the stage: its columns' heads, which tree it shows, and the phases of the update. */
export class Head {
  /** @param {() => Playhead} playhead */
  constructor(playhead) {
    this.playhead = playhead;
    this.subject = el("b", { "data-testid": "showing" });
    this.phases = el("div", { class: "phases", "data-testid": "phases" });
    const onclick = () => playhead().go(playhead().run.index, playhead().run);
    this.back = el("button", { class: "link", onclick }, "Back to the run (Esc)");
    this.element = el("div", "stage-head");
    this.shown = "";
  }

  /** @param {Trace} trace */
  refresh(trace) {
    const buttons = trace.method.phases.map(([phase, text]) => {
      const onclick = () => this.playhead().goToStep(this.playhead().step, undefined, phase);
      return el("button", { name: phase, onclick }, text);
    });
    fill(this.phases, ...buttons);
    /** @param {string} side @param {string} name @param {string} role */
    const head = (side, name, role) =>
      el("span", `queue-${side}`, ...rich(trace, name), el("span", {}, role));
    fill(
      this.element,
      el("span", "level", "level"),
      head("left", "$L_L$", " no parent"),
      el("div", {}, this.subject, this.phases, this.back),
      head("right", "$L_R$", " to offer"),
    );
    this.shown = "";
  }

  /** @param {Moment} moment */
  render({ trace, browsing, caption, step }) {
    const content = [step, caption.phase, caption.subject].join();
    if (content === this.shown) return;
    this.shown = content;
    patch(this.subject, ...rich(trace, caption.subject));
    [this.phases.hidden, this.back.hidden] = [browsing, !browsing];
    const present = this.playhead().phases(step);
    for (const button of this.phases.querySelectorAll("button")) {
      button.disabled = !present.has(button.name);
      button.hidden = button.name === "rebuild" && button.disabled;
      set(button, "aria-current", button.name === caption.phase ? "step" : null);
    }
  }
}
