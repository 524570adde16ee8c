/** @import { Place } from "../player/cursor.js" */
/** @import { Trace } from "../player/types.js" */
/** @import { Row } from "./work.js" */
import { el, fill } from "../common/dom.js";
import { Cursor } from "../player/cursor.js";
import { Shell } from "../player/shell.js";
import { View } from "../player/view.js";
import { lockstep } from "./lockstep.js";
import { Work } from "./work.js";

/** Two views under one transport bar. Its cursor walks both runs in lockstep. */
export class Comparison extends Shell {
  /** @param {Element | ShadowRoot} parent @param {(step: number) => void} fetchStep */
  constructor(parent, fetchStep) {
    super(parent, "comparison");
    this.fetchStep = fetchStep;
    /** @type {Cursor[]} */
    this.cursors = [];
    /** The frame of each side at each frame of the lockstep. @type {number[][]} */
    this.indices = [];
    this.sides = [0, 1].map((side) => {
      const [view, title, tally] = [new View(() => this.cursors[side]), el("b"), el("span")];
      const attributes = { class: "half", "data-testid": ["left", "right"][side] };
      return {
        view,
        title,
        tally,
        element: el("div", attributes, el("div", "title", title, tally), view.element),
      };
    });
    this.work = new Work((step) => this.cursor.goToStep(step, this.cursor.run, "answer"));
    this.wire([], []);
    const halves = el("div", "halves", ...this.sides.map(({ element }) => element));
    this.root.prepend(halves, this.transport.element, this.work.element);
  }

  /** @param {Trace[]} traces @param {string[]} titles @param {Row[]} work @param {boolean} sameCase @param {Place} [start] for another case */
  load(traces, titles, work, sameCase, start) {
    const place = sameCase ? (this.wanted ?? this.cursor.place()) : start;
    if (!this.wanted) this.transport.pause();
    this.want(undefined);
    const missing = (/** @type {Place} */ where) => {
      this.want(where);
      this.fetchStep(where.step);
    };
    this.cursors = traces.map(
      (trace, side) => new Cursor(trace, () => this.#follow(side), missing),
    );
    const { trace, indices } = lockstep(this.cursors.map(({ run }) => run));
    this.indices = indices;
    this.cursor = new Cursor(trace, () => {}, missing);
    if (place && place.phase !== "browse") this.cursor.goToPlace(place);
    this.cursor.onMove = () => this.render();
    this.sides.forEach(({ view, title }, side) => {
      if (!sameCase) view.reset();
      title.textContent = titles[side];
    });
    this.work.load(work, trace.real.length);
    this.refresh();
  }

  /** @param {number} unit */
  redraw(unit) {
    for (const [view, moment] of this.#seek()) view.refresh(moment, unit);
  }

  draw() {
    for (const [view, moment] of this.#seek()) {
      const shown = view.stage.picture?.moment;
      if (shown?.index !== moment.index || shown.browsing)
        view.render(moment, this.transport.glide);
    }
  }

  dismiss() {
    for (const { view } of this.sides) view.arrange("", undefined);
    this.render();
    super.dismiss();
  }

  destroy() {
    for (const { view } of this.sides) view.stage.destroy();
    super.destroy();
  }

  /** Bring both sides to the lockstep's frame. */
  #seek() {
    this.work.render(this.cursor.step);
    return this.sides.map(({ view, tally }, side) => {
      const cursor = this.cursors[side];
      cursor.reel = cursor.run;
      cursor.run.seek(this.indices[this.cursor.run.index][side]);
      const moment = cursor.run.moment();
      const budget = moment.detail?.budget;
      fill(
        tally,
        moment.step > 0 && `work ${moment.tables.status.get("work") ?? 0}`,
        budget != null && `, budget ${budget}`,
      );
      return /** @type {const} */ ([view, moment]);
    });
  }

  /** One side was moved by its own controls. @param {number} side */
  #follow(side) {
    const { reel } = this.cursors[side];
    const index = this.indices.findIndex((pair) => pair[side] === reel.index);
    if (reel.browsing) this.sides[side].view.render(reel.moment(), this.transport.glide);
    else if (index >= 0) this.cursor.go(index);
    else this.cursor.goToPlace(this.cursors[side].place());
  }
}
