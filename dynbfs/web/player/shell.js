/** @import { Child } from "../common/dom.js" */
/** @import { Key } from "../common/keys.js" */
/** @import { Place, Request, Trace } from "../common/schema.js" */
import { clamp, el, icon, iconButton, set } from "../common/dom.js";
import { addKeys, keyHelp, transportKeys } from "../common/keys.js";
import { Popups } from "../common/popups.js";
import { followTheme } from "../common/theme.js";
import { addTips } from "../common/tips.js";
import { Transport } from "../common/transport.js";
import { Playhead, STEP_SIZES } from "./playhead.js";

const PRESENTING = 1.2; // the size of type, as a factor
const SCALE = { usual: 1.1, presenting: 1.7 }; // the largest of the picture, likewise

/** @typedef {{label: string, about: string} & ({card: () => Child[]} | {act: () => void})} MenuItem */

/** What a player and a comparison share: the root, its size and theme, the transport and keys. */
export class Shell {
  /** @param {Element | ShadowRoot} parent @param {string} name @param {(request: Request) => void} send */
  constructor(parent, name, send) {
    this.send = send;
    /** Set when a trace is loaded. */
    this.playhead = /** @type {Playhead} */ (/** @type {unknown} */ (undefined));
    /** A place that the trace lacks, and that has been asked for. @type {Place | undefined} */
    this.wanted = undefined;
    this.presenting = false;
    const attributes = { tabindex: 0, role: "group", "aria-label": name, "data-testid": name };
    this.root = el("div", { class: `dynbfs shell ${name}`, ...attributes });
    Object.assign(this.root, { player: this }); // for browser tests and the console
    parent.append(this.root);
    this.popups = new Popups(this.root);
    this.transport = new Transport(() => this.playhead, STEP_SIZES);
    this.observer = new ResizeObserver(() => this.#size() === this.sized || this.refresh());
    this.observer.observe(this.root);
    this.sized = "";
    this.onFonts = () => this.refresh(); // the canvas does not take up a late font by itself
    document.fonts.addEventListener("loadingdone", this.onFonts);
    this.root.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.present(false);
    });
  }

  /** @param {Key[]} own keys besides the transport's @param {HTMLElement[]} tools @param {() => MenuItem[]} items of the menu */
  wire(own, tools, items) {
    const { popups, transport } = this;
    const size = (/** @type {string} */ key) => {
      transport.size.value = STEP_SIZES[Number(key) - 1];
    };
    /** @type {Key[]} */
    const keys = [
      ...transportKeys(transport),
      [["1", "2", "3", "4"], "1 2 3 4", "step by line, level, phase or update", size],
      ...own,
      [["f"], "F", "present: fullscreen, in large type", () => this.present(!this.presenting)],
      [["Escape"], "Esc", "close a card; leave the snapshots", () => this.dismiss()],
      [["?"], "?", "show or hide these keys", () => popups.close() || choose(help)],
    ];
    const help = {
      label: "Keys",
      about: "All of it works by keyboard.",
      card: () => keyHelp(keys),
    };
    const choose = (/** @type {MenuItem} */ item) =>
      "card" in item ? popups.open(more, item.label, item.card) : popups.close() && item.act();
    const entry = (/** @type {MenuItem} */ item) => {
      const face = [el("b", {}, item.label), el("span", "muted", item.about)];
      return el("button", { class: "item", onclick: () => choose(item) }, ...face);
    };
    const dots = icon("M3 8h.1M8 8h.1M13 8h.1");
    const more = popups.button("More", dots, () => [...items(), help].map(entry));
    more.classList.add("more");
    more.append(el("span", {}, "More"));
    const expand = "M9.5 2H14v4.5M14 2L9.5 6.5M6.5 14H2V9.5M2 14l4.5-4.5";
    const present = () => this.present(!this.presenting);
    transport.tools.append(
      ...tools,
      more,
      iconButton("Present in fullscreen (F)", expand, present),
    );
    addKeys(this.root, keys);
    addTips(this.root);
  }

  /** A playhead that asks the host for what the trace lacks. @param {Trace} trace */
  playheadFor(trace) {
    return new Playhead(trace, (place, window) => {
      const asked = this.wanted;
      this.want(place);
      if (!asked) this.send({ kind: "window", ...window });
    });
  }

  /** Take up a new size or theme. Type grows with the root. */
  refresh() {
    if (!this.playhead) return;
    const { root, presenting } = this;
    const fitting = clamp(Math.min(root.clientWidth / 1360, root.clientHeight / 660), 1, 3);
    const unit = fitting * (presenting && root.clientWidth > 900 ? PRESENTING : 1);
    root.style.fontSize = `${14 * unit}px`;
    followTheme(root);
    this.#mark();
    this.redraw(unit, fitting * (presenting ? SCALE.presenting : SCALE.usual));
    this.sized = this.#size();
  }

  /** Draw everything anew. @param {number} _unit the size of type, as a factor @param {number} _largest scale */
  redraw(_unit, _largest) {}

  /** Draw the playhead's frame. */
  draw() {}

  render() {
    const tree = /** @type {Document | ShadowRoot} */ (this.root.getRootNode());
    const focused = this.root.contains(tree.activeElement);
    this.#mark();
    this.draw();
    // The control that had the focus may be gone or disabled now.
    if (focused && !tree.activeElement?.matches(":not(body, :disabled)")) this.focus();
  }

  focus() {
    this.root.focus({ preventScroll: true });
  }

  /** Where the browser has no fullscreen, the root covers the window. @param {boolean} on */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = on;
    this.popups.close();
    this.root.classList.toggle("presenting", on);
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.refresh();
  }

  dismiss() {
    if (!this.popups.close() && !document.fullscreenElement) this.present(false);
  }

  /** Note that the trace lacks a place, until the next trace comes. @param {Place | undefined} place */
  want(place) {
    this.wanted = place;
    this.root.ariaBusy = place ? "true" : null;
  }

  destroy() {
    this.transport.pause();
    this.observer.disconnect();
    document.fonts.removeEventListener("loadingdone", this.onFonts);
    this.root.remove();
  }

  /** On a phone the root's height follows its content, and is no reason to draw anew. */
  #size() {
    return [this.root.clientWidth, innerHeight].join();
  }

  #mark() {
    const { run, frames, step, index } = this.playhead;
    const { phase, kind } = frames.caption(index);
    const marks = { frame: run.index, frames: run.length, step, phase, kind };
    for (const [name, value] of Object.entries(marks)) set(this.root, `data-${name}`, `${value}`);
    this.transport.render();
  }
}
