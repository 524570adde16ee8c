/** @import { Cursor } from "./cursor.js" */
/** @import { Moment } from "./types.js" */
import { el, fill } from "../common/dom.js";
import { Code } from "./code.js";
import { Legend } from "./legend.js";
import { Meters } from "./meters.js";
import { Panels } from "./panels.js";
import { Phases, StageHead } from "./phases.js";
import { rich } from "./rich.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";
import { Verdict } from "./verdict.js";

/** Everything that shows one frame of one trace. */
export class View {
  /** @param {() => Cursor} cursor */
  constructor(cursor) {
    this.stage = new Stage();
    this.timeline = new Timeline(cursor);
    this.legend = new Legend(this.stage);
    this.code = new Code();
    this.phases = new Phases(cursor);
    const [head, meters, verdict] = [new StageHead(), new Meters(), new Verdict(cursor)];
    const panels = new Panels(cursor, (v) => this.stage.pin(v));
    this.narration = el("p", { "data-testid": "narration", "aria-live": "polite" });
    this.parts = [this.phases, verdict, head, meters, this.timeline, this.code, panels];
    const bar = el(
      "div",
      "stage-bar",
      this.phases.element,
      el("div", "group", ...this.stage.tools),
    );
    this.element = el(
      "div",
      "view",
      this.timeline.element,
      el(
        "div",
        "picture box",
        bar,
        verdict.element,
        head.element,
        this.stage.element,
        this.legend.element,
      ),
      el("div", "side", this.code.element, panels.element, meters.element),
      el("div", "narration", this.narration),
    );
  }

  /** Take up a new trace, size or theme. @param {Moment} moment @param {number} unit */
  refresh(moment, unit) {
    const { trace } = moment;
    this.element.dataset.queues = trace.queues;
    this.phases.refresh(trace);
    this.code.refresh(trace);
    this.timeline.refresh(moment, unit);
    this.#describe(moment);
    this.stage.refresh(unit);
    this.legend.refresh(trace);
    this.stage.show(moment, 0);
  }

  /** @param {Moment} moment @param {number} glide in ms */
  render(moment, glide) {
    this.#describe(moment);
    this.stage.show(moment, glide);
  }

  /** @param {Moment} moment */
  #describe(moment) {
    const { trace, caption } = moment;
    fill(this.narration, ...rich(trace, caption.text));
    this.stage.viewport.ariaLabel = `The BFS tree of ${trace.names.length} vertices, by level. The panel beside it has it as a table.`;
    for (const part of this.parts) part.render(moment);
  }
}
