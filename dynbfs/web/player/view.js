/** @import { Playhead } from "./playhead.js" */
/** @import { Breakpoints } from "./teaching/breakpoints.js" */
import { clamp, el, fill, set } from "../common/dom.js";
import { rich } from "../common/markup.js";
import { checkbox } from "../common/popups.js";
import { Graphs } from "./correction/graphs.js";
import { Shelf } from "./correction/shelf.js";
import { Code } from "./panels/code.js";
import { Meters } from "./panels/meters.js";
import { Panels } from "./panels/panels.js";
import { Head } from "./stage/head.js";
import { legend } from "./stage/legend.js";
import { Stage } from "./stage/stage.js";
import { Verdict } from "./stage/verdict.js";
import { Timeline } from "./timeline.js";

/** Everything that shows the playhead's frame. */
export class View {
  /** @param {() => Playhead} playhead @param {() => void} onDrawn @param {Breakpoints} [breakpoints] */
  constructor(playhead, onDrawn, breakpoints) {
    this.playhead = playhead;
    this.breakpoints = breakpoints;
    this.stage = new Stage((v) => this.arrange(v === undefined ? "" : "Vertex", v));
    this.timeline = new Timeline(playhead);
    this.code = new Code(breakpoints);
    this.head = new Head(playhead);
    this.panels = new Panels(playhead, (v) => this.arrange("Vertex", v), breakpoints);
    const [verdict, meters] = [
      new Verdict(playhead),
      new Meters((vertices) => this.stage.light(vertices)),
    ];
    this.parts = [this.timeline, this.head, verdict, meters, this.code, this.panels];
    this.shelf = new Shelf(playhead, this.stage.viewport);
    this.graphs = new Graphs(onDrawn);
    this.stage.element.append(this.shelf.element, this.graphs.element);
    /** The ideas that a lesson has not come to. @type {Set<string>} */
    this.untaught = this.shelf.untaught = this.panels.untaught = new Set();
    this.asking = false; // whether a question is open, whose answer must not be given away
    this.legend = el("div", "legend");
    const live = { "aria-live": "polite", "aria-atomic": "true" };
    this.narration = el("p", { "data-testid": "narration", ...live });
    this.drawn = false;
    const onclick = () => {
      this.drawn = !this.drawn;
      this.stage.camera.manual = false;
      onDrawn();
    };
    const title = "Show the vertices where they were drawn, not in level bands";
    this.drawnButton = el("button", { class: "tool", title, onclick }, "As drawn");
    const tools = el("div", "group", this.graphs.button, this.drawnButton, ...this.stage.tools);
    const foot = el("div", "stage-foot", this.legend, this.code.running, tools);
    const picture = [verdict.element, this.head.element, this.stage.element, foot];
    const narration = el("div", "narration", this.narration);
    this.main = el("div", "main", el("div", "picture", ...picture), narration);
    this.side = el("div", "side", this.code.element, this.panels.element, meters.element);
    const parts = [this.timeline.element, this.main, this.side, this.stage.card.element];
    this.element = el("div", "view", ...parts);
    this.hideable = {
      Sequences: this.timeline.element,
      Legend: this.legend,
      Pseudocode: this.code.element,
      Tables: this.panels.element,
      "Errors and work": meters.element,
    };
  }

  destroy() {
    this.stage.destroy();
    this.graphs.destroy();
  }

  /** Start on another case. */
  reset() {
    this.drawn = this.graphs.on = false;
    this.stage.reset();
    this.panels.reset();
  }

  /** Take up a new trace, size or theme. @param {number} unit @param {number} largest scale */
  refresh(unit, largest) {
    const { trace } = this.playhead();
    const { element, stage, code } = this;
    const longest = trace.labels.reduce((most, label) => Math.max(most, label.length), 1);
    const entry = clamp(0.75 + 0.5 * longest, 1.7, 7); // the width of a queue's, in em
    element.classList.toggle("wide", !this.side.querySelector(":scope > :not([hidden])"));
    element.dataset.queues = this.untaught.has("Queues") ? "" : trace.method.queues.join(" ");
    element.dataset.untaught = [...this.untaught].join();
    this.graphs.button.hidden =
      !trace.method.correction || this.untaught.has("Correction") || !this.breakpoints;
    this.graphs.shown = "";
    element.style.setProperty("--entry", `${entry}em`);
    this.drawnButton.hidden = !trace.run.drawn;
    code.running.hidden = !(code.element.hidden && this.legend.hidden);
    stage.viewport.ariaLabel = `The BFS tree of ${trace.names.length} vertices. The tables beside it say the same.`;
    this.head.refresh(trace);
    code.refresh(trace);
    this.timeline.refresh(trace, unit);
    stage.restyle(largest);
    stage.hidden[this.untaught.has("UP lists") ? "add" : "delete"]("UP lists");
    fill(this.legend, ...legend(trace, stage));
    const column = this.head.element.querySelector(`.queue-${trace.method.queues[0]}`);
    const across = Math.floor((column?.clientWidth ?? 0) / (14 * unit * (entry + 0.2)));
    stage.bands.entry = { across: Math.max(1, across), height: 21 * unit };
    stage.bands.shown = "";
    this.shelf.width = stage.element.clientWidth / (14 * unit);
    this.render(0);
  }

  /** @param {number} glide in ms */
  render(glide) {
    const moment = this.playhead().frames.moment(this.drawn);
    fill(this.narration, ...rich(moment.trace, moment.caption.text));
    set(this.drawnButton, "aria-pressed", String(this.drawn));
    for (const part of this.parts) part.render(moment);
    const { run } = this.playhead();
    this.graphs.render(moment, run.step(run.index));
    const { covered, grows } = this.shelf.render(moment, glide);
    this.stage.covered = covered;
    for (const idea of ["UP lists", "Errors"])
      this.stage.hidden[this.asking || this.untaught.has(idea) ? "add" : "delete"](idea);
    this.stage.show(moment, grows ? 0 : glide);
    this.code.scroll();
    this.panels.scroll();
  }

  /** Hold a tab open ("" follows the phase), and pick a vertex. @param {string} panel @param {number | undefined} v */
  arrange(panel, v) {
    this.stage.pin(v);
    this.panels.hold(panel, v);
    this.code.scroll();
  }

  /** Show the parts that a stop of a lesson speaks of. @param {string} panel @param {string} text */
  reveal(panel, text) {
    const meters = /\$(eta_|budget)|\btally\b/.test(text);
    if (panel) this.hideable.Tables.hidden = false;
    if (meters) this.hideable["Errors and work"].hidden = false;
    set(this.element, "data-spoken-of", panel ? "Tables" : meters ? "Errors and work" : null);
  }

  findVertex() {
    this.arrange("Vertex", this.stage.pinned);
    this.panels.vertex.search.focus();
  }

  /** The tree takes the side's room, with the current line of pseudocode under it. @param {boolean} on */
  setPresenting(on) {
    this.hide(on ? ["Legend", "Pseudocode", "Tables", "Errors and work"] : []);
    this.untaught.clear();
  }

  /** Show all parts but these. @param {string[]} names */
  hide(names) {
    for (const [name, element] of Object.entries(this.hideable))
      element.hidden = names.includes(name);
    this.untaught.clear();
    for (const name of names) if (!(name in this.hideable)) this.untaught.add(name);
    if (names.includes("Errors and work")) this.untaught.add("Errors");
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
