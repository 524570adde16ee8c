/** @import { Cursor, Place } from "./cursor.js" */
/** @import { Key } from "./keys.js" */
import { clamp, el, iconButton } from "../common/dom.js";
import { followTheme } from "../common/theme.js";
import { addKeys, keyHelp, transportKeys } from "./keys.js";
import { Popups } from "./popups.js";
import { addTips } from "./tips.js";
import { Transport } from "./transport.js";

const PRESENTING = 1.3; // the least size of type, as a factor

/** What a player and a comparison share: the root, its size and theme, the transport and keys. */
export class Shell {
  /** @param {Element | ShadowRoot} parent @param {string} name */
  constructor(parent, name) {
    /** Set when a trace is loaded. */
    this.cursor = /** @type {Cursor} */ (/** @type {unknown} */ (undefined));
    /** A place that is not filmed, and has been asked for. @type {Place | undefined} */
    this.wanted = undefined;
    this.presenting = false;
    const attributes = { tabindex: 0, role: "group", "aria-label": name, "data-testid": name };
    this.root = el("div", { class: `dynbfs shell ${name}`, ...attributes });
    Object.assign(this.root, { player: this }); // for browser tests and the console
    parent.append(this.root);
    this.popups = new Popups(this.root);
    this.transport = new Transport(() => this.cursor);
    this.observer = new ResizeObserver(() => this.refresh());
    this.observer.observe(this.root);
    this.onFonts = () => this.refresh(); // the canvas does not take up a late font by itself
    document.fonts.addEventListener("loadingdone", this.onFonts);
    this.root.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.present(false);
    });
  }

  /** @param {Key[]} own keys besides the transport's @param {HTMLElement[]} tools buttons for its right end */
  wire(own, tools) {
    /** @type {Key[]} */
    const keys = [
      ...transportKeys(this.transport),
      ...own,
      [["f"], "F", "present: fullscreen, in large type", () => this.present(!this.presenting)],
      [["Escape"], "Esc", "close a card; leave the snapshots", () => this.dismiss()],
      [["?"], "?", "show or hide these keys", () => help.click()],
    ];
    const help = this.popups.button("Keys (?)", "?", () => keyHelp(keys));
    const expand = "M9.5 2H14v4.5M14 2L9.5 6.5M6.5 14H2V9.5M2 14l4.5-4.5";
    const present = iconButton("Present in fullscreen (F)", expand, () =>
      this.present(!this.presenting),
    );
    this.transport.element.append(el("div", "group", ...tools, help, present));
    addKeys(this.root, keys);
    addTips(this.root);
  }

  /** Take up a new size or theme. Type grows with the root. */
  refresh() {
    if (!this.cursor) return;
    const { root } = this;
    const fitting = Math.min(root.clientWidth / 1300, root.clientHeight / 660);
    const unit =
      clamp(fitting, 1, 3) * (this.presenting && root.clientWidth > 900 ? PRESENTING : 1);
    root.style.fontSize = `${14 * unit}px`;
    followTheme(root);
    this.#mark();
    this.redraw(unit);
  }

  /** Draw everything anew. @param {number} _unit the size of type, as a factor */
  redraw(_unit) {}

  /** Draw the cursor's frame. */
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
    this.root.classList.toggle("presenting", on);
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.refresh();
  }

  dismiss() {
    if (!this.popups.close() && !document.fullscreenElement) this.present(false);
  }

  /** Note that a place is not filmed, until the next trace comes. @param {Place | undefined} place */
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

  #mark() {
    const { run, reel, step } = this.cursor;
    const { phase, kind } = reel.caption(reel.index);
    Object.assign(this.root.dataset, {
      frame: run.index,
      frames: run.frames.length,
      step,
      phase,
      kind,
    });
    this.transport.render();
  }
}
