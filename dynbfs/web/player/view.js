/** @import { Breakpoints } from "./breakpoints.js" */
/** @import { Cursor } from "./cursor.js" */
/** @import { Moment } from "./types.js" */
import { el, fill } from "../common/dom.js";
import { Census } from "./census.js";
import { Code } from "./code.js";
import { Legend } from "./legend.js";
import { Meters } from "./meters.js";
import { Panels } from "./panels.js";
import { Phases, StageHead } from "./phases.js";
import { checkbox } from "./popups.js";
import { rich } from "./rich.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";
import { Verdict } from "./verdict.js";

/** Everything that shows one frame of one trace. */
export class View {
  /** @param {() => Cursor} cursor @param {Breakpoints} [breakpoints] */
  constructor(cursor, breakpoints) {
    this.stage = new Stage((v) => this.arrange(v === undefined ? "" : "Vertex", v));
    this.timeline = new Timeline(cursor);
    this.legend = new Legend(this.stage);
    this.code = new Code(breakpoints);
    this.phases = new Phases(cursor);
    this.meters = new Meters();
    this.panels = new Panels(cursor, (v) => this.arrange("Vertex", v), breakpoints);
    const [head, verdict, census] = [new StageHead(), new Verdict(cursor), new Census()];
    this.narration = el("p", {
      "data-testid": "narration",
      "aria-live": "polite",
      "aria-atomic": "true",
    });
    this.scrolling = [census, this.code, this.panels];
    this.parts = [this.timeline, this.phases, verdict, head, this.meters, ...this.scrolling];
    const bar = el(
      "div",
      "stage-bar",
      this.phases.element,
      el("div", "group", ...this.stage.tools),
    );
    const picture = [
      bar,
      verdict.element,
      head.element,
      this.stage.element,
      census.element,
      this.legend.element,
    ];
    this.element = el(
      "div",
      "view",
      this.timeline.element,
      el("div", "picture box", ...picture),
      el("div", "side", this.code.element, this.panels.element, this.meters.element),
      el("div", "narration", this.narration),
    );
    this.hideable = {
      Sequences: this.timeline.element,
      Legend: this.legend.element,
      Pseudocode: this.code.element,
      Tables: this.panels.element,
      "Errors and work": this.meters.element,
    };
  }

  /** Start on another case. */
  reset() {
    this.stage.reset();
    this.panels.reset();
  }

  /** Take up a new trace, size or theme. @param {Moment} moment @param {number} unit */
  refresh(moment, unit) {
    const { trace } = moment;
    const side = [this.code, this.panels, this.meters];
    this.element.classList.toggle(
      "wide",
      side.every(({ element }) => element.hidden),
    );
    this.element.dataset.queues = trace.queues;
    this.stage.viewport.ariaLabel = `The BFS tree of ${trace.names.length} vertices. The tables beside it say the same.`;
    this.stage.restyle(unit);
    this.phases.refresh(trace);
    this.code.refresh(trace);
    this.timeline.refresh(moment, unit);
    this.legend.refresh(trace);
    this.render(moment, 0);
  }

  /** @param {Moment} moment @param {number} glide in ms */
  render(moment, glide) {
    fill(this.narration, ...rich(moment.trace, moment.caption.text));
    for (const part of this.parts) part.render(moment);
    this.stage.show(moment, glide);
    // All is written before anything is measured, so that the page is laid out once.
    for (const part of this.scrolling) part.scroll();
    this.stage.draw();
  }

  /** Hold a tab open ("" follows the phase), and pick a vertex. @param {string} panel @param {number | undefined} v */
  arrange(panel, v) {
    this.stage.pin(v);
    this.panels.hold(panel, v);
  }

  findVertex() {
    this.panels.element.hidden = false;
    this.element.classList.remove("wide");
    this.arrange("Vertex", this.stage.pinned);
    this.panels.vertex.search.focus();
  }

  /** Large type leaves no room for the tables and the legend. @param {boolean} on */
  setPresenting(on) {
    this.panels.element.hidden = this.legend.element.hidden = on;
  }

  /** Show all parts but these. @param {string[]} names */
  hide(names) {
    for (const [name, element] of Object.entries(this.hideable))
      element.hidden = names.includes(name);
  }

  /** @param {() => void} onChange */
  panelChoices(onChange) {
    const boxes = Object.entries(this.hideable).map(([name, element]) =>
      checkbox([name], !element.hidden, (on) => {
        element.hidden = !on;
        onChange();
      }),
    );
    return [el("h3", {}, "Show"), ...boxes];
  }
}
