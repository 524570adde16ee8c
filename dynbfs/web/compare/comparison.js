/** @import { Place } from "../common/schema.js" */
/** @import { Request, Trace } from "../common/schema.js" */
/** @import { Playhead } from "../player/playhead.js" */
/** @import { Row } from "./work.js" */
import { el, fill } from "../common/dom.js";
import { Shell } from "../player/shell.js";
import { View } from "../player/view.js";
import { lockstep } from "./lockstep.js";
import { Work } from "./work.js";

/** Two views under one transport bar. Its playhead walks both runs in lockstep. */
export class Comparison extends Shell {
  /** @param {Element | ShadowRoot} parent @param {(request: Request) => void} send */
  constructor(parent, send) {
    super(parent, "comparison", send);
    /** @type {Playhead[]} */
    this.playheads = [];
    /** The frame of each side at each frame of the lockstep. @type {number[][]} */
    this.indices = [];
    this.sides = [0, 1].map((side) => {
      const view = new View(
        () => this.playheads[side],
        () => this.#drawAs(view.drawn),
      );
      const [title, tally] = [el("b"), el("span")];
      view.hide(["Legend", "Pseudocode", "Tables", "Errors and work"]);
      const attributes = { class: "half", "data-testid": ["left", "right"][side] };
      return {
        view,
        title,
        tally,
        element: el("div", attributes, el("div", "title", title, tally), view.element),
      };
    });
    this.work = new Work((step) => this.playhead.goToStep(step, this.playhead.run, "answer"));
    this.wire([], [], () => []);
    const halves = el("div", "halves", ...this.sides.map(({ element }) => element));
    this.root.prepend(halves, this.transport.element, this.work.element);
  }

  /** @param {Trace[]} traces @param {string[]} titles @param {Row[]} work @param {boolean} sameCase @param {Place} [start] for another case */
  load(traces, titles, work, sameCase, start) {
    const place = sameCase ? (this.wanted ?? this.playhead.place()) : start;
    if (!this.wanted) this.transport.pause();
    this.want(undefined);
    this.playheads = traces.map((trace, side) =>
      Object.assign(this.playheadFor(trace), { onMove: () => this.#follow(side) }),
    );
    const { trace, indices } = lockstep(this.playheads.map(({ run }) => run));
    this.indices = indices;
    this.playhead = this.playheadFor(trace);
    if (place && place.phase !== "browse") this.playhead.goToPlace(place);
    this.playhead.onMove = () => this.render();
    this.sides.forEach(({ view, title }, side) => {
      if (!sameCase) view.reset();
      title.textContent = titles[side];
    });
    this.work.load(work, trace.real.length);
    this.refresh();
  }

  /** @param {number} unit @param {number} largest */
  redraw(unit, largest) {
    this.#seek();
    for (const { view } of this.sides) view.refresh(unit, largest);
  }

  draw() {
    this.#seek();
    this.sides.forEach(({ view }, side) => {
      const shown = view.stage.moment;
      if (shown?.index !== this.playheads[side].index || shown.browsing)
        view.render(this.transport.glide);
    });
  }

  dismiss() {
    for (const { view } of this.sides) view.arrange("", undefined);
    this.render();
    super.dismiss();
  }

  destroy() {
    for (const { view } of this.sides) view.destroy();
    super.destroy();
  }

  /** Bring both sides to the lockstep's frame. */
  #seek() {
    this.work.render(this.playhead.step);
    this.sides.forEach(({ view, tally }, side) => {
      const playhead = this.playheads[side];
      playhead.frames = playhead.run;
      playhead.run.index = this.indices[this.playhead.run.index][side];
      const moment = playhead.run.moment(view.drawn);
      const budget = moment.detail?.budget;
      fill(
        tally,
        moment.step > 0 && `work ${moment.state.status.get("work") ?? 0}`,
        budget != null && `, budget ${budget}`,
      );
    });
  }

  /** @param {boolean} drawn */
  #drawAs(drawn) {
    for (const { view } of this.sides) view.drawn = drawn;
    this.refresh();
  }

  /** One side was moved by its own controls. @param {number} side */
  #follow(side) {
    const { frames } = this.playheads[side];
    const index = this.indices.findIndex((pair) => pair[side] === frames.index);
    if (frames.browsing) this.sides[side].view.render(this.transport.glide);
    else if (index >= 0) this.playhead.go(index);
    else this.playhead.goToPlace(this.playheads[side].place());
  }
}
