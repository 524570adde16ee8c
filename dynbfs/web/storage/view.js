/** @import { View } from "./types.js" */
import { clamp, el, fill } from "../common/dom.js";
import { addKeys, transportKeys } from "../common/keys.js";
import { followTheme } from "../common/theme.js";
import { addTips } from "../common/tips.js";
import { Transport } from "../common/transport.js";
import { costTable } from "./costs.js";
import { Grid } from "./grid.js";
import { legend } from "./legend.js";
import { typeset } from "./text.js";

/** The storage view. Made once, then given views. */
export class StorageView {
  /** @param {Element | ShadowRoot} parent */
  constructor(parent) {
    /** Ask the page for another look-up. @type {(before: number, target: number) => void} */
    this.request = () => {};
    /** Set by `load`. */
    this.view = /** @type {View} */ (/** @type {unknown} */ (undefined));
    this.ends = { before: this.#field("before"), target: this.#field("target") };
    this.grid = new Grid((end, step) => this.#pick(end, step));
    this.index = 0;
    this.transport = new Transport(() => this);
    this.title = el("h3");
    this.legend = el("div", "keys");
    this.omitted = el("div", { class: "omitted", "data-testid": "omitted" });
    this.sentence = el("p", { "aria-live": "polite", "data-testid": "narration" });
    this.costs = el("div", "costs");
    const header = el(
      "header",
      {},
      this.title,
      el("label", "before", "loaded before ", this.ends.before),
      el("label", "target", "snapshot to load ", this.ends.target),
    );
    this.root = el(
      "div",
      { class: "dynbfs storage", tabindex: 0, role: "group", "aria-label": "Storage view" },
      el("div", "box shelf", header, this.omitted, this.grid.element, this.legend),
      el("div", "narration", this.sentence),
      this.transport.element,
      this.costs,
    );
    this.root.dataset.testid = "storage";
    parent.append(this.root);
    addTips(this.root);
    addKeys(this.root, transportKeys(this.transport));
  }

  /** @param {View} view @param {boolean} sameGrid whether only the look-up differs from the last */
  load(view, sameGrid) {
    this.view = view;
    if (!sameGrid) this.grid.build(view);
    fill(this.title, el("b", {}, view.store), ...typeset(view, ` keeps ${view.holds}`));
    fill(this.legend, ...legend(view));
    fill(this.omitted, view.omitted).hidden = !view.omitted;
    fill(this.costs, costTable(view));
    for (const end of /** @type {const} */ (["before", "target"])) {
      const field = this.ends[end];
      field.max = String(view.columns.length - 1);
      if (!(sameGrid && field.matches(":focus"))) field.value = String(view[end]);
    }
    const { store, before, target, frames } = view;
    Object.assign(this.root.dataset, { store, before, target, frames: frames.length });
    this.transport.pause();
    this.go(0);
  }

  refresh() {
    followTheme(this.root);
  }

  destroy() {
    this.transport.pause();
    this.root.remove();
  }

  get length() {
    return this.view.frames.length;
  }

  get position() {
    const { frames } = this.view;
    return `${frames[this.index].spent} of ${frames[this.length - 1].spent} look-up steps`;
  }

  /** @param {number} direction */
  canMove(direction) {
    return this.index + direction in this.view.frames;
  }

  /** @param {number} direction */
  move(direction) {
    this.go(this.index + direction);
  }

  /** @param {number} direction */
  goToEnd(direction) {
    this.go(direction * this.length);
  }

  /** @param {number} index */
  go(index) {
    this.index = clamp(index, 0, this.length - 1);
    const { kind, text } = this.view.frames[this.index];
    Object.assign(this.root.dataset, { frame: this.index, kind });
    fill(this.sentence, ...typeset(this.view, text));
    this.transport.render();
    this.grid.paint(this.view, this.index);
  }

  /** @param {"before" | "target"} end */
  #field(end) {
    const onchange = () => this.#pick(end, this.ends[end].valueAsNumber);
    return el("input", { type: "number", min: 0, onchange });
  }

  /** @param {"before" | "target"} end @param {number} step */
  #pick(end, step) {
    const { view, ends } = this;
    const wanted = Number.isNaN(step) ? view[end] : Math.round(step);
    ends[end].value = String(clamp(wanted, 0, view.columns.length - 1));
    this.request(Number(ends.before.value), Number(ends.target.value));
  }
}
